# submit.ps1 ZIP: sends a zip that holds a control.txt, waits for the result, and fails unless it is good.
# Needs CIVICGATE_URL and CIVICGATE_TOKEN in the environment.
param([Parameter(Mandatory)][string]$Zip)
$ErrorActionPreference = 'Stop'

# With the key, a retry after a lost answer does not submit twice.
$headers = @{ Authorization = "Bearer $env:CIVICGATE_TOKEN"; 'Idempotency-Key' = [guid]::NewGuid().ToString() }

function Invoke-Api([string]$Path, [hashtable]$More = @{}) {
    for ($attempt = 1; ; $attempt++) {
        try {
            return Invoke-RestMethod -Uri "$env:CIVICGATE_URL/api/v1/$Path" -Headers $headers @More
        } catch {
            $code = if ($_.Exception.Response) { [int]$_.Exception.Response.StatusCode } else { 503 }
            if ($attempt -gt 10 -or ($code -lt 500 -and $code -ne 429)) {
                [Console]::Error.WriteLine($_)
                exit 2
            }
            Start-Sleep -Seconds 30
        }
    }
}

$submission = Invoke-Api 'batch' @{ Method = 'Post'; InFile = $Zip; ContentType = 'application/zip' }
$deadline = (Get-Date).AddHours(1)
while ($submission.status -in 'queued', 'processing' -and (Get-Date) -lt $deadline) {
    Start-Sleep -Seconds 2
    $submission = Invoke-Api "submissions/$($submission.id)"
}

"Submission $($submission.id): $($submission.status)"
$submission.message
$submission.counts | ForEach-Object { "  $($_.code) $($_.title): $($_.errors) errors" }
if ($submission.status -notin 'passed', 'awaiting_approval') { exit 1 }

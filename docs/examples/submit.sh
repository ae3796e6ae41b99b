#!/usr/bin/env bash
# submit.sh ZIP: sends a zip that holds a control.txt, waits for the result, and fails unless it is good.
# Needs curl and jq, and CIVICGATE_URL and CIVICGATE_TOKEN in the environment.
set -euo pipefail

api() {
  # Through a file descriptor, so that the token shows in no list of processes.
  curl --silent --show-error --fail-with-body --retry 10 --retry-connrefused --output "$answer" \
    --header @<(echo "Authorization: Bearer $CIVICGATE_TOKEN") "$CIVICGATE_URL/api/v1/$1" "${@:2}" ||
    { cat "$answer" >&2 && exit 2; }
}
answer=$(mktemp)
trap 'rm -f "$answer"' EXIT

# With the key, a retry after a lost answer does not submit twice.
api batch --data-binary "@$1" --header "Idempotency-Key: $(date +%s)-$RANDOM"
id=$(jq .id "$answer")

while [[ $(jq -r .status "$answer") =~ ^(queued|processing)$ ]] && ((SECONDS < 3600)); do
  sleep 2
  api "submissions/$id"
done

jq -r '"Submission \(.id): \(.status)", (.message // empty), (.counts[] | "  \(.code) \(.title): \(.errors) errors")' "$answer"
[[ $(jq -r .status "$answer") =~ ^(passed|awaiting_approval)$ ]]

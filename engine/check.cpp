#include "engine/check.hpp"

#include <algorithm>
#include <chrono>

#include <fmt/core.h>

#include "engine/formats/hash.hpp"
#include "engine/formats/reference_file.hpp"
#include "engine/intake/intake.hpp"
#include "engine/model/dates.hpp"
#include "engine/model/errors.hpp"
#include "engine/model/text.hpp"
#include "engine/rules/catalogue.hpp"
#include "engine/rules/runner.hpp"

namespace civicgate {
namespace {

Report start_report(const Profile& profile, const CheckRequest& request) {
  Report report;
  report.profile = profile.name;
  report.profile_version = profile.version;
  report.complete = !request.reference.empty();
  report.submitted_at = request.submitted_at.empty() ? time_now() : request.submitted_at;
  for (const RuleExplanation& rule : explain_rules(profile))
    report.rules.push_back({.code = rule.code, .title = rule.title});
  return report;
}

void add_preliminary_results(const Profile& profile, const IntakeFaults& faults, Report& report) {
  for (std::size_t i = 0; i < profile.rules.size(); ++i) {
    const RuleSetup& setup = profile.rules[i];
    if (!faults.empty() && rule_for(setup).step != Step::files)
      report.rules[i].reason_not_run = "a preliminary test failed";
    for (const IntakeFault& fault : faults) {
      if (fault.test != setup.check) continue;
      report.findings.push_back(
          {.code = setup.code, .layer = fault.layer, .field = fault.field, .message = printable(fault.message)});
    }
  }
  if (report.findings.size() < faults.size()) {
    throw UsageError(fmt::format("The profile {} must give a code to every preliminary test.", profile.name));
  }
}

Area take_area(Reference& reference, const std::string& code, const CheckRequest& request) {
  if (const auto area = std::ranges::find(reference.areas, code, &Area::code); area != reference.areas.end())
    return std::move(*area);
  std::vector<std::string> codes;
  for (const Area& area : reference.areas) codes.push_back(area.code);
  throw UsageError(fmt::format(
      "The submission is for {}, but {} holds {}. Use that area's reference file, or correct the file names.", code,
      request.reference.string(), codes.empty() ? "no area" : "only " + listed(codes, "and", 5)));
}

void tally(Report& report) {
  auto rule = report.rules.begin();
  for (const Finding& finding : report.findings) {
    if (rule->code != finding.code) rule = std::ranges::find(report.rules, finding.code, &RuleOutcome::code);
    ++(finding.severity == Severity::error    ? rule->errors
       : finding.severity == Severity::notice ? rule->notices
                                              : rule->excepted);
  }
}

}  // namespace

CheckResult check(const Profile& profile, const CheckRequest& request) {
  const auto tell = [&](std::string_view stage) {
    if (request.progress) request.progress(stage);
  };
  CheckResult result{start_report(profile, request), {}, {}};
  Report& report = result.report;

  tell("Reading the files");
  Intake intake;
  Reference reference;
  request.threads.run({[&] {
                         intake = take_in({request.submission, ascii_lower(request.area), request.leave_out}, profile,
                                          request.threads);
                       },
                       [&] {
                         if (std::filesystem::is_regular_file(request.submission))
                           report.input_sha256 = sha256_of_file(request.submission);
                         if (report.complete) reference = read_reference(request.reference, profile.working_crs);
                       }});
  report.area = intake.area;
  report.reference_date = reference.date;
  add_preliminary_results(profile, intake.faults, report);

  if (intake.submission) {
    Submission& submission = result.submission.emplace(*std::move(intake.submission));
    for (const Layer& layer : submission.layers) report.sizes[layer.name()] = layer.shp_bytes;
    Background background{.hamlets = reference.hamlets, .optional_rules = std::move(intake.optional_rules)};
    background.optional_rules.insert(request.optional_rules.begin(), request.optional_rules.end());
    if (report.complete) {
      background.area = &result.area.emplace(take_area(reference, report.area, request));
      background.previous_sizes = background.area->previous_sizes;
      report.area_name = background.area->name;
    }
    if (request.previous_sizes) background.previous_sizes = *request.previous_sizes;
    tell("Running the rules");
    run_rules(profile, submission, background, request.threads, report);
  }
  tally(report);
  return result;
}

}  // namespace civicgate

#include "engine/rules/runner.hpp"

#include <algorithm>
#include <chrono>
#include <mutex>

#include <fmt/core.h>

#include "engine/formats/projection.hpp"
#include "engine/rules/catalogue.hpp"
#include "engine/rules/exceptions.hpp"

namespace civicgate {
namespace {

std::string reason_not_to_run(const RuleSetup& setup, const Submission& submission, const Background& background) {
  if (setup.optional && !background.optional_rules.contains(setup.code)) return "optional, not selected";
  const Needs needs = rule_for(setup).needs;
  if (needs == Needs::reference && background.area == nullptr) return "needs reference data";
  if (needs == Needs::previous_sizes && background.previous_sizes.empty())
    return "no earlier submission to compare with";
  if (needs == Needs::older_format && !submission.was_converted) return "only for version 2 data";
  return "";
}

void add_longitudes_and_latitudes(std::vector<Finding>& findings, const Transform& to_degrees) {
  for (Finding& finding : findings) {
    if (!finding.place) continue;
    if (const Point degrees = to_degrees(*finding.place); degrees.is_finite()) finding.lon_lat = degrees;
  }
}

void except(const Profile& profile, const Submission& submission, const Area* area, Report& report) {
  const auto setup = std::ranges::find(profile.rules, unused_exception_rule, &RuleSetup::check);
  if (setup == profile.rules.end()) return;
  RuleRun unused(*setup);
  apply_exceptions(submission, area != nullptr ? area->allowances : std::span<const Allowance>(), profile,
                   report.findings, unused);
  const auto checked = static_cast<std::ptrdiff_t>(report.findings.size());
  std::move(unused).deliver(report, report.rules[static_cast<std::size_t>(setup - profile.rules.begin())]);
  const auto position = std::find_if(report.findings.begin(), report.findings.begin() + checked,
                                     [&](const Finding& finding) { return profile.rule(finding.code) > &*setup; });
  std::rotate(position, report.findings.begin() + checked, report.findings.end());
}

}  // namespace

void run_rules(const Profile& profile, Submission& submission, const Background& background, const Threads& threads,
               Report& report) {
  std::optional<Territory> owned_territory;
  const Territory* territory = background.area != nullptr ? &owned_territory.emplace(*background.area) : nullptr;
  Layer& roads = submission.layer(LayerRole::roads);
  const std::vector<RefusedSnap> refused_snaps = snap_roads(roads, territory, profile);
  const RoadNetwork network(roads, profile, threads);
  const Dictionary dictionary(
      background.area != nullptr ? background.area->street_names : std::span<const StreetName>(), profile.vocabulary);

  const Transform to_degrees(submission.working_crs, submission.working_crs.geographic());
  std::mutex transforming;
  const auto position = [&](Point place) {
    const std::scoped_lock lock(transforming);
    const Point degrees = to_degrees(place);
    return fmt::format("{:.5f}, {:.5f}", degrees.y, degrees.x);
  };
  const Inspection data{profile,
                        submission,
                        roads,
                        submission.layer(LayerRole::addresses),
                        network,
                        refused_snaps,
                        territory,
                        dictionary,
                        background.hamlets,
                        background.previous_sizes,
                        report.submitted_at.substr(0, 10),
                        position};

  std::vector<RuleRun> runs(profile.rules.begin(), profile.rules.end());
  threads.for_each(runs.size(), [&](std::size_t i) {
    const Rule& rule = rule_for(profile.rules[i]);
    RuleOutcome& outcome = report.rules[i];
    outcome.reason_not_run = reason_not_to_run(profile.rules[i], submission, background);
    if (!outcome.ran() || rule.check == nullptr) return;
    const auto start = std::chrono::steady_clock::now();
    rule.check(data, runs[i]);
    outcome.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  });

  for (std::size_t i = 0; i < runs.size(); ++i) std::move(runs[i]).deliver(report, report.rules[i]);
  except(profile, submission, background.area, report);
  add_longitudes_and_latitudes(report.findings, to_degrees);
  const bool has_errors = std::ranges::count(report.findings, Severity::error, &Finding::severity) > 0;
  const bool awaits_approval = std::ranges::any_of(report.unapproved_names, &UnapprovedName::awaits_approval);
  report.status = has_errors ? Status::failed : awaits_approval ? Status::awaiting_approval : Status::passed;
}

}  // namespace civicgate

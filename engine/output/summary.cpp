#include "engine/output/summary.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/model/text.hpp"
#include "engine/rules/catalogue.hpp"

namespace civicgate {
namespace {

constexpr std::size_t columns = 100;

std::string verdict(const Report& report) {
  if (report.status == Status::error) return "error. The files could not be tested:";
  if (report.status == Status::failed)
    return fmt::format("failed, with {}. Mend them in this order:", counted(error_count(report), "error"));
  return report.status == Status::passed
             ? "passed."
             : "awaiting approval. There are no errors, but street names need the administrator.";
}

}  // namespace

std::uint64_t error_count(const Report& report) {
  return static_cast<std::uint64_t>(std::ranges::count(report.findings, Severity::error, &Finding::severity));
}

std::vector<RuleOutcome> in_mending_order(const Report& report, const Profile& profile) {
  std::vector<RuleOutcome> rules = report.rules;
  std::erase_if(rules, [](const RuleOutcome& rule) { return rule.findings() == 0; });
  std::ranges::stable_sort(rules, {}, [&](const RuleOutcome& rule) {
    const RuleSetup* setup = profile.rule(rule.code);
    return setup != nullptr ? rule_for(*setup).step : Step::housekeeping;
  });
  return rules;
}

std::string counts_in_words(const RuleOutcome& rule) {
  const std::array counts{rule.errors > 0 ? counted(rule.errors, "error") : "",
                          rule.notices > 0 ? counted(rule.notices, "notice") : "",
                          rule.excepted > 0 ? with_commas(rule.excepted) + " excepted" : ""};
  return joined(counts, ", ");
}

std::string summary_text(const Report& report, const Profile& profile) {
  std::string text;
  std::vector<std::string> skipped;
  for (const RuleOutcome& rule : report.rules) {
    const RuleSetup* setup = profile.rule(rule.code);
    if (!report.complete && setup != nullptr && rule_for(*setup).needs == Needs::reference)
      skipped.push_back(rule.code);
  }
  if (!skipped.empty() && report.status != Status::error)
    text = fmt::format("Incomplete: without --reference, {} did not run.\n", listed(skipped));
  const std::string name =
      report.area_name.empty() ? report.area : fmt::format("{} ({})", printable(report.area_name), report.area);
  text += fmt::format("{}: {}\n", name.empty() ? "Submission" : name, verdict(report));

  if (report.status == Status::error) {
    for (const Finding& finding : report.findings)
      text += fmt::format("{:>5}  {}\n", finding.code, wrapped(finding.message, columns, "       ").substr(7));
    return text;
  }
  const std::vector<RuleOutcome> rules = in_mending_order(report, profile);
  std::size_t code_width = 3;
  std::size_t title_width = 0;
  for (const RuleOutcome& rule : rules) {
    code_width = std::max(code_width, rule.code.size());
    title_width = std::max(title_width, rule.title.size());
  }
  for (const RuleOutcome& rule : rules)
    text +=
        fmt::format("  {:>{}}  {:<{}}  {}\n", rule.code, code_width, rule.title, title_width, counts_in_words(rule));
  return text;
}

}  // namespace civicgate

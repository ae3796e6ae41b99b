#include "engine/rules/rule_run.hpp"

#include <algorithm>
#include <tuple>

#include "engine/model/text.hpp"

namespace civicgate {

Flagged& Flagged::at(Point place) {
  finding_.place = place;
  return *this;
}

Flagged& Flagged::in(std::string_view field) {
  finding_.field = field;
  return *this;
}

Flagged& Flagged::with(Row other) { return with({&other, 1}); }

Flagged& Flagged::with(std::span<const Row> others) {
  std::vector<Fid>& related = finding_.related;
  for (const Row other : others) {
    if (related.size() == most_related) break;
    const Fid fid = layer_.fids[other];
    const auto position = std::ranges::lower_bound(related, fid);
    if (other != finding_.row && (position == related.end() || *position != fid)) related.insert(position, fid);
  }
  return *this;
}

Flagged& Flagged::as(Severity severity) {
  finding_.severity = severity;
  return *this;
}

Flagged RuleRun::flag(const Layer& layer, Row row, std::string_view message) {
  Flagged flagged = flag(layer, message);
  Finding& finding = findings_.back();
  finding.row = row;
  finding.fid = layer.fids[row];
  finding.field = geometry_field;
  finding.place = layer.shapes.anchor(row);
  return flagged;
}

Flagged RuleRun::flag(const Layer& layer, std::string_view message) {
  findings_.push_back({.code = setup_->code, .layer = layer.name(), .message = printable(message)});
  // A message may open with "the unnamed alley"; anything else that opens one is a name, and keeps its case.
  if (message.starts_with("the ")) findings_.back().message[0] = 'T';
  return {findings_.back(), layer};
}

void RuleRun::deliver(Report& report, RuleOutcome& outcome) && {
  outcome.examined = examined_;
  std::ranges::stable_sort(findings_, [](const Finding& a, const Finding& b) {
    return std::tie(b.layer, a.fid) < std::tie(a.layer, b.fid);
  });
  std::ranges::move(findings_, std::back_inserter(report.findings));
  std::ranges::move(names_, std::back_inserter(report.unapproved_names));
}

}  // namespace civicgate

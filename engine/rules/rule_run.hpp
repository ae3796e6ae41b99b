#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/model/report.hpp"
#include "engine/profile/profile.hpp"

namespace civicgate {

/// A finding that a rule has just made, to say more about it.
class Flagged {
 public:
  /// However many features are involved, a finding names no more than this.
  static constexpr std::size_t most_related = 50;

  Flagged(Finding& finding, const Layer& layer) : finding_(finding), layer_(layer) {}

  Flagged& at(Point place);
  Flagged& in(std::string_view field);
  /// Other features of the same layer. The flagged one is passed over.
  Flagged& with(Row other);
  Flagged& with(std::span<const Row> others);
  Flagged& as(Severity severity);

 private:
  Finding& finding_;
  const Layer& layer_;
};

/// One rule's settings and results.
class RuleRun {
 public:
  explicit RuleRun(const RuleSetup& setup) : setup_(&setup) {}

  double setting(std::string_view name) const { return setup_->settings.number(name); }
  void examined(std::size_t features) { examined_ += features; }

  /// An error in the feature's geometry, marked on the feature, until the result is told otherwise.
  Flagged flag(const Layer& layer, Row row, std::string_view message);
  /// An error that belongs to no feature.
  Flagged flag(const Layer& layer, std::string_view message);
  void note(UnapprovedName name) { names_.push_back(std::move(name)); }

  /// Moves the findings, in order, and the names into the report.
  void deliver(Report& report, RuleOutcome& outcome) &&;

 private:
  const RuleSetup* setup_;
  std::uint64_t examined_ = 0;
  std::vector<Finding> findings_;
  std::vector<UnapprovedName> names_;
};

}  // namespace civicgate

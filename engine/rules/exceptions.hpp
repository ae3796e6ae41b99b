#pragma once

#include <vector>

#include "engine/model/report.hpp"
#include "engine/model/submission.hpp"
#include "engine/rules/rule_run.hpp"

namespace civicgate {

inline constexpr std::string_view unused_exception_rule = "unused-exception";

/// Makes `excepted` the errors that the submission's exception rows cover. They are matched by shape, not by id, so
/// that they outlast any renumbering. Rows that do nothing are reported to `unused`.
void apply_exceptions(const Submission& submission, const Profile& profile, std::vector<Finding>& findings,
                      RuleRun& unused);

}  // namespace civicgate

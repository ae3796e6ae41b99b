#pragma once

#include "engine/model/report.hpp"
#include "server/store/database.hpp"

/// A submission's findings, each known by its position in the report.
namespace civicgate::store {

void replace_findings(Transaction& sql, std::int64_t submission, const std::vector<Finding>& findings);
/// In the report's order. Throws UsageError where one is not there.
Rows findings_at(Transaction& sql, std::int64_t submission, const std::vector<std::int64_t>& positions);

std::vector<std::int64_t> positions_of(Transaction& sql, std::int64_t submission, const std::string& code);

/// `previous`, the area's last submission before this one on which the rules ran; the positions of the findings that
/// are `new` since then; and those that were `mended`. Findings are the same where their code, layer, field and place
/// are, since records get renumbered. Only the rules that ran both times count.
Record changes_in(Transaction& sql, std::int64_t submission);

}  // namespace civicgate::store

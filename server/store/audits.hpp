#pragma once

#include "engine/profile/profile.hpp"
#include "server/store/database.hpp"

/// The audits of the whole province's reference and published data.
namespace civicgate::store {

struct AuditKind {
  std::string_view code;
  std::string_view title;
  std::string_view severity = "error";
};
std::span<const AuditKind> audit_kinds();

/// Replaces the last audit's findings. A finding that is the same as then remembers that it was passed on.
void run_audits(Transaction& sql, const std::vector<const Profile*>& profiles);

/// Empty before the first.
std::string last_audit_time(Transaction& sql);
Rows audit_findings(Transaction& sql);
/// Marks them as passed on, and returns each once for each area that it concerns.
Rows pass_on_findings(Transaction& sql, const std::vector<std::int64_t>& ids);

/// Whether this transaction is the one that does the task for that day. Others wait for it, and then are not.
bool claim_day(Transaction& sql, std::string_view task, const std::string& day);

}  // namespace civicgate::store

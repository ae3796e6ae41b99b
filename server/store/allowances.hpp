#pragma once

#include "engine/model/reference.hpp"
#include "server/store/database.hpp"

namespace civicgate {

struct AllowanceRequest {
  std::string area;
  int srid = 0;
  std::int64_t submission = 0;
  std::int64_t position = 0;
  std::string finding;  ///< Its message.
  std::string reason;
  std::int64_t user = 0;
};

namespace store {

/// An exception holds at once, unless the administrator has revoked its like; a waiver waits. Returns its status, or
/// nothing where the same already holds or waits.
std::optional<std::string> ask_for_allowance(Transaction& sql, const Allowance& allowance,
                                             const AllowanceRequest& request);

/// From then on no exception file covers that finding. The request's reason is the administrator's.
void revoke_filed_exception(Transaction& sql, const Allowance& exception, const AllowanceRequest& request);
/// The positions of the findings of that code which an exception file covered, and which are not yet revoked.
std::vector<std::int64_t> excepted_by_file(Transaction& sql, std::int64_t submission, const std::string& code);

/// Those in force, and the exceptions that were revoked.
std::vector<Allowance> allowances_of(Transaction& sql, const std::string& area);
/// Of one area, whatever became of them; or of all, those that wait or hold. Code 307 comes first.
Rows list_allowances(Transaction& sql, const std::optional<std::string>& area);
/// The findings that exception files cover in each area's latest submission.
Rows exceptions_by_file(Transaction& sql, const std::optional<std::string>& area);

/// Each returns the allowance as it now is; nothing where it no longer waits or holds.
std::optional<Record> withdraw_allowance(Transaction& sql, const std::string& area, std::int64_t id);
std::optional<Record> decide_allowance(Transaction& sql, std::int64_t id, bool is_approved, const std::string& note,
                                       const std::optional<std::string>& review_on);

}  // namespace store
}  // namespace civicgate

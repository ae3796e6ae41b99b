#pragma once

#include "server/services.hpp"

namespace civicgate {

/// Runs the audits and mails the administrators, unless the province is still empty. Returns the counts in words.
std::vector<std::string> audit(Transaction& sql, const Services& services);

/// Does the day's work, once its hour has come, unless some daemon has. Always returns false.
bool do_nightly_work(Services& services);

}  // namespace civicgate

#pragma once

#include "server/store/database.hpp"

/// Who changed what. An entry commits with its change.
namespace civicgate::store {

inline constexpr std::string_view command_line = "command line";

/// `area` may be empty.
void log_change(Transaction& sql, std::string_view actor, const std::string& area, const std::string& action);
/// The 200 newest before an id, of those that hold the text.
Rows logged_changes(Transaction& sql, const std::string& text, std::optional<std::int64_t> before);

}  // namespace civicgate::store

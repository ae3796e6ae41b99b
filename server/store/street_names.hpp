#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/model/reference.hpp"
#include "server/store/database.hpp"

/// Each area's street dictionary.
namespace civicgate::store {

std::vector<StreetName> street_names_of(Transaction& sql, const std::string& area);

/// As the API shows them: all of one area's, or those that wait in any.
Rows list_names(Transaction& sql, const std::optional<std::string>& area);
std::optional<InArea<StreetName>> find_name(Transaction& sql, std::int64_t id);
/// Enters or replaces the name, as the administrator's word on it.
void decide_name(Transaction& sql, const std::string& area, const StreetName& name, const std::string& note);

/// Enters a name as pending, unless it has an entry. With a `reason`, also a rejected one. Says whether it did.
bool propose_name(Transaction& sql, const std::string& area, const StreetName& name, std::optional<std::int64_t> user,
                  const std::string& reason = {});

}  // namespace civicgate::store

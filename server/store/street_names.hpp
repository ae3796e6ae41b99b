#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/model/reference.hpp"
#include "server/store/database.hpp"

/// Each area's street dictionary.
namespace civicgate::store {

std::vector<StreetName> street_names_of(Transaction& sql, const std::string& area);

/// Enters a name as pending, unless it has an entry. With a `reason`, also a rejected one. Says whether it did.
bool propose_name(Transaction& sql, const std::string& area, const StreetName& name, std::optional<std::int64_t> user,
                  const std::string& reason = {});

}  // namespace civicgate::store

#pragma once

#include <filesystem>

#include "server/store/database.hpp"

/// Through pg_dump and pg_restore. Both throw UsageError.
namespace civicgate::store {

/// An earlier file of that name stays until the new one is whole.
void back_up(Database& database, const std::filesystem::path& file);
/// All or nothing, and only into a database that Civicgate has not used.
void restore(Database& database, const std::filesystem::path& file);

}  // namespace civicgate::store

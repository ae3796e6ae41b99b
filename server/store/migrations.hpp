#pragma once

#include <filesystem>

#include "server/store/database.hpp"

namespace civicgate {

/// Applies the numbered SQL files that the database has not had, all or none, and says how many.
/// Throws UsageError where a newer release has been there.
int migrate(Database& database, const std::filesystem::path& folder);

}  // namespace civicgate

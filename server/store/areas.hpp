#pragma once

#include <optional>
#include <string>

#include "engine/model/reference.hpp"
#include "server/store/database.hpp"

namespace civicgate {

struct User;

struct AreaEntry {
  std::string code;
  std::string name;
  std::string profile;
  bool is_retired = false;
};

namespace store {

/// Letter case does not matter.
std::optional<AreaEntry> find_area(Transaction& sql, const std::string& code);
/// Throws UsageError where there is none.
AreaEntry require_area(Transaction& sql, const std::string& code);

/// Whatever changes an area's queue, dictionary or published data holds this first, until its transaction ends.
void lock_area(Transaction& sql, const std::string& code);
/// Records that the area's reference data changed.
void touch_area(Transaction& sql, const std::string& code);

/// Everything that `check` needs to give the server's findings. The previous sizes are those before `submission`, or
/// else the latest.
Reference reference_for(Transaction& sql, const std::string& code, std::optional<std::int64_t> submission = {});

/// The review grid: the areas that the user may see.
Rows grid(Transaction& sql, const User& user);
/// Their boundaries, simplified for a map, as GeoJSON.
Rows outlines(Transaction& sql, const User& user);
Record describe_area(Transaction& sql, const std::string& code);
/// What each of the administrator's queues holds.
Record count_waiting_decisions(Transaction& sql);

}  // namespace store
}  // namespace civicgate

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
/// Whatever changes boundaries or tie points holds this first, since it may touch any area.
void lock_reference_data(Transaction& sql);
/// Sets those of name, inc_muni, county, agency, psap_contacts and retired that the object has.
void update_area(Transaction& sql, const std::string& code, const nlohmann::ordered_json& fields);
/// The square metres `gained` and `lost` by `replace`, and the `tie_points_off` the new boundary. A trial is undone.
Record compare_boundary(Transaction& sql, const std::string& code, const std::function<void()>& replace, bool is_trial);
std::vector<std::string> profiles_in_use(Transaction& sql);
bool is_anything_published(Transaction& sql);
/// Records that the area's reference data changed.
void touch_area(Transaction& sql, const std::string& code);

/// Everything that `check` needs to give the server's findings. The previous sizes are those before `submission`, or
/// else the latest.
Reference reference_for(Transaction& sql, const std::string& code, std::optional<std::int64_t> submission = {});

/// The review grid: the areas that the user may see, each as JSON text.
std::vector<std::string> grid(Transaction& sql, const User& user);
/// Their boundaries, simplified for a map, as GeoJSON.
Rows outlines(Transaction& sql, const User& user);
Record describe_area(Transaction& sql, const std::string& code);
/// What each of the administrator's queues holds.
Record count_waiting_decisions(Transaction& sql);

}  // namespace store
}  // namespace civicgate

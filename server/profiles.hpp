#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <string>

#include "engine/profile/profile.hpp"

namespace civicgate {

struct ImportData;

/// The profiles that areas name, each loaded once. Safe on any thread.
class Profiles {
 public:
  /// `own_folder` may be empty. It is looked in before the profiles that ship with the program.
  explicit Profiles(std::filesystem::path own_folder) : own_folder_(std::move(own_folder)) {}

  /// An empty name is the default. Throws UsageError.
  const Profile& get(const std::string& name) const;
  /// Throws UsageError where an area names a profile that does not exist, or that works in another CRS.
  void require_usable(const ImportData& data) const;
  /// What to give `check --profile`.
  std::string argument_for(const std::string& name) const;

 private:
  std::filesystem::path own_folder_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, Profile> loaded_;
};

/// The EPSG code of the profile's working CRS, by which PostGIS knows it.
int srid_of(const Profile& profile);

}  // namespace civicgate

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/model/reference.hpp"
#include "server/store/database.hpp"

namespace civicgate {

/// Reference data to load, in the CRS `srid`. A kind that is absent is left alone, even by a replacement.
struct ImportData {
  int srid = 0;
  std::string profile;                     ///< For new areas that name none.
  std::optional<std::vector<Area>> areas;  ///< Fields and boundary alone. An empty field keeps its stored value.
  std::optional<std::vector<InArea<TiePoint>>> tie_points;
  std::optional<std::vector<Hamlet>> hamlets;
  std::optional<std::vector<InArea<StreetName>>> street_names;
};

/// What an import did to one kind of data.
struct ImportChanges {
  std::string kind;
  std::size_t given = 0;
  std::vector<std::string> added{};
  std::vector<std::string> changed{};
  std::vector<std::string> removed{};
};

namespace store {

/// Adds or updates by key, rounding to the centimetre and dissolving polygons of one code. Under `replace`, it also
/// removes what the data lacks: tie points and undecided names of the areas that it covers, and hamlets.
/// Throws UsageError on an invalid polygon or an unknown area.
std::vector<ImportChanges> import_reference(Transaction& sql, const ImportData& data, bool replace);

}  // namespace store
}  // namespace civicgate

#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/geometry.hpp"

namespace civicgate {

/// NENA's eight parts of a street name, in the order in which they are spoken.
using NameParts = std::array<std::string, 8>;

namespace name_part {
inline constexpr std::size_t pre_modifier = 0, pre_direction = 1, pre_type = 2, separator = 3, name = 4, post_type = 5,
                             post_direction = 6, post_modifier = 7;
inline constexpr std::array<std::string_view, 8> fields{"st_premod", "st_predir", "st_pretyp", "st_presep",
                                                        "st_name",   "st_postyp", "st_posdir", "st_posmod"};
}  // namespace name_part

enum class NameStatus : std::uint8_t { approved, pending, rejected };

std::string_view to_string(NameStatus status);
std::optional<NameStatus> parse_name_status(std::string_view text);

struct StreetName {
  std::string name;
  NameStatus status = NameStatus::pending;
  NameParts parts{};
};

struct TiePoint {
  std::int64_t id = 0;
  Point place;
};

struct Hamlet {
  std::string name;
  Point place;
};

using Ring = std::vector<Point>;
/// The outer ring, then the holes.
using Polygon = std::vector<Ring>;

/// The bytes of each layer's .shp, by layer name.
using LayerSizes = std::map<std::string, std::uint64_t>;

/// What is remembered of a published feature, so that it keeps its id in the next submission.
struct PublishedFeature {
  std::string layer;
  std::string nguid;
  std::string record_id;
  std::int64_t key = 0;     ///< A hash of what it is called: its name, numbers and unit.
  std::int64_t digest = 0;  ///< A hash of everything about it.
  std::string updated;      ///< When the digest last changed, in ISO 8601.
  Point place;
};

struct Area {
  std::string code;
  std::string name{};
  std::string municipality{};
  std::string county{};
  std::string agency{};
  std::string profile{};  ///< Empty for the default.
  std::vector<Polygon> boundary{};
  std::vector<TiePoint> tie_points{};
  std::vector<StreetName> street_names{};
  LayerSizes previous_sizes{};
  std::vector<PublishedFeature> published{};
};

/// Whether the text can be an area's code, which becomes part of file names and URLs.
bool is_area_code(std::string_view text);

/// What the authority holds about its areas, in the working CRS.
struct Reference {
  std::vector<Area> areas;
  std::vector<Hamlet> hamlets;
  std::string date;  ///< When it last changed, where that is known.
};

}  // namespace civicgate

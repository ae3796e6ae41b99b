#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/column.hpp"

namespace civicgate {

/// What a field means to the rules. A profile gives each of its fields at most one role.
enum class Role : std::uint8_t {
  none,
  record_id,
  street_name,
  street_alias,
  road_class,
  one_way,
  overpass,
  from_left,
  to_left,
  parity_left,
  valid_left,
  community_left,
  from_right,
  to_right,
  parity_right,
  valid_right,
  community_right,
  number_prefix,
  number,
  number_suffix,
  building,
  unit,
  community,
  neighbourhood,
  master,
  landmark_name,
};

/// The roles of one side of a road.
struct RoadSide {
  std::string_view name;
  Role from;
  Role to;
  Role parity;
  Role valid;
  Role community;
};

inline constexpr std::array road_sides{
    RoadSide{"left", Role::from_left, Role::to_left, Role::parity_left, Role::valid_left, Role::community_left},
    RoadSide{"right", Role::from_right, Role::to_right, Role::parity_right, Role::valid_right, Role::community_right}};

enum class LayerRole : std::uint8_t { roads, addresses, landmarks };
inline constexpr auto layer_role_names = std::to_array<std::string_view>({"roads", "addresses", "landmarks"});

enum class ValueType : std::uint8_t { text, integer, real, date, any };

/// Where we take a returned field's value from, in place of the member's.
enum class Fill : std::uint8_t { none, constant, name_part, municipality, county, agency, nguid };

/// The values that a field may hold.
struct Lookup {
  std::vector<std::string> values;
  std::map<std::string, std::string, std::less<>> spellings;  ///< From each folded value and synonym to the value.

  /// The standard spelling, or null where the value is not in the lookup.
  const std::string* find(std::string_view value) const;
};

struct FieldSchema {
  std::string name;
  ValueType type = ValueType::text;
  int width = 0;  ///< In characters. Binds text alone; 0 is no limit.
  bool mandatory = false;
  Role role = Role::none;
  std::optional<Lookup> lookup{};
  std::optional<std::array<std::int64_t, 2>> range{};
  Fill fill = Fill::none;
  std::string constant{};     ///< Under Fill::constant.
  std::size_t name_part = 0;  ///< Under Fill::name_part: an index of NameParts.

  /// How we declare the field in a file that we write.
  Field declaration() const;
  /// The value in its standard form: an integer's plain digits, a lookup's spelling. Otherwise as it came.
  std::string standard_form(const std::string& value) const;
  /// Whether the value has the field's type and fits its width.
  bool can_hold(std::string_view value) const;
};

struct LayerSchema {
  std::string name;
  LayerRole role = LayerRole::roads;
  ShapeKind shape = ShapeKind::point;
  std::string nguid_indicator{};
  std::vector<FieldSchema> fields{};

  /// Letter case does not matter. Null where there is no such field.
  const FieldSchema* field(std::string_view field_name) const;
  const FieldSchema* field(Role field_role) const;
};

}  // namespace civicgate

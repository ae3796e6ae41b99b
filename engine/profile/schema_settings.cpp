#include "engine/profile/schema_settings.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/model/reference.hpp"
#include "engine/model/text.hpp"

namespace civicgate {
namespace {

// Each list of names is in the order of its enum.
constexpr auto role_names = std::to_array<std::string_view>(
    {"none",         "record_id",   "street_name",     "street_alias",  "road_class",     "one_way",       "overpass",
     "from_left",    "to_left",     "parity_left",     "valid_left",    "community_left", "from_right",    "to_right",
     "parity_right", "valid_right", "community_right", "number_prefix", "number",         "number_suffix", "building",
     "unit",         "community",   "neighbourhood",   "master",        "landmark_name"});
constexpr auto type_names = std::to_array<std::string_view>({"text", "integer", "real", "date", "any"});
constexpr auto fill_names =
    std::to_array<std::string_view>({"none", "constant", "name_part", "municipality", "county", "agency", "nguid"});
constexpr auto conversion_names =
    std::to_array<std::string_view>({"copy", "street_name", "yes_no", "community", "house_id", "access_number"});

template <class Enum>
Enum chosen(const Settings& settings, std::string_view key, std::span<const std::string_view> names) {
  return static_cast<Enum>(settings.has(key) ? settings.choice(key, names) : 0);
}

Lookup read_lookup(const Settings& settings) {
  settings.allow_only({"values", "synonyms"});
  Lookup lookup{settings.texts("values"), {}};
  for (const std::string& value : lookup.values) lookup.spellings.emplace(folded(value), value);
  const Settings synonyms = settings.table("synonyms");
  for (const std::string& synonym : synonyms.keys()) {
    const std::string* value = lookup.find(synonyms.text(synonym));
    if (value == nullptr)
      synonyms.fail(synonym, fmt::format("{} stands for a value that is not in the lookup", synonym));
    lookup.spellings.emplace(folded(synonym), *value);
  }
  return lookup;
}

std::array<std::int64_t, 2> read_range(const Settings& field) {
  const std::vector<std::string> ends = field.texts("range");
  const auto low = ends.size() == 2 ? parse_integer(ends[0]) : std::nullopt;
  const auto high = ends.size() == 2 ? parse_integer(ends[1]) : std::nullopt;
  if (!low || !high || *low > *high) field.fail("range", "range must be two whole numbers, the lower first");
  return {*low, *high};
}

FieldSchema read_declaration(const std::string& name, const Settings& field) {
  return {.name = ascii_lower(name),
          .type = chosen<ValueType>(field, "type", type_names),
          .width = static_cast<int>(std::min(field.number("width", 0), 1e6)),
          .mandatory = field.flag("mandatory")};
}

FieldSchema read_field(const std::string& name, const Settings& field, const Settings& lookups) {
  field.allow_only({"type", "width", "mandatory", "role", "lookup", "range", "fill", "value"});
  FieldSchema schema = read_declaration(name, field);
  schema.role = chosen<Role>(field, "role", role_names);
  if (field.has("lookup")) {
    const std::string lookup = field.text("lookup");
    if (!lookups.has(lookup)) field.fail("lookup", fmt::format("there is no table [lookups.{}]", lookup));
    schema.lookup = read_lookup(lookups.table(lookup));
  }
  if (field.has("range")) schema.range = read_range(field);
  schema.fill = chosen<Fill>(field, "fill", fill_names);
  if (schema.fill == Fill::constant) schema.constant = field.text("value");
  if (schema.fill == Fill::name_part) schema.name_part = field.choice("value", name_part::fields);
  return schema;
}

LegacyField read_legacy_field(const std::string& name, const Settings& field, const LayerSchema& target) {
  using Conversion = LegacyField::Conversion;
  field.allow_only({"type", "width", "mandatory", "convert", "to", "translate", "yes", "no"});
  LegacyField legacy;
  legacy.schema = read_declaration(name, field);
  legacy.conversion = chosen<Conversion>(field, "convert", conversion_names);
  if (legacy.conversion <= Conversion::yes_no) {
    legacy.target = field.text("to");
    if (target.field(legacy.target) == nullptr)
      field.fail("to", fmt::format("{} has no field {}", target.name, legacy.target));
  }
  if (legacy.conversion == Conversion::yes_no) {
    legacy.yes = field.text("yes");
    legacy.no = field.text("no");
  }
  const Settings translations = field.table("translate");
  for (const std::string& value : translations.keys()) legacy.translations[folded(value)] = translations.text(value);
  return legacy;
}

}  // namespace

std::vector<LayerSchema> read_layers(const Settings& layers, const Settings& lookups) {
  std::vector<LayerSchema> schemas;
  for (const std::string& name : layers.keys()) {
    const Settings layer = layers.table(name);
    layer.allow_only({"role", "nguid_indicator", "fields"});
    const auto role = static_cast<LayerRole>(layer.choice("role", layer_role_names));
    LayerSchema schema{name, role, role == LayerRole::roads ? ShapeKind::line : ShapeKind::point,
                       layer.text("nguid_indicator", "")};
    const Settings fields = layer.table("fields");
    for (const std::string& field : fields.keys())
      schema.fields.push_back(read_field(field, fields.table(field), lookups));
    schemas.push_back(std::move(schema));
  }
  for (std::size_t role = 0; role < layer_role_names.size(); ++role) {
    if (std::ranges::count(schemas, static_cast<LayerRole>(role), &LayerSchema::role) == 1) continue;
    layers.fail("", fmt::format("exactly one layer must have the role {}", layer_role_names.at(role)));
  }
  return schemas;
}

LegacyLayer read_legacy_layer(const Settings& layer, const LayerSchema& target) {
  layer.allow_only({"prefixes", "fields", "constants", "notice"});
  LegacyLayer legacy{layer.texts("prefixes"), {}, {}, layer.text("notice", "")};
  if (legacy.prefixes.empty()) layer.fail("prefixes", "prefixes must list at least one start of a file name");
  const Settings fields = layer.table("fields");
  for (const std::string& name : fields.keys())
    legacy.fields.push_back(read_legacy_field(name, fields.table(name), target));
  const Settings constants = layer.table("constants");
  for (const std::string& name : constants.keys()) {
    if (target.field(name) == nullptr) constants.fail(name, fmt::format("{} has no field {}", target.name, name));
    legacy.constants[name] = constants.text(name);
  }
  return legacy;
}

}  // namespace civicgate

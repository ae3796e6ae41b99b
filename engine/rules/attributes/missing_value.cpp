#include <fmt/core.h>

#include "engine/model/text.hpp"
#include "engine/rules/mileposts.hpp"
#include "engine/rules/rule.hpp"
#include "engine/rules/wording.hpp"

namespace civicgate::rules {
namespace {

void check_fields(const Layer& layer, RuleRun& run) {
  for (const FieldSchema& field : layer.schema->fields) {
    // Whether a road needs a name depends on its class, which another rule knows.
    const bool is_road_name = layer.schema->role == LayerRole::roads && field.role == Role::street_name;
    if (!field.mandatory || field.lookup || is_road_name) continue;
    const PerValue is_empty(layer.column(field.name), is_blank);
    for (Row row = 0; row < layer.size(); ++row) {
      if (!is_empty[row]) continue;
      run.flag(layer, row, fmt::format("{} has no {}. Fill it in.", named(layer, row), field.name)).in(field.name);
    }
  }
}

/// With neither, it is a label on the map, which needs no more.
void check_mileposts(const Layer& layer, RuleRun& run) {
  const Mileposts posts(layer);
  const Column& streets = layer.column(Role::street_name);
  for (Row row = 0; row < layer.size(); ++row) {
    const auto post = posts[row];
    if (!post || post->distance.has_value() != is_blank(streets[row])) continue;
    const std::string_view field = layer.field_name(post->distance ? Role::street_name : Role::milepost);
    run.flag(layer, row,
             fmt::format("{} is a milepost, which needs both its road and its number. Fill in {}.", named(layer, row),
                         field))
        .in(field);
  }
}

void check(const Inspection& data, RuleRun& run) {
  for (const Layer& layer : data.submission.layers) {
    run.examined(layer.size());
    check_fields(layer, run);
    check_mileposts(layer, run);
    if (layer.shapes.kind != ShapeKind::point) continue;
    for (Row row = 0; row < layer.size(); ++row) {
      if (layer.shapes.anchor(row)) continue;
      run.flag(layer, row,
               fmt::format("{} has no point on the map. Place it, or delete the record.", named(layer, row)));
    }
  }
}

}  // namespace

Rule missing_value() {
  return {
      .name = "missing-value",
      .title = "Mandatory value missing",
      .fault =
          "A mandatory field is empty, a point has no geometry, or a milepost has only one of its number and its road.",
      .reason = "An address without its number, street or place cannot be found when someone calls from it.",
      .remedy =
          "Fill in the field named. Find a feature without geometry in the attribute table, by its record number.",
      .step = Step::values,
      .check = check};
}

}  // namespace civicgate::rules

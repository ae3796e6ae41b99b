#include <fmt/core.h>

#include "engine/model/text.hpp"
#include "engine/rules/rule.hpp"
#include "engine/rules/wording.hpp"

namespace civicgate::rules {
namespace {

struct Outside {
  const Layer* layer;
  Row row;
  Point place;
};

std::optional<Point> place_outside(const Inspection& data, const Shapes& shapes, Row row) {
  for (std::uint32_t index = shapes.row_starts[row]; index < shapes.row_starts[row + 1]; ++index) {
    const Path part = shapes.part(index);
    if (!is_finite(part) || (shapes.kind == ShapeKind::line && length(part) == 0)) continue;
    if (const auto place = data.territory->place_outside(part, data.profile.tolerances.touch)) return place;
  }
  return std::nullopt;
}

std::string_view advice(const Layer& layer, bool everything_is_outside) {
  if (everything_is_outside) {
    return "So is every other feature, so the .prj most likely names the wrong projection (10-TM Forest and Resource, "
           "for one, are "
           "500 km apart), or the data is another area's. Check that first.";
  }
  return layer.shapes.kind == ShapeKind::line
             ? "End it on a tie point at the boundary, or leave it to the neighbouring area."
             : "Move it inside, or leave it to the neighbouring area.";
}

void check(const Inspection& data, RuleRun& run) {
  std::vector<Outside> found;
  bool any_inside = false;
  for (const Layer& layer : data.submission.layers) {
    run.examined(layer.size());
    for (Row row = 0; row < layer.size(); ++row) {
      if (const auto place = place_outside(data, layer.shapes, row)) {
        found.push_back({&layer, row, *place});
      } else {
        any_inside = any_inside || layer.shapes.anchor(row);
      }
    }
  }
  const Area& area = data.territory->area();
  for (const auto& [layer, row, place] : found) {
    run.flag(*layer, row,
             fmt::format("{} is {} outside {}{}. {}", named(*layer, row),
                         metres(data.territory->distance_to_boundary(place)), area.name.empty() ? area.code : area.name,
                         layer->shapes.kind == ShapeKind::line ? " at " + data.position(place) : "",
                         advice(*layer, !any_inside && found.size() > 1)))
        .at(place);
  }
}

}  // namespace

Rule outside_area() {
  return {
      .name = "outside-area",
      .title = "Outside the boundary",
      .fault = "Some of a feature lies more than {touch} m outside the area. A hole in the area is outside it.",
      .reason =
          "Two municipalities would send the same road or address, and a call could go to the wrong one's responders.",
      .remedy =
          "End roads on the tie points, and leave what lies beyond to the neighbour. If the boundary is out of date, "
          "tell the "
          "administrator.",
      .step = Step::boundary,
      .needs = Needs::reference,
      .check = check};
}

}  // namespace civicgate::rules

#include <fmt/core.h>

#include "engine/network/self_intersection.hpp"
#include "engine/rules/rule.hpp"
#include "engine/rules/wording.hpp"

namespace civicgate::rules {
namespace {

void check_shape(const Inspection& data, Row row, RuleRun& run) {
  const Shapes& shapes = data.roads.shapes;
  const auto flag = [&](std::string_view problem) {
    return run.flag(data.roads, row, fmt::format("{} {}", named(data.roads, row), problem));
  };
  if (shapes.part_count(row) == 0) flag("has no geometry. Find it in the attribute table, and draw it or delete it.");
  for (std::uint32_t index = shapes.row_starts[row]; index < shapes.row_starts[row + 1]; ++index) {
    const Path part = shapes.part(index);
    if (!is_finite(part)) {
      flag(
          "has a coordinate that is no number, or no place in its projection. Draw it again, and check that the .prj "
          "is right.");
    } else if (length(part) == 0) {
      flag("has no length: its vertices are all at one place. Delete it, or draw it again.").at(part.front());
    } else if (const auto place = find_self_intersection(part)) {
      flag(fmt::format("crosses or touches itself at {}. If that is a junction, as at the neck of a loop, split the "
                       "road there. If not, "
                       "move the vertices apart.",
                       data.position(*place)))
          .at(*place);
    }
  }
}

void check(const Inspection& data, RuleRun& run) {
  run.examined(data.roads.size());
  for (Row row = 0; row < data.roads.size(); ++row) check_shape(data, row, run);
  for (const auto& [row, end, tie_id] : data.refused_snaps) {
    run.flag(data.roads, row,
             fmt::format("{} ends near tie point {}, but moving its end there would leave it with no length, or "
                         "crossing itself. Draw that end again, or delete the road.",
                         named(data.roads, row), tie_id))
        .at(end);
  }
}

}  // namespace

Rule invalid_line() {
  return {.name = "invalid-line",
          .title = "Invalid line",
          .fault =
              "A road has no geometry, no length or a coordinate that is no number; or it crosses or touches itself; "
              "or snapping it "
              "to a tie point would make it so. A closed loop is fine.",
          .reason = "Routing software drops such a line, or misses the junction in it.",
          .remedy = "Split a road where it meets itself. Draw the others again, or delete them.",
          .step = Step::shapes,
          .check = check};
}

}  // namespace civicgate::rules

#include <fmt/core.h>

#include "engine/model/text.hpp"
#include "engine/rules/places.hpp"
#include "engine/rules/rule.hpp"
#include "engine/rules/wording.hpp"

namespace civicgate::rules {
namespace {

struct Spot {
  Row row;
  Point place;
  double cause;  ///< The gap to the other road.
  Row other;
  LineId line;
  LineId other_line;
};

bool is_loose(const Inspection& data, const Line& line, VertexId end) {
  const RoadNetwork& network = data.network;
  return network.touches_at(end).empty() && !data.is_on_tie_point(network.point(end)) &&
         !within(distance(network.point(line.first), network.point(line.last)), data.profile.tolerances.touch);
}

/// Whether the two lines already meet or cross near this end, so that it sticks out rather than falls short.
bool overshoots(const RoadNetwork& network, const Spot& spot, double reach) {
  const std::pair pair(std::min(spot.line, spot.other_line), std::max(spot.line, spot.other_line));
  const std::vector<Crossing>& crossings = network.contacts().crossings;
  const auto lines_of = [](const Crossing& crossing) { return std::pair(crossing.a, crossing.b); };
  return std::any_of(std::ranges::lower_bound(crossings, pair, {}, lines_of),
                     std::ranges::upper_bound(crossings, pair, {}, lines_of),
                     [&](const Crossing& crossing) { return within(distance(crossing.place, spot.place), 2 * reach); });
}

std::string describe(const Inspection& data, const Spot& spot, double reach) {
  const bool is_past = overshoots(data.network, spot, reach);
  return fmt::format(
      "{} {} {} {} {} at {}, joining nothing. {} If it is a true dead end, it must be more than {} from that road.{}",
      named(data.roads, spot.row), is_past ? "sticks out" : "stops", metres(spot.cause), is_past ? "past" : "short of",
      named(data.roads, spot.other, spot.row), data.position(spot.place),
      is_past ? "Trim it back to that road." : "Extend it to meet that road.", metres(reach),
      data.territory == nullptr ? " A tie point here would also clear this; none were given." : "");
}

void check(const Inspection& data, RuleRun& run) {
  const RoadNetwork& network = data.network;
  const double reach = run.setting("reach");
  run.examined(network.lines().size());
  std::vector<Spot> spots;
  for (LineId id = 0; id < network.lines().size(); ++id) {
    for (const VertexId end : network[id].ends()) {
      if (!is_loose(data, network[id], end)) continue;
      for (const auto [segment, gap] : network.segments().near(network.point(end), reach)) {
        const LineId other = network.line_of(segment);
        if (other != id) spots.push_back({network[id].row, network.point(end), gap, network[other].row, id, other});
      }
    }
  }
  for (const auto& [spot, others] : one_for_each_place(std::move(spots), data.profile.tolerances.touch)) {
    run.flag(data.roads, spot.row, describe(data, spot, reach)).at(spot.place).with(others);
  }
}

}  // namespace

Rule dangle() {
  return {.name = "dangle",
          .title = "Road ends just short of another, or just past it",
          .fault = "An end of a road joins nothing, and lies within {reach} m of another road.",
          .reason = "It looks joined on the map, but no route can pass, and a crew is sent the long way round.",
          .remedy = "Snap the end onto the other road. Move a true dead end more than {reach} m away.",
          .step = Step::junctions,
          .settings = {"reach"},
          .check = check};
}

}  // namespace civicgate::rules

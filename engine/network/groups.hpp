#pragma once

#include <functional>
#include <vector>

#include "engine/network/road_network.hpp"

namespace civicgate {

/// For each line, one line that stands for its whole group. Two lines are joined where an end of one touches the
/// other, if `joins` accepts that touch.
std::vector<LineId> group_lines(const RoadNetwork& network, const std::function<bool(const Touch&)>& joins = {});

}  // namespace civicgate

#include "engine/network/groups.hpp"

#include <boost/pending/disjoint_sets.hpp>

namespace civicgate {

std::vector<LineId> group_lines(const RoadNetwork& network, const std::function<bool(const Touch&)>& joins) {
  boost::disjoint_sets_with_storage<> sets(network.lines().size());
  for (const Touch& touch : network.contacts().touches) {
    if (network[touch.line].ends_at(touch.vertex) && (!joins || joins(touch))) sets.union_set(touch.line, touch.other);
  }
  std::vector<LineId> groups(network.lines().size());
  for (LineId line = 0; line < groups.size(); ++line) groups[line] = static_cast<LineId>(sets.find_set(line));
  return groups;
}

}  // namespace civicgate

#include "engine/network/road_network.hpp"

#include <algorithm>

namespace civicgate {

RoadNetwork::RoadNetwork(const Layer& roads, const Profile& profile, const Threads& threads)
    : points_(roads.shapes.points),
      touch_(profile.tolerances.touch),
      lines_(lines_of(roads, profile.roads)),
      line_of_vertex_(points_.size()) {
  std::vector<VertexId> pieces;
  pieces.reserve(points_.size());
  for (LineId id = 0; id < lines_.size(); ++id) {
    for (VertexId vertex = lines_[id].first; vertex <= lines_[id].last; ++vertex) {
      line_of_vertex_[vertex] = id;
      if (vertex < lines_[id].last) pieces.push_back(vertex);
    }
  }
  segments_ = SegmentIndex(points_, pieces);

  constexpr std::size_t batch = 4096;
  std::vector<Contacts> found(pieces.size() / batch + 1);
  threads.for_each(found.size(), [&](std::size_t index) {
    std::vector<VertexId> near;
    for (std::size_t i = index * batch; i < std::min(pieces.size(), (index + 1) * batch); ++i) {
      const LineId line = line_of(pieces[i]);
      segments_.boxes().find(segments_[pieces[i]].box().grown(touch_), near);
      for (const VertexId other : near) {
        if (line_of(other) > line)
          found[index].add(points_, line, pieces[i], line_of(other), other, profile.tolerances);
      }
    }
  });
  for (const Contacts& some : found) contacts_.add(some);
  contacts_.finish();
}

std::span<const Touch> RoadNetwork::touches_at(VertexId vertex) const {
  const auto [first, last] = std::equal_range(contacts_.touches.begin(), contacts_.touches.end(), Touch{vertex},
                                              [](const Touch& a, const Touch& b) { return a.vertex < b.vertex; });
  return {first, last};
}

}  // namespace civicgate

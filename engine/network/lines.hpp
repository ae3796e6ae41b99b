#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/model/layer.hpp"
#include "engine/profile/profile.hpp"

namespace civicgate {

using LineId = std::uint32_t;
/// An index into the points of the road layer's shapes.
using VertexId = std::uint32_t;

/// One part of a road, with some length.
struct Line {
  Row row = 0;
  VertexId first = 0;
  VertexId last = 0;
  double length = 0;
  bool minor = false;
  bool driveway = false;
  bool overpass = false;

  std::array<VertexId, 2> ends() const { return {first, last}; }
  bool ends_at(VertexId vertex) const { return vertex == first || vertex == last; }
  Path path(Path all_points) const { return all_points.subspan(first, last - first + 1); }
};

/// The parts of the roads that take part in the spatial rules: those with some length, and finite coordinates.
std::vector<Line> lines_of(const Layer& roads, const RoadCodes& codes);

}  // namespace civicgate

#include "engine/network/territory.hpp"

#include <tuple>

namespace civicgate {

Territory::Territory(const Area& area) : area_(area) {
  std::vector<std::uint32_t> edges;
  for (const Polygon& polygon : area.boundary) {
    for (const Ring& ring : polygon) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        if (i + 1 < ring.size() && ring[i] != ring[i + 1])
          edges.push_back(static_cast<std::uint32_t>(vertices_.size()));
        vertices_.push_back(ring[i]);
      }
    }
  }
  edges_ = SegmentIndex(vertices_, edges);

  std::vector<BoxIndex::Entry> ties;
  for (const TiePoint& tie : area.tie_points)
    ties.push_back({Box::at(tie.place), static_cast<std::uint32_t>(ties.size())});
  tie_points_ = BoxIndex(ties);
}

const TiePoint* Territory::tie_point_near(Point point, double reach) const {
  const auto rank = [&](const TiePoint& tie) { return std::tuple(distance(point, tie.place), tie.id); };
  const TiePoint* best = nullptr;
  for (const std::uint32_t index : tie_points_.find(Box::at(point).grown(reach))) {
    const TiePoint& tie = area_.tie_points[index];
    if (within(distance(point, tie.place), reach) && (best == nullptr || rank(tie) < rank(*best))) best = &tie;
  }
  return best;
}

double Territory::distance_to_boundary(Point point) const {
  const auto edge = edges_.nearest(point, infinity);
  return edge ? edge->distance : infinity;
}

std::vector<double> Territory::crossings_east_of(Point from) const {
  std::vector<double> crossings;
  for (const std::uint32_t index : edges_.boxes().find({from, {infinity, from.y}})) {
    const Segment edge = edges_[index];
    if ((edge.from.y > from.y) == (edge.to.y > from.y)) continue;
    const double x = edge.at((from.y - edge.from.y) / (edge.to.y - edge.from.y)).x;
    if (x > from.x) crossings.push_back(x);
  }
  return crossings;
}

bool Territory::contains(Point point) const { return crossings_east_of(point).size() % 2 == 1; }

std::optional<Point> Territory::place_outside(const Segment& segment, double tolerance) const {
  // Between the stretches that hug the boundary, the segment is wholly inside or wholly outside.
  std::vector<Interval> hugging{{1, 1}};
  for (const std::uint32_t edge : edges_.boxes().find(segment.box().grown(tolerance))) {
    if (const Interval stretch = stretch_near(segment, edges_[edge], tolerance); !stretch.empty())
      hugging.push_back(stretch);
  }
  std::ranges::sort(hugging);
  double reached = 0;
  for (const Interval stretch : hugging) {
    if (stretch.from > reached && !contains(segment.at((reached + stretch.from) / 2))) {
      if (stretch.from == 1) return segment.to;
      return reached == 0 ? segment.from : segment.at((reached + stretch.from) / 2);
    }
    reached = std::max(reached, stretch.to);
  }
  return std::nullopt;
}

std::optional<Point> Territory::place_outside(Path path, double tolerance) const {
  if (path.size() == 1 && contains(path.front())) return std::nullopt;
  if (path.size() == 1) return is_near_boundary(path.front(), tolerance) ? std::nullopt : std::optional(path.front());
  if (edges_.boxes().find(Box::of(path).grown(tolerance)).empty()) {
    return contains(path.front()) ? std::nullopt : std::optional(midpoint(path));
  }
  for (std::size_t i = 1; i < path.size(); ++i) {
    if (path[i - 1] == path[i]) continue;
    if (const auto place = place_outside({path[i - 1], path[i]}, tolerance)) return place;
  }
  return std::nullopt;
}

std::vector<Point> Territory::crossings(Path path) const {
  std::vector<Point> places;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Segment segment{path[i - 1], path[i]};
    for (const std::uint32_t edge : edges_.boxes().find(segment.box())) {
      if (const auto place = intersection(segment, edges_[edge])) places.push_back(*place);
    }
  }
  return places;
}

Point Territory::interior_point() const {
  const Box box = Box::of(area_.boundary.front().front());
  const double y = (box.low.y + box.high.y) / 2;
  std::vector<double> crossings = crossings_east_of({-infinity, y});
  std::ranges::sort(crossings);
  Point best = box.low;
  double widest = 0;
  for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
    if (crossings[i + 1] - crossings[i] <= widest) continue;
    widest = crossings[i + 1] - crossings[i];
    best = {crossings[i] + widest / 2, y};
  }
  return best;
}

}  // namespace civicgate

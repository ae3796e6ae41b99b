#include "engine/network/segment_index.hpp"

#include <tuple>

namespace civicgate {

SegmentIndex::SegmentIndex(Path points, std::span<const std::uint32_t> segments) : points_(points) {
  std::vector<BoxIndex::Entry> entries;
  entries.reserve(segments.size());
  for (const std::uint32_t segment : segments) {
    entries.push_back({(*this)[segment].box(), segment});
    extent_.add(points[segment]);
    extent_.add(points[segment + 1]);
  }
  boxes_ = BoxIndex(entries);
}

std::vector<SegmentIndex::Hit> SegmentIndex::near(Point point, double reach) const {
  std::vector<Hit> hits;
  for (const std::uint32_t segment : boxes_.find(Box::at(point).grown(reach))) {
    if (const double away = distance(point, (*this)[segment]); within(away, reach)) hits.push_back({segment, away});
  }
  return hits;
}

std::optional<SegmentIndex::Hit> SegmentIndex::nearest(Point point, double reach, const Filter& accept) const {
  if (extent_.empty()) return std::nullopt;
  reach = std::min(reach, distance(point, extent_.low) + distance(extent_.low, extent_.high));
  // In a town the answer is usually close, so a search starts small and widens.
  constexpr double first_radius = 32;
  double radius = std::min(first_radius, reach);
  while (true) {
    std::optional<Hit> best;
    for (const Hit hit : near(point, radius)) {
      const bool is_better = !best || std::tie(hit.distance, hit.segment) < std::tie(best->distance, best->segment);
      if (is_better && (!accept || accept(hit.segment))) best = hit;
    }
    if (best || radius >= reach) return best;
    radius = std::min(radius * 4, reach);
  }
}

}  // namespace civicgate

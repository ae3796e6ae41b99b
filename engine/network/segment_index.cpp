#include "engine/network/segment_index.hpp"

namespace civicgate {

SegmentIndex::SegmentIndex(Path points, std::span<const std::uint32_t> segments) : points_(points) {
  std::vector<BoxIndex::Entry> entries;
  entries.reserve(segments.size());
  for (const std::uint32_t segment : segments) entries.push_back({(*this)[segment].box(), segment});
  boxes_ = BoxIndex(entries);
}

std::vector<SegmentIndex::Hit> SegmentIndex::near(Point point, double reach) const {
  std::vector<Hit> hits;
  boxes_.any(Box::at(point).grown(reach), [&](std::uint32_t segment) {
    if (const double away = distance(point, (*this)[segment]); within(away, reach)) hits.push_back({segment, away});
    return false;
  });
  return hits;
}

std::optional<std::uint32_t> SegmentIndex::any_near(Point point, double reach, const Filter& accept) const {
  std::optional<std::uint32_t> found;
  boxes_.any(Box::at(point).grown(reach), [&](std::uint32_t segment) {
    if ((!accept || accept(segment)) && within(distance(point, (*this)[segment]), reach)) found = segment;
    return found.has_value();
  });
  return found;
}

std::optional<SegmentIndex::Hit> SegmentIndex::nearest(Point point, double reach, const Filter& accept) const {
  const auto found = boxes_.nearest(point, reach, [&](std::uint32_t segment) {
    return !accept || accept(segment) ? distance(point, (*this)[segment]) : infinity;
  });
  return found ? std::optional(Hit{found->id, found->distance}) : std::nullopt;
}

}  // namespace civicgate

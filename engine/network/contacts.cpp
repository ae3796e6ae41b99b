#include "engine/network/contacts.hpp"

#include <algorithm>

namespace civicgate {
namespace {

template <class T>
void sort_unique(std::vector<T>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

}  // namespace

void Contacts::add(Path points, LineId a, VertexId piece_of_a, LineId b, VertexId piece_of_b,
                   const Tolerances& tolerances) {
  const Segment first{points[piece_of_a], points[piece_of_a + 1]};
  const Segment second{points[piece_of_b], points[piece_of_b + 1]};

  const std::size_t earlier_touches = touches.size();
  for (const VertexId end : {0U, 1U}) {
    if (within(distance(points[piece_of_a + end], second), tolerances.touch))
      touches.push_back({piece_of_a + end, a, b});
    if (within(distance(points[piece_of_b + end], first), tolerances.touch))
      touches.push_back({piece_of_b + end, b, a});
  }

  Segment shared;
  for (std::size_t i = earlier_touches; i < touches.size(); ++i) {
    for (std::size_t j = i + 1; j < touches.size(); ++j) {
      const Segment between{points[touches[i].vertex], points[touches[j].vertex]};
      if (between.length() > shared.length()) shared = between;
    }
  }
  if (!within(shared.length(), tolerances.shared_stretch)) overlaps.push_back({a, b, shared.at(0.5), shared.length()});

  if (const auto place = intersection(first, second)) crossings.push_back({a, b, *place});
}

void Contacts::add(const Contacts& more) {
  touches.insert(touches.end(), more.touches.begin(), more.touches.end());
  crossings.insert(crossings.end(), more.crossings.begin(), more.crossings.end());
  overlaps.insert(overlaps.end(), more.overlaps.begin(), more.overlaps.end());
}

void Contacts::finish() {
  sort_unique(touches);
  sort_unique(crossings);
  std::ranges::sort(overlaps);
  std::vector<Overlap> merged;
  for (const Overlap& piece : overlaps) {
    if (!merged.empty() && merged.back().a == piece.a && merged.back().b == piece.b) {
      merged.back().length += piece.length;
    } else {
      merged.push_back(piece);
    }
  }
  overlaps = std::move(merged);
}

bool Contacts::overlap(LineId a, LineId b) const {
  return std::ranges::binary_search(overlaps, std::pair(std::min(a, b), std::max(a, b)), {},
                                    [](const Overlap& pair) { return std::pair(pair.a, pair.b); });
}

}  // namespace civicgate

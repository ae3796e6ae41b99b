#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "engine/network/box_index.hpp"

namespace civicgate {

/// The straight pieces of many lines, searchable by place. A piece goes by the index of its first point.
/// The points must outlive it.
class SegmentIndex {
 public:
  struct Hit {
    std::uint32_t segment;
    double distance;
  };
  using Filter = std::function<bool(std::uint32_t segment)>;

  SegmentIndex() = default;
  SegmentIndex(Path points, std::span<const std::uint32_t> segments);

  Segment operator[](std::uint32_t segment) const { return {points_[segment], points_[segment + 1]}; }
  const BoxIndex& boxes() const { return boxes_; }

  /// Every piece within `reach` of the point.
  std::vector<Hit> near(Point point, double reach) const;
  /// Some accepted piece within `reach`, which is quicker to find than the nearest.
  std::optional<std::uint32_t> any_near(Point point, double reach, const Filter& accept = {}) const;
  /// The nearest accepted piece within `reach`, which may be infinite. Of equals, the first.
  std::optional<Hit> nearest(Point point, double reach, const Filter& accept = {}) const;

 private:
  Path points_;

  BoxIndex boxes_;
};

}  // namespace civicgate

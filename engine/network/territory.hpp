#pragma once

#include <optional>
#include <vector>

#include "engine/model/reference.hpp"
#include "engine/network/segment_index.hpp"

namespace civicgate {

/// An area's boundary and tie points, indexed. The area must outlive it.
class Territory {
 public:
  explicit Territory(const Area& area);
  Territory(const Territory&) = delete;
  Territory& operator=(const Territory&) = delete;
  ~Territory() = default;

  const Area& area() const { return area_; }

  /// The nearest tie point within `reach`, or null.
  const TiePoint* tie_point_near(Point point, double reach) const;
  double distance_to_boundary(Point point) const;
  bool is_near_boundary(Point point, double reach) const { return !edges_.near(point, reach).empty(); }
  /// A place on the path, or the single point, that is more than `tolerance` outside the area. Holes are outside.
  std::optional<Point> place_outside(Path path, double tolerance) const;
  /// Where the path meets the boundary.
  std::vector<Point> crossings(Path path) const;
  /// Some place well inside the area.
  Point interior_point() const;

 private:
  /// The x of each place at which the boundary crosses this height, from `from` eastward.
  std::vector<double> crossings_east_of(Point from) const;
  bool contains(Point point) const;
  std::optional<Point> place_outside(const Segment& segment, double tolerance) const;

  const Area& area_;
  std::vector<Point> vertices_;
  SegmentIndex edges_;
  BoxIndex tie_points_;
};

}  // namespace civicgate

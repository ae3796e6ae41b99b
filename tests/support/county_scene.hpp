#pragma once

#include "engine/sample/county.hpp"
#include "tests/support/scene.hpp"

namespace civicgate::test {

/// A clean county of six blocks each way, which a test spoils, and which is then written as a real geodatabase and
/// checked from that. Its junctions are 120 m apart, its boundary is 60 m beyond them, and its zones meet at x = 360.
class CountyScene {
 public:
  /// `own_settings` are lines of a profile that extends the one named.
  explicit CountyScene(const std::string& profile_name, const std::string& own_settings = {}, std::size_t version = 0);

  /// The first avenue's first block, and its first address: number 130, at 36 m along and 17 m to the left.
  sample::CountyFeature& road() { return county[LayerRole::roads].front(); }
  sample::CountyFeature& address() { return county[LayerRole::addresses].front(); }
  /// Adds a road with no addresses. Without a line, it is the diagonal of the first block.
  sample::CountyFeature& lane(const Values& values = {}, const std::vector<Point>& line = {{0, 0}, {120, 120}});
  /// Adds an address on the first avenue that names no road.
  void house(int number, Point place, const Values& values = {});
  /// The outer ring of a layer's first polygon.
  std::vector<Point>& ring(LayerRole role) { return county[role].front().parts.front(); }
  LayerSchema& layer(LayerRole role) { return *std::ranges::find(model.layers, role, &LayerSchema::role); }
  FieldSchema& field(LayerRole role, const std::string& name) {
    return *std::ranges::find(layer(role).fields, name, &FieldSchema::name);
  }

  void write() const;
  Outcome check_written() const { return {civicgate::check(profile, request), {}}; }
  Outcome check() const;

  ScratchFolder folder;
  Profile profile;
  Model model;  ///< What the geodatabase declares.
  sample::County county;
  CheckRequest request;
  std::string crs = "EPSG:4326";
};

/// On the left of a road, with no numbers on the right.
Values range(int from, int to, const std::string& parity, Values more = {});

}  // namespace civicgate::test

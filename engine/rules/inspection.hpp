#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "engine/model/submission.hpp"
#include "engine/names/dictionary.hpp"
#include "engine/network/road_network.hpp"
#include "engine/network/snapping.hpp"
#include "engine/network/territory.hpp"
#include "engine/profile/profile.hpp"

namespace civicgate {

/// Everything that the rules read. It does not change while they run, so they run side by side.
struct Inspection {
  const Profile& profile;
  const Submission& submission;
  const Layer& roads;
  const Layer& addresses;
  const RoadNetwork& network;
  std::span<const RefusedSnap> refused_snaps;
  const Territory* territory;  ///< Null without reference data.
  const Dictionary& dictionary;
  std::span<const Hamlet> hamlets;
  const LayerSizes& previous_sizes;
  std::string today;  ///< As 2026-01-15.
  /// A place in words, as a map's search box takes it: "52.27001, -113.81003".
  std::function<std::string(Point)> position;

  bool is_on_tie_point(Point place) const {
    return territory != nullptr && territory->tie_point_near(place, profile.tolerances.touch) != nullptr;
  }
};

}  // namespace civicgate

#pragma once

#include <vector>

#include "engine/profile/profile.hpp"

/// The parts of a profile that describe layers and fields.
namespace civicgate {

std::vector<LayerSchema> read_layers(const Settings& layers, const Settings& lookups);
LegacyLayer read_legacy_layer(const Settings& layer, const LayerSchema& target);

}  // namespace civicgate

#pragma once

#include <map>
#include <string>
#include <vector>

#include "engine/model/crs.hpp"
#include "engine/model/layer.hpp"

namespace civicgate {

/// A row of an exception file: findings of this code, on features of this shape, are accepted.
struct Exception {
  std::string layer;
  std::string file;
  Fid fid = 0;
  std::string code;
  std::string field;  ///< Empty for any.
  Shapes shape;       ///< One feature, in the working CRS.
};

/// Something that the member must review after the older format was converted.
struct ConversionNote {
  LayerRole layer = LayerRole::roads;
  std::optional<Row> row;  ///< Without one, it is a notice about the whole layer.
  std::string field;
  std::string message;
};

/// What got past the preliminary tests.
struct Submission {
  std::string area;
  std::string prj;  ///< The CRS as the member's files state it.
  Crs crs;
  Crs working_crs;
  std::vector<Layer> layers;  ///< In the profile's order.
  bool was_converted = false;
  std::vector<ConversionNote> conversion_notes;
  std::vector<Exception> exceptions;
  std::map<std::string, std::string> exception_files;  ///< By lower-case name, to be returned byte for byte.

  /// A profile has exactly one layer in each role.
  const Layer& layer(LayerRole role) const { return layers.at(index_of(role)); }
  Layer& layer(LayerRole role) { return layers.at(index_of(role)); }

 private:
  std::size_t index_of(LayerRole role) const {
    std::size_t index = 0;
    while (index < layers.size() && layers[index].schema->role != role) ++index;
    return index;
  }
};

}  // namespace civicgate

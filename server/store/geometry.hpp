#pragma once

#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "engine/model/reference.hpp"

/// Geometry on its way into and out of PostGIS, without loss of a digit.
namespace civicgate::store {

std::string to_ewkt(Point point, int srid);
/// A point, or one or more lines.
std::string to_ewkt(const Shapes& shapes, Row row, int srid);
std::string to_ewkt(const std::vector<Polygon>& polygons, int srid);

/// Adds a feature from a GeoJSON Point or MultiLineString, or from null.
void add_shape(const nlohmann::ordered_json& geometry, Shapes& shapes);
/// From a GeoJSON MultiPolygon.
std::vector<Polygon> to_polygons(const nlohmann::ordered_json& geometry);

}  // namespace civicgate::store

#include "server/store/geometry.hpp"

#include <fmt/core.h>

#include "engine/model/json.hpp"
#include "engine/model/text.hpp"

namespace civicgate::store {
namespace {

std::string coordinates(Path points) {
  std::string text = "(";
  for (const Point point : points)
    fmt::format_to(std::back_inserter(text), "{}{} {}", text.size() > 1 ? "," : "", point.x, point.y);
  return text + ')';
}

}  // namespace

std::string to_ewkt(Point point, int srid) { return fmt::format("SRID={};POINT({} {})", srid, point.x, point.y); }

std::string to_ewkt(Path line, int srid) { return fmt::format("SRID={};LINESTRING{}", srid, coordinates(line)); }

std::string to_ewkt(const std::vector<Polygon>& polygons, int srid) {
  std::vector<std::string> parts;
  for (const Polygon& polygon : polygons) {
    std::vector<std::string> rings;
    for (const Ring& ring : polygon) rings.push_back(coordinates(ring));
    parts.push_back('(' + joined(rings, ",") + ')');
  }
  return fmt::format("SRID={};MULTIPOLYGON({})", srid, joined(parts, ","));
}

std::vector<Polygon> to_polygons(const Json& geometry) {
  std::vector<Polygon> polygons;
  for (const Json& rings : geometry.at("coordinates")) {
    Polygon& polygon = polygons.emplace_back();
    for (const Json& points : rings) {
      Ring& ring = polygon.emplace_back();
      for (const Json& point : points) ring.push_back({point.at(0), point.at(1)});
    }
  }
  return polygons;
}

}  // namespace civicgate::store

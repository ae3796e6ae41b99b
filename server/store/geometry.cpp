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

std::string to_ewkt(const Shapes& shapes, Row row, int srid) {
  if (shapes.points_of(row).size() == 1) return to_ewkt(shapes.points_of(row).front(), srid);
  std::vector<std::string> lines;
  for (const Path part : shapes.parts_of(row)) lines.push_back(coordinates(part));
  return fmt::format("SRID={};MULTILINESTRING({})", srid, joined(lines, ","));
}

std::string to_ewkt(const std::vector<Polygon>& polygons, int srid) {
  std::vector<std::string> parts;
  for (const Polygon& polygon : polygons) {
    std::vector<std::string> rings;
    for (const Ring& ring : polygon) rings.push_back(coordinates(ring));
    parts.push_back('(' + joined(rings, ",") + ')');
  }
  return fmt::format("SRID={};MULTIPOLYGON({})", srid, joined(parts, ","));
}

void add_shape(const Json& geometry, Shapes& shapes) {
  const Json numbers = geometry.is_null() ? Json::array() : geometry.at("coordinates");
  const bool is_point = !numbers.empty() && numbers[0].is_number();
  for (const Json& part : is_point ? Json::array({Json::array({numbers})}) : numbers) {
    for (const Json& point : part) shapes.points.push_back({point.at(0), point.at(1)});
    shapes.end_part();
  }
  shapes.end_row();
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

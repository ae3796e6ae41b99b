#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "engine/model/reference.hpp"

class GDALDataset;
class OGRFeature;
class OGRLayer;

/// GeoPackages through GDAL, whose headers stay behind this one. Failures throw UsageError.
namespace civicgate {

struct DatasetCloser {
  void operator()(GDALDataset* dataset) const;
};

/// A feature being read. A field that its layer lacks reads as empty.
class GeoPackageRow {
 public:
  explicit GeoPackageRow(const OGRFeature& feature) : feature_(feature) {}

  std::int64_t fid() const;
  std::string text(std::string_view field) const;
  std::optional<Point> point() const;
  std::vector<Polygon> polygons() const;

 private:
  const OGRFeature& feature_;
};

class GeoPackageReader {
 public:
  explicit GeoPackageReader(std::filesystem::path path);

  bool has(const std::string& layer) const;
  /// The layer's CRS as well-known text; empty where it has none.
  std::string crs(const std::string& layer) const;
  /// When any layer last changed, in ISO 8601.
  std::string last_change() const;
  /// Visits each row of a layer that must have these fields. A layer that is absent has no rows.
  void read(const std::string& layer, const std::vector<std::string>& fields,
            const std::function<void(const GeoPackageRow&)>& visit) const;

 private:
  std::filesystem::path path_;
  std::unique_ptr<GDALDataset, DatasetCloser> dataset_;
};

class GeoPackageWriter {
 public:
  enum class Geometry : std::uint8_t { none, point, multipolygon };
  struct FieldSpec {
    std::string name;
    bool is_integer = false;
  };
  using Shape = std::variant<std::monostate, Point, const std::vector<Polygon>*>;

  /// Replaces any file at that path. `crs` is a definition such as "EPSG:3400"; `date`, where given, is recorded as
  /// the time of the last change.
  GeoPackageWriter(std::filesystem::path path, std::string crs, std::string date = {});

  void start_layer(const std::string& name, Geometry geometry, const std::vector<FieldSpec>& fields);
  /// Adds to the layer last started. An empty value is null.
  void add(const Shape& shape, const std::vector<std::string>& values);
  void close();

 private:
  void require(bool done) const;

  std::filesystem::path path_;
  std::string crs_;
  std::string date_;
  std::unique_ptr<GDALDataset, DatasetCloser> dataset_;
  OGRLayer* layer_ = nullptr;
};

}  // namespace civicgate

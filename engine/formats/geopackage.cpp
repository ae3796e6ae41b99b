#include "engine/formats/geopackage.hpp"

#include <array>
#include <mutex>

#include <fmt/core.h>
#include <ogrsf_frmts.h>

#include "engine/model/errors.hpp"
#include "engine/model/handle.hpp"
#include "engine/model/text.hpp"

namespace civicgate {
namespace {

/// No other driver is ever registered, so a file that only claims to be a GeoPackage cannot make GDAL read others.
GDALDriver& driver() {
  static std::once_flag registered;
  std::call_once(registered, [] {
    CPLSetErrorHandler(CPLQuietErrorHandler);
    RegisterOGRGeoPackage();
  });
  return *GetGDALDriverManager()->GetDriverByName("GPKG");
}

std::unique_ptr<OGRGeometry> to_geometry(const GeoPackageWriter::Shape& shape) {
  if (const auto* point = std::get_if<Point>(&shape)) return std::make_unique<OGRPoint>(point->x, point->y);
  const auto* polygons = std::get_if<const std::vector<Polygon>*>(&shape);
  if (polygons == nullptr) return nullptr;
  auto all = std::make_unique<OGRMultiPolygon>();
  for (const Polygon& rings : **polygons) {
    OGRPolygon polygon;
    for (const Ring& points : rings) {
      OGRLinearRing ring;
      for (const Point point : points) ring.addPoint(point.x, point.y);
      polygon.addRing(&ring);
    }
    all->addGeometry(&polygon);
  }
  return all;
}

}  // namespace

void DatasetCloser::operator()(GDALDataset* dataset) const { GDALClose(dataset); }

std::int64_t GeoPackageRow::fid() const { return feature_.GetFID(); }

std::string GeoPackageRow::text(std::string_view field) const {
  const int index = feature_.GetFieldIndex(std::string(field).c_str());
  return index < 0 ? "" : repaired_utf8(trimmed(feature_.GetFieldAsString(index)));
}

std::optional<Point> GeoPackageRow::point() const {
  const OGRGeometry* geometry = feature_.GetGeometryRef();
  if (geometry == nullptr || geometry->IsEmpty() != 0) return std::nullopt;
  OGREnvelope extent;
  geometry->getEnvelope(&extent);
  const Point point{extent.MinX, extent.MinY};
  return point.is_finite() && point == Point{extent.MaxX, extent.MaxY} ? std::optional(point) : std::nullopt;
}

std::vector<Polygon> GeoPackageRow::polygons() const {
  const OGRGeometry* geometry = feature_.GetGeometryRef();
  if (geometry == nullptr) return {};
  const std::unique_ptr<OGRGeometry> all(OGRGeometryFactory::forceTo(geometry->clone(), wkbMultiPolygon));
  if (!all || wkbFlatten(all->getGeometryType()) != wkbMultiPolygon) return {};
  all->closeRings();
  std::vector<Polygon> polygons;
  for (const OGRPolygon* polygon : *all->toMultiPolygon()) {
    if (polygon->IsEmpty() != 0) continue;
    Polygon& rings = polygons.emplace_back();
    for (const OGRLinearRing* ring : *polygon) {
      Ring& points = rings.emplace_back();
      for (int i = 0; i < ring->getNumPoints(); ++i) points.push_back({ring->getX(i), ring->getY(i)});
    }
  }
  return polygons;
}

GeoPackageReader::GeoPackageReader(std::filesystem::path path) : path_(std::move(path)) {
  if (!std::filesystem::is_regular_file(path_)) throw UsageError(fmt::format("There is no file {}.", path_.string()));
  const std::array<const char*, 2> allowed{driver().GetDescription(), nullptr};
  dataset_.reset(GDALDataset::Open(std::filesystem::absolute(path_).c_str(), GDAL_OF_VECTOR, allowed.data()));
  if (!dataset_) throw UsageError(fmt::format("{} is not a GeoPackage, or is damaged.", path_.string()));
}

bool GeoPackageReader::has(const std::string& layer) const {
  return dataset_->GetLayerByName(layer.c_str()) != nullptr;
}

std::string GeoPackageReader::crs(const std::string& layer) const {
  const OGRSpatialReference* crs = dataset_->GetLayerByName(layer.c_str())->GetSpatialRef();
  char* text = nullptr;
  if (crs != nullptr) crs->exportToWkt(&text);
  const Handle<char, VSIFree> owner(text);
  return text != nullptr ? text : "";
}

std::string GeoPackageReader::last_change() const {
  OGRLayer* result = dataset_->ExecuteSQL(
      "SELECT strftime('%Y-%m-%dT%H:%M:%SZ', max(last_change)) AS date FROM gpkg_contents", nullptr, nullptr);
  if (result == nullptr) return "";
  const OGRFeatureUniquePtr row(result->GetNextFeature());
  std::string date = row ? GeoPackageRow(*row).text("date") : "";
  dataset_->ReleaseResultSet(result);
  return date;
}

void GeoPackageReader::read(const std::string& layer, const std::vector<std::string>& fields,
                            const std::function<void(const GeoPackageRow&)>& visit) const {
  OGRLayer* source = dataset_->GetLayerByName(layer.c_str());
  if (source == nullptr) return;
  for (const std::string& field : fields) {
    if (source->GetLayerDefn()->GetFieldIndex(field.c_str()) < 0) {
      throw UsageError(fmt::format("The layer {} of {} has no field {}.", layer, path_.string(), field));
    }
  }
  CPLErrorReset();
  for (const auto& feature : *source) visit(GeoPackageRow(*feature));
  if (CPLGetLastErrorType() >= CE_Failure) {
    throw UsageError(fmt::format("The layer {} of {} is damaged: {}", layer, path_.string(), CPLGetLastErrorMsg()));
  }
}

GeoPackageWriter::GeoPackageWriter(std::filesystem::path path, std::string crs, std::string date)
    : path_(std::filesystem::absolute(path)), crs_(std::move(crs)), date_(std::move(date)) {
  std::filesystem::remove(path_);
  // The file can be made again at any time, so it need not be flushed to disk.
  const CPLConfigOptionSetter unsynchronised("OGR_SQLITE_SYNCHRONOUS", "OFF", false);
  dataset_.reset(driver().Create(path_.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
  require(dataset_ && dataset_->StartTransaction() == OGRERR_NONE);
}

void GeoPackageWriter::start_layer(const std::string& name, Geometry geometry, const std::vector<FieldSpec>& fields) {
  constexpr std::array types{wkbNone, wkbPoint, wkbMultiPolygon};
  OGRSpatialReference crs;
  crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  require(crs.SetFromUserInput(crs_.c_str()) == OGRERR_NONE);
  layer_ = dataset_->CreateLayer(name.c_str(), geometry == Geometry::none ? nullptr : &crs,
                                 types.at(static_cast<std::size_t>(geometry)));
  require(layer_ != nullptr);
  for (const FieldSpec& field : fields) {
    OGRFieldDefn definition(field.name.c_str(), field.is_integer ? OFTInteger64 : OFTString);
    require(layer_->CreateField(&definition) == OGRERR_NONE);
  }
}

void GeoPackageWriter::add(const Shape& shape, const std::vector<std::string>& values) {
  OGRFeature feature(layer_->GetLayerDefn());
  if (auto geometry = to_geometry(shape)) feature.SetGeometryDirectly(geometry.release());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i].empty()) {
      feature.SetFieldNull(static_cast<int>(i));
    } else {
      feature.SetField(static_cast<int>(i), values[i].c_str());
    }
  }
  require(layer_->CreateFeature(&feature) == OGRERR_NONE);
}

void GeoPackageWriter::close() {
  const CPLConfigOptionSetter dated("OGR_CURRENT_DATE", date_.empty() ? nullptr : date_.c_str(), false);
  require(dataset_->CommitTransaction() == OGRERR_NONE);
  CPLErrorReset();
  dataset_.reset();
  require(CPLGetLastErrorType() < CE_Failure);
}

void GeoPackageWriter::require(bool done) const {
  if (!done) throw UsageError(fmt::format("Cannot write {}: {}", path_.string(), CPLGetLastErrorMsg()));
}

}  // namespace civicgate

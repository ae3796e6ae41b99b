#include "engine/output/findings_table.hpp"

#include <fmt/core.h>

#include "engine/formats/csv.hpp"
#include "engine/formats/files.hpp"
#include "engine/formats/gis_writer.hpp"
#include "engine/model/text.hpp"

namespace civicgate {
namespace {

std::vector<std::string> cells_of(const Finding& finding) {
  std::vector<std::string> related;
  for (const Fid fid : finding.related) related.push_back(std::to_string(fid));
  return {finding.code,   std::string(to_string(finding.severity)),
          finding.layer,  finding.fid ? std::to_string(*finding.fid) : "",
          finding.field,  joined(related),
          finding.message};
}

}  // namespace

void write_findings_csv(const std::filesystem::path& path, const Report& report) {
  OutputFile file(path);
  file.write(csv_byte_order_mark);
  file.write(csv_line(split("code severity layer fid field related message lon lat")));
  for (const Finding& finding : report.findings) {
    std::vector<std::string> cells = cells_of(finding);
    for (const auto axis : {&Point::x, &Point::y})
      cells.push_back(finding.lon_lat ? fmt::format("{:.8f}", (*finding.lon_lat).*axis) : "");
    file.write(csv_line(cells));
  }
  file.close();
}

void write_findings_geopackage(const std::filesystem::path& path, const Report& report, const std::string& crs) {
  GisWriter file(path, crs);
  // Not "fid", which QGIS and GDAL take for a GeoPackage's own key when the layer is copied.
  file.start_layer(
      {"findings",
       ShapeKind::point,
       {{"code"}, {"severity"}, {"layer"}, {"record", GisType::long_integer}, {"field"}, {"related"}, {"message"}}});
  for (const Finding& finding : report.findings) {
    file.add(finding.place ? GisWriter::Shape(*finding.place) : GisWriter::Shape(), cells_of(finding));
  }
  file.close();
}

}  // namespace civicgate

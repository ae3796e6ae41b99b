#pragma once

#include <filesystem>
#include <string>

#include "engine/model/report.hpp"

/// The findings as a table, for a spreadsheet and for a GIS.
namespace civicgate {

void write_findings_csv(const std::filesystem::path& path, const Report& report);
/// `crs` is the definition of the working CRS.
void write_findings_geopackage(const std::filesystem::path& path, const Report& report, const std::string& crs);

}  // namespace civicgate

#include <fmt/core.h>

#include "engine/formats/csv.hpp"
#include "engine/formats/files.hpp"
#include "engine/formats/package.hpp"
#include "engine/formats/reference_file.hpp"
#include "engine/model/text.hpp"
#include "engine/output/boundary_files.hpp"
#include "engine/output/empty_files.hpp"
#include "engine/rules/catalogue.hpp"
#include "server/api/route.hpp"
#include "server/system/scratch_folder.hpp"

namespace civicgate::api {
namespace {

http::Response grid_table(const Call& call) {
  const std::vector<std::string> columns = split("area name status submission submitted_at last_pass last_pass_at");
  std::string text = std::string(csv_byte_order_mark) + csv_line(split(joined(columns) + " errors errors_by_code"));
  for (const Record& row : store::grid(call.sql, call.user)) {
    std::vector<std::string> cells;
    cells.reserve(columns.size());
    for (const std::string& column : columns) cells.push_back(row.text(column));
    int total = 0;
    std::vector<std::string> by_code;
    for (const Json& rule : row.json("counts")) {
      const int errors = rule["errors"];
      total += errors;
      if (errors > 0) by_code.push_back(fmt::format("{} x{}", rule["code"].get<std::string>(), errors));
    }
    cells.insert(cells.end(), {std::to_string(total), joined(by_code, ", ")});
    text += csv_line(cells);
  }
  return http::download("grid.csv", http::Body(std::move(text)));
}

std::string expected_files(const Profile& profile, const std::string& area) {
  std::vector<std::string> names;
  for (const LayerSchema& layer : profile.layers) names.push_back(fmt::format("{}_{}", layer.name, area));
  return fmt::format("One zip of the shapefiles {}, each with its .shp, .shx, .dbf and .prj, and not in a folder.",
                     listed(names));
}

http::Response describe_area(const Call& call) {
  Json area = store::describe_area(call.sql, call.area.code).to_json();
  Json& optional = area["optional_rules"] = Json::array();
  for (const RuleExplanation& rule : explain_rules(call.profile())) {
    if (rule.optional) optional.push_back({{"code", rule.code}, {"title", rule.title}});
  }
  area["expects"] = expected_files(call.profile(), call.area.code);
  area["max_upload_bytes"] = call.services.config.max_upload_bytes;
  return http::json_response(area);
}

http::Response reference_file(const Call& call) {
  const ScratchFolder folder;
  write_reference(folder / "reference.gpkg", store::reference_for(call.sql, call.area.code),
                  call.profile().working_crs);
  return http::download(fmt::format("reference_{}.gpkg", call.area.code),
                        http::Body(read_file(folder / "reference.gpkg")));
}

http::Response zip_of(const std::string& name, const std::function<void(const std::filesystem::path&)>& write_into) {
  const ScratchFolder folder;
  std::filesystem::create_directory(folder / "files");
  write_into(folder / "files");
  write_zip(folder / name, folder / "files");
  return http::download(name, http::Body(read_file(folder / name)));
}

http::Response boundary(const Call& call) {
  return zip_of(fmt::format("boundary_{}.zip", call.area.code), [&](const std::filesystem::path& folder) {
    write_boundary_files(folder, store::reference_for(call.sql, call.area.code).areas.at(0),
                         call.profile().working_crs);
  });
}

http::Response empty_files(const Call& call) {
  return zip_of(fmt::format("template_{}.zip", call.area.code), [&](const std::filesystem::path& folder) {
    write_empty_files(folder, call.profile(), call.area.code, call.profile().working_crs);
  });
}

}  // namespace

Routes area_routes() {
  return {
      {"GET", "/api/v1/grid", Access::signed_in, "The review grid, of the areas that the caller may see",
       [](const Call& call) { return listing("areas", store::grid(call.sql, call.user)); }},
      {"GET", "/api/v1/grid.csv", Access::signed_in, "The same, for a spreadsheet", grid_table},
      {"GET", "/api/v1/outlines", Access::signed_in, "The caller's areas, simplified for a map",
       [](const Call& call) { return listing("areas", store::outlines(call.sql, call.user)); }},
      {"GET", "/api/v1/areas/{area}", Access::member, "An area's fields and optional tests", describe_area},
      {"GET", "/api/v1/areas/{area}/reference.gpkg", Access::member, "Its reference file, for check", reference_file},
      {"GET", "/api/v1/areas/{area}/boundary.zip", Access::member, "Its boundary and tie points, as shapefiles",
       boundary},
      {"GET", "/api/v1/areas/{area}/template.zip", Access::member, "Empty shapefiles with the right names and fields",
       empty_files},
  };
}

}  // namespace civicgate::api

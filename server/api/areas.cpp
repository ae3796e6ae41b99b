#include <fmt/core.h>

#include "engine/formats/files.hpp"
#include "engine/formats/reference_file.hpp"
#include "server/api/route.hpp"
#include "server/system/scratch_folder.hpp"

namespace civicgate::api {
namespace {

http::Response grid(const Call& call) { return http::json_response({{"areas", store::grid(call.sql, call.user).to_json()}}); }

http::Response reference_file(const Call& call) {
  const ScratchFolder folder;
  write_reference(folder / "reference.gpkg", store::reference_for(call.sql, call.area.code), call.profile().working_crs);
  return http::download(fmt::format("reference_{}.gpkg", call.area.code), http::Body(read_file(folder / "reference.gpkg")));
}

}  // namespace

Routes area_routes() {
  return {
      {"GET", "/api/v1/grid", Access::signed_in, "The review grid, of the areas that the caller may see", grid},
      {"GET", "/api/v1/areas/{area}/reference.gpkg", Access::member, "The area's reference file, for check", reference_file},
  };
}

}  // namespace civicgate::api

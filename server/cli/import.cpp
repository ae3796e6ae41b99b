#include "server/store/import.hpp"

#include <fmt/core.h>

#include "engine/formats/gis_reader.hpp"
#include "engine/formats/reference_file.hpp"
#include "engine/model/text.hpp"
#include "server/cli/commands.hpp"
#include "server/services.hpp"

namespace civicgate::cli {
namespace {

ImportData read_import(const std::filesystem::path& path, const Profile& profile) {
  Reference reference = read_reference(path, profile.working_crs);
  const GisReader file(path);
  ImportData data{srid_of(profile), profile.name, {}, {}, {}, {}};
  std::vector<InArea<TiePoint>> tie_points;
  std::vector<InArea<StreetName>> names;
  for (const Area& area : reference.areas) {
    for (const TiePoint& tie : area.tie_points) tie_points.push_back({area.code, tie});
    for (const StreetName& name : area.street_names) names.push_back({area.code, name});
  }
  data.areas = std::move(reference.areas);
  if (file.has("tie_points")) data.tie_points = std::move(tie_points);
  if (file.has("hamlets")) data.hamlets = std::move(reference.hamlets);
  if (file.has("street_names")) data.street_names = std::move(names);
  return data;
}

int run_import(const Arguments& arguments) {
  Services services(chosen_config(arguments));
  std::vector<ImportData> files;
  for (const std::string& path : arguments.all("FILE")) files.push_back(read_import(path, services.profiles.get("")));
  const std::string summary = services.database.transact([&](Transaction& sql) {
    std::string text;
    for (const ImportData& data : files) {
      for (const ImportChanges& changes : store::import_reference(sql, data, arguments.has("--replace"))) {
        text += fmt::format("{}: {} given, {} added, {} changed, {} removed\n", changes.kind,
                            with_commas(changes.given), with_commas(changes.added.size()),
                            with_commas(changes.changed.size()), with_commas(changes.removed.size()));
      }
    }
    return text;
  });
  fmt::print("{}", summary);
  return exit_status::success;
}

}  // namespace

Command import_command() {
  return {"import", "Load boundaries, tie points, hamlets and street names",
          with_database_options({{"FILE", "PATH", "A reference file", Option::Count::at_least_one},
                                 {"--replace", "", "Also remove what the file lacks, in the areas that it covers"}}),
          run_import};
}

}  // namespace civicgate::cli

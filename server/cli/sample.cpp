#include <fmt/core.h>

#include "engine/sample/province.hpp"
#include "server/cli/commands.hpp"

namespace civicgate::cli {
namespace {

int run_sample(const Arguments& arguments) {
  const std::filesystem::path folder = arguments.text("--out");
  const sample::ProvincePlan plan{static_cast<int>(arguments.number("--towns", 1, 1, 1000)),
                                  static_cast<int>(arguments.number("--blocks", 10, 6, 500))};

  sample::write_province(folder, plan, chosen_profile({}));
  fmt::print("Wrote reference.gpkg, and each town's AREA-faulty.zip and AREA-mended.zip, in {}\n", folder.string());
  return exit_status::success;
}

}  // namespace

Command sample_command() {
  return {"sample",
          "Generate made-up towns to try the program on",
          {{"--out", "DIR", "Where to write them", Option::Count::required},
           {"--towns", "N", "How many neighbours, from twn_0001 on. The default is 1"},
           {"--blocks", "N", "City blocks along each side of a town. The default is 10"}},
          run_sample};
}

}  // namespace civicgate::cli

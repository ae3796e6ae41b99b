#include <fmt/core.h>

#include "server/cli/commands.hpp"
#include "server/jobs/nightly.hpp"

namespace civicgate::cli {
namespace {

int run_audit(const Arguments& arguments) {
  Services services(chosen_config(arguments));
  const std::vector<std::string> lines =
      services.database.transact([&](Transaction& sql) { return audit(sql, services); });
  for (const std::string& line : lines) fmt::print("{}\n", line);
  fmt::print("{}\n", lines.empty() ? "The audits found nothing."
                                   : "Each is on the map at " + services.config.public_url + "/audits");
  const bool has_errors =
      std::ranges::any_of(lines, [](const std::string& line) { return line.find(" error") != std::string::npos; });
  return has_errors ? exit_status::data_has_errors : exit_status::success;
}

}  // namespace

Command audit_command() {
  return {"audit", "Run the nightly audits now",
          with_database_options({{"--public-url", "URL", "Where the daemon is reached, for the link"}}), run_audit};
}

}  // namespace civicgate::cli

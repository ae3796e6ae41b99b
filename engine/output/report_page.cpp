#include "engine/output/report_page.hpp"

#include <sstream>

#include "engine/formats/files.hpp"
#include "engine/formats/template.hpp"

namespace civicgate {
namespace {

/// JSON has a < only inside strings, where it can be escaped, and no text can then close the script element.
std::string safe_in_script(const std::string& json) {
  std::string safe;
  safe.reserve(json.size());
  for (const char character : json) {
    if (character == '<') {
      safe += "\\u003c";
    } else {
      safe += character;
    }
  }
  return safe;
}

/// The modules become one, so each must import on single lines and keep its top-level names distinct.
std::string bundled(const std::filesystem::path& folder, std::initializer_list<const char*> modules) {
  std::string script;
  for (const char* module : modules) {
    std::istringstream lines(read_file(folder / module));
    for (std::string line; std::getline(lines, line);) {
      if (!line.starts_with("import ")) script += line + '\n';
    }
  }
  return script;
}

}  // namespace

std::string report_page(const std::filesystem::path& web_folder, const std::string& report_json,
                        const std::string& map_json) {
  return render_template(
      web_folder / "report.mustache",
      {{"styles", read_file(web_folder / "leaflet.css") + read_file(web_folder / "theme.css") +
                      read_file(web_folder / "explorer.css")},
       {"leaflet", read_file(web_folder / "leaflet.js")},
       {"script", bundled(web_folder, {"dom.js", "canvas-layer.js", "findings-map.js", "findings-table.js",
                                       "explorer.js", "overview.js", "report.js"})},
       {"report", safe_in_script(report_json)},
       {"map", safe_in_script(map_json)}});
}

}  // namespace civicgate

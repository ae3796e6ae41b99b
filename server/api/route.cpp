#include "server/api/route.hpp"

#include <fmt/core.h>

#include "engine/model/text.hpp"
#include "server/http/multipart.hpp"

namespace civicgate::api {

std::int64_t Call::id(const std::string& placeholder) const {
  const auto number = parse_integer(placeholders.at(placeholder));
  if (!number) throw http::Problem(404, "An id is a whole number.");
  return *number;
}

bool Call::flag(const std::string& parameter) const {
  if (!request.query.contains(parameter)) return false;
  const std::string value = ascii_lower(request.parameter(parameter));
  if (value == "true" || value == "1" || value.empty()) return true;
  if (value == "false" || value == "0") return false;
  throw http::Problem(400, fmt::format("{} must be true or false.", parameter));
}

std::string_view Call::file() const {
  const std::string type = request.header("content-type");
  const auto bytes = http::is_multipart(type) ? http::find_part(type, request.body.view(), "file") : request.body.view();
  if (!bytes) throw http::Problem(400, "The form has no part named file.");
  if (bytes->empty()) throw http::Problem(400, "No file came. Send it as the body, or as the part named file of a multipart form.");
  return *bytes;
}

const Routes& all_routes() {
  static const Routes all = [] {
    Routes routes;
    for (const Routes& some : {submission_routes(), area_routes(), service_routes()}) {
      routes.insert(routes.end(), some.begin(), some.end());
    }
    return routes;
  }();
  return all;
}

}  // namespace civicgate::api

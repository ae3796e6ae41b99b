#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "server/http/body.hpp"

namespace civicgate::http {

struct Request {
  std::string method;
  std::string path;                            ///< Still percent-encoded.
  std::map<std::string, std::string> query;    ///< Decoded.
  std::map<std::string, std::string> headers;  ///< By lower-case name.
  std::string peer;                            ///< The client's address.
  Body body;

  /// Splits a request target into `path` and `query`.
  void set_target(std::string_view target);
  /// Each is empty where absent.
  std::string header(const std::string& name) const;
  std::string parameter(const std::string& name) const;
  std::string cookie(std::string_view name) const;
};

struct Response {
  unsigned status = 200;
  std::vector<std::pair<std::string, std::string>> headers{};
  Body body{};

  Response&& with(std::string name, std::string value) && {
    headers.emplace_back(std::move(name), std::move(value));
    return std::move(*this);
  }
};

/// Ends a request with an application/problem+json answer. The text is for the caller.
class Problem : public std::runtime_error {
 public:
  Problem(unsigned status, const std::string& detail) : std::runtime_error(detail), status_(status) {}

  Response response() const;

 private:
  unsigned status_;
};

Response json_response(const nlohmann::ordered_json& json, unsigned status = 200);
Response content(std::string type, Body body);
/// Saved under `name`, from whose ending the type is taken.
Response download(const std::string& name, Body body);
std::string content_type_of(std::string_view file_name);

std::string percent_decoded(std::string_view text);

}  // namespace civicgate::http

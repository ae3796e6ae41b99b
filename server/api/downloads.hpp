#pragma once

#include "server/api/route.hpp"

namespace civicgate::api {

/// Throws http::Problem where the submission has no such file.
http::Body stored_file(const Call& call, std::int64_t submission, std::string_view name);
http::Body body_of(const std::filesystem::path& file);

}  // namespace civicgate::api

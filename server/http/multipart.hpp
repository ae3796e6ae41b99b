#pragma once

#include <optional>
#include <string_view>

namespace civicgate::http {

bool is_multipart(std::string_view content_type);

/// The content of a multipart/form-data body's first part of that name, as a view into the body; nothing where there
/// is none. Throws Problem where the body is malformed or cut short.
std::optional<std::string_view> find_part(std::string_view content_type, std::string_view body, std::string_view name);

}  // namespace civicgate::http

#pragma once

#include <string>
#include <string_view>

namespace civicgate {

/// 256 random bits, safe in a URL, a header and a shell.
std::string random_token();
/// Takes the same time wherever they differ.
bool secrets_equal(std::string_view a, std::string_view b);

/// Argon2id, with its salt and costs in the text.
std::string hash_password(std::string_view password);
/// An empty hash matches nothing, but takes as long to say so.
bool password_matches(std::string_view password, const std::string& hash);

std::string base64(std::string_view bytes);
/// Empty where the text is not base 64.
std::string from_base64(std::string_view text);

}  // namespace civicgate

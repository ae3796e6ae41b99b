#pragma once

#include <optional>
#include <string>

#include "server/store/users.hpp"

namespace civicgate {

/// A token lasts until it is revoked, and a session for 12 hours. A link chooses a password and an entry link signs
/// in without one, each within 24 hours.
enum class Credential : std::uint8_t { token, link, session, entry };

namespace store {

/// Returns the secret, of which only a hash is kept.
std::string issue(Transaction& sql, const User& user, Credential kind, const std::string& label = {});
/// Nobody, where the secret is unknown or has expired, or its user is disabled.
std::optional<User> holder_of(Transaction& sql, Credential kind, std::string_view secret);
/// Whether there was one to revoke.
bool revoke(Transaction& sql, std::string_view secret);
void revoke_all(Transaction& sql, const User& user, Credential kind);

/// Of one user, or of all.
Rows list_tokens(Transaction& sql, std::optional<std::int64_t> user);
bool revoke_token(Transaction& sql, std::int64_t id, std::optional<std::int64_t> user);

/// A one-time link for choosing a password, in place of any earlier one.
std::string password_link(Transaction& sql, const User& user, const std::string& public_url);

}  // namespace store
}  // namespace civicgate

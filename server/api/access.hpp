#pragma once

#include "server/api/route.hpp"

namespace civicgate::api {

/// Finds the call's user, area and submission. Throws http::Problem unless that user may call the route.
void let_in(Call& call, Access access);

/// The secret in the request's cookie, or nothing.
std::string session_of(const Call& call);
/// What a page must send as X-CSRF-Token with any change. Another site can neither read nor work it out.
std::string csrf_token(const Call& call);
/// Sets the cookie, or clears it where `session` is empty.
http::Response with_session(const Call& call, http::Response response, const std::string& session);

/// Throws the same http::Problem whether the area is another's or does not exist.
AreaEntry area_worked_on(const Call& call, const std::string& code);

}  // namespace civicgate::api

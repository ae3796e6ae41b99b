#pragma once

#include "server/api/route.hpp"

namespace civicgate::api {

/// Finds the call's user, area and submission. Throws http::Problem unless that user may call the route.
void let_in(Call& call, Access access);

/// Throws the same http::Problem whether the area is another's or does not exist.
AreaEntry area_worked_on(const Call& call, const std::string& code);

}  // namespace civicgate::api

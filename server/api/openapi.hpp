#pragma once

#include "server/api/route.hpp"

namespace civicgate::api {

/// OpenAPI 3.0.
Json openapi_document(const Routes& routes);

}  // namespace civicgate::api

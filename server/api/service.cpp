#include "server/api/openapi.hpp"
#include "server/store/upkeep.hpp"

namespace civicgate::api {
namespace {

http::Response all_is_well() { return http::json_response({{"status", "ok"}}); }

}  // namespace

Routes service_routes() {
  return {
      {.method = "GET",
       .path = "/healthz",
       .access = Access::anyone,
       .summary = "Whether the daemon is alive",
       .answer_at_once = [](const http::Request&) { return all_is_well(); }},
      // The router has begun a transaction, so the database answers.
      {"GET", "/readyz", Access::anyone, "Whether the database can be reached",
       [](const Call&) { return all_is_well(); }},
      {"GET", "/metrics", Access::admin, "The queue, outcomes and mail, for Prometheus",
       [](const Call& call) {
         return http::content("text/plain; version=0.0.4", http::Body(store::metrics(call.sql)));
       }},
      {.method = "GET",
       .path = "/api/v1/openapi.json",
       .access = Access::anyone,
       .summary = "This document",
       .answer_at_once = [](const http::Request&) { return http::json_response(openapi_document(all_routes())); }},
  };
}

}  // namespace civicgate::api

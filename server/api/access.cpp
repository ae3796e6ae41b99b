#include "server/api/access.hpp"

#include <fmt/core.h>

#include "engine/model/text.hpp"
#include "server/store/credentials.hpp"

namespace civicgate::api {
namespace {

User caller(const Call& call) {
  const std::vector<std::string> words = split(call.request.header("authorization"));
  if (words.size() != 2 || ascii_lower(words[0]) != "bearer") throw http::Problem(401, "Send the header Authorization: Bearer TOKEN.");
  auto user = store::holder_of(call.sql, Credential::token, words[1]);
  if (!user) throw http::Problem(401, "The token is unknown, or was revoked.");
  return *std::move(user);
}

void find_submission(Call& call) {
  auto submission = store::find_submission(call.sql, call.id("submission"));
  if (!submission || !call.user.works_on(submission->order.area)) throw http::Problem(404, "You have no such submission.");
  call.submission = *std::move(submission);
  call.area = store::require_area(call.sql, call.submission.order.area);
}

}  // namespace

AreaEntry area_worked_on(const Call& call, const std::string& code) {
  if (!call.user.works_on(ascii_lower(code))) throw http::Problem(403, fmt::format("You are not a member for the area {}.", code));
  auto area = store::find_area(call.sql, code);
  if (!area) throw http::Problem(404, fmt::format("There is no area {}.", code));
  return *std::move(area);
}

void let_in(Call& call, Access access) {
  if (access == Access::anyone) return;
  call.user = caller(call);
  if (access == Access::admin && !call.user.is_admin()) throw http::Problem(403, "Only an administrator may do this.");
  if (call.placeholders.contains("submission")) find_submission(call);
  if (call.placeholders.contains("area")) call.area = area_worked_on(call, call.placeholders.at("area"));
}

}  // namespace civicgate::api

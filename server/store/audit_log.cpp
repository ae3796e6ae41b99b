#include "server/store/audit_log.hpp"

namespace civicgate::store {

void log_change(Transaction& sql, std::string_view actor, const std::string& area, const std::string& action) {
  sql.run("INSERT INTO audit_log (actor, area_code, action) VALUES ($1, nullif($2, ''), $3)", {actor, area, action});
}

Rows logged_changes(Transaction& sql, const std::string& text, std::optional<std::int64_t> before) {
  return sql.run(R"(
    SELECT id, at, actor, area_code AS area, action FROM audit_log
    WHERE coalesce(id < $2::bigint, true) AND strpos(lower(concat_ws(' ', actor, area_code, action)), lower($1)) > 0
    ORDER BY id DESC LIMIT 200)",
                 {text, before});
}

}  // namespace civicgate::store

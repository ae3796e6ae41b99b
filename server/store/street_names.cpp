#include "server/store/street_names.hpp"

#include "engine/model/json.hpp"
#include "engine/model/text.hpp"
#include "server/store/areas.hpp"

namespace civicgate::store {

std::vector<StreetName> street_names_of(Transaction& sql, const std::string& area) {
  std::vector<StreetName> names;
  for (const Record& row :
       sql.run("SELECT name, status, parts FROM street_names WHERE area_code = $1 ORDER BY key", {area})) {
    names.push_back({row.text("name"), parse_name_status(row.text("status")).value_or(NameStatus::pending),
                     row.json("parts").get<NameParts>()});
  }
  return names;
}

bool propose_name(Transaction& sql, const std::string& area, const StreetName& name, std::optional<std::int64_t> user,
                  const std::string& reason) {
  const Rows entered = sql.run(R"(
    INSERT INTO street_names AS old (area_code, key, name, status, parts, proposed_by, reason) VALUES ($1, $2, $3, 'pending', $4, $5, $6)
    ON CONFLICT (area_code, key) DO UPDATE
    SET name = $3, status = 'pending', parts = $4, proposed_by = $5, proposed_at = now(), reason = $6
    WHERE old.status = 'rejected' AND $6 <> '')",
                               {area, folded(name.name), name.name, to_text(name.parts), user, reason});
  if (entered.affected > 0) touch_area(sql, area);
  return entered.affected > 0;
}

}  // namespace civicgate::store

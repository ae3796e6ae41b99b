#include <fmt/core.h>

#include "engine/rules/keys.hpp"
#include "engine/rules/rule.hpp"
#include "engine/rules/wording.hpp"

namespace civicgate::rules {
namespace {

constexpr std::array other_parts{Role::community,     Role::neighbourhood, Role::number_prefix,
                                 Role::number_suffix, Role::building,      Role::unit};

struct Address {
  Key street;
  std::int64_t number;
  std::array<Key, other_parts.size()> parts;

  auto operator<=>(const Address&) const = default;
};

std::vector<std::pair<Address, Row>> master_addresses(const Inspection& data) {
  const Layer& addresses = data.addresses;
  Keys keys(data.profile.vocabulary);
  const PerValue is_master(addresses.column(Role::master),
                           [](const std::string& value) { return parse_integer(value) == 1; });
  const PerValue<Key> streets = keys.of_names(addresses.column(Role::street_name));
  const PerValue numbers(addresses.column(Role::number),
                         [](const std::string& value) { return parse_integer(value).value_or(INT64_MIN); });
  std::vector<PerValue<Key>> parts;
  parts.reserve(other_parts.size());
  for (const Role role : other_parts) parts.push_back(keys.of_values(addresses.column(role)));

  std::vector<std::pair<Address, Row>> masters;
  masters.reserve(addresses.size());
  for (Row row = 0; row < addresses.size(); ++row) {
    if (!is_master[row]) continue;
    Address address{streets[row], numbers[row], {}};
    std::ranges::transform(parts, address.parts.begin(), [&](const PerValue<Key>& part) { return part[row]; });
    masters.emplace_back(address, row);
  }
  return masters;
}

void check(const Inspection& data, RuleRun& run) {
  const Layer& addresses = data.addresses;
  std::vector<std::pair<Address, Row>> masters = master_addresses(data);
  run.examined(masters.size());
  std::ranges::sort(masters);
  std::vector<Row> same;
  for (auto next = masters.begin(); next != masters.end();) {
    same.clear();
    for (const Address address = next->first; next != masters.end() && next->first == address; ++next)
      same.push_back(next->second);
    if (same.size() == 1) continue;
    for (const Row row : same) {
      run.flag(addresses, row,
               fmt::format("{} is a master address, and so is the same address in {}. Keep {} 1 on one and set it to 0 "
                           "on the rest, or tell them apart by unit or building.",
                           named(addresses, row), records(addresses, same, row), addresses.field_name(Role::master)))
          .in(addresses.field_name(Role::number))
          .with(same);
    }
  }
}

}  // namespace

Rule duplicate_address() {
  return {.name = "duplicate-address",
          .title = "Duplicate address",
          .fault =
              "Master addresses are equal in street, community, neighbourhood, number with its prefix and suffix, "
              "building and "
              "unit. Copies that are not masters are allowed.",
          .reason = "A call from that address could be sent to either point.",
          .remedy = "Keep one as the master, or give each its own unit, building or suffix.",
          .step = Step::addresses,
          .check = check};
}

}  // namespace civicgate::rules

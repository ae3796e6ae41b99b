#include <set>
#include <tuple>

#include <fmt/core.h>

#include "engine/rules/keys.hpp"
#include "engine/rules/rule.hpp"
#include "engine/rules/wording.hpp"

namespace civicgate::rules {
namespace {

/// The odd numbers of a road's side, or the even ones.
struct Run {
  Key name;
  Key community;
  bool odd;
  std::int64_t low;
  std::int64_t high;
  Row row;
  const RoadSide* side;

  auto street() const { return std::tuple(name, community, odd); }
};

std::vector<Run> runs_of(const Inspection& data) {
  const Layer& roads = data.roads;
  Keys keys(data.profile.vocabulary);
  const PerValue<Key> names = keys.of_names(roads.column(Role::street_name));
  std::vector<Run> runs;
  for (const RoadSide& side : road_sides) {
    const PerValue from(roads.column(side.from), parse_integer);
    const PerValue to(roads.column(side.to), parse_integer);
    const PerValue parities(roads.column(side.parity), folded);
    const PerValue<Key> communities = keys.of_values(roads.column(side.community));
    for (Row row = 0; row < roads.size(); ++row) {
      const auto first = from[row];
      const auto last = to[row];
      if (names[row] == 0 || !first || !last || std::max(*first, *last) < 1) continue;
      const std::int64_t low = std::max<std::int64_t>(std::min(*first, *last), 1);
      const std::int64_t high = std::max(*first, *last);
      for (const bool odd : {false, true}) {
        const auto fits = [&](std::int64_t number) { return (number % 2 != 0) == odd; };
        const std::string& parity = parities[row];
        const bool is_held =
            parity.empty() ? fits(*first) || fits(*last) : parity == "b" || parity == (odd ? "o" : "e");
        if (!is_held || (low == high && !fits(low))) continue;
        runs.push_back(
            {names[row], communities[row], odd, fits(low) ? low : low + 1, fits(high) ? high : high - 1, row, &side});
      }
    }
  }
  return runs;
}

std::string describe(const Layer& roads, const Run& own, const Run& other) {
  const auto range = [&](const Run& run) {
    const auto end = [&](Role role) { return parse_integer(roads.column(role)[run.row]).value_or(0); };
    return fmt::format("{} side, {} to {}", run.side->name, end(run.side->from), end(run.side->to));
  };
  const std::int64_t low = std::max(own.low, other.low);
  const std::int64_t high = std::min(own.high, other.high);
  return fmt::format("{}, {}, shares {} with record {}, {}. Correct the ranges so that each number is on one road.",
                     named(roads, own.row), range(own),
                     low == high ? fmt::format("the number {}", low)
                                 : fmt::format("the {} numbers {} to {}", own.odd ? "odd" : "even", low, high),
                     roads.fids[other.row], range(other));
}

void check(const Inspection& data, RuleRun& run) {
  run.examined(data.roads.size());
  std::vector<Run> runs = runs_of(data);
  std::ranges::sort(runs, {}, [](const Run& one) { return std::tuple(one.street(), one.low, one.row, one.side); });
  std::set<std::pair<Row, Row>> flagged;
  for (auto a = runs.begin(); a != runs.end(); ++a) {
    for (auto b = a + 1; b != runs.end() && b->street() == a->street() && b->low <= a->high; ++b) {
      for (const auto& [own, other] : {std::pair(a, b), std::pair(b, a)}) {
        if (own->row == other->row || !flagged.emplace(own->row, other->row).second) continue;
        run.flag(data.roads, own->row, describe(data.roads, *own, *other))
            .in(data.roads.field_name(own->side->from))
            .with(other->row);
      }
    }
  }
}

}  // namespace

Rule range_overlap() {
  return {.name = "range-overlap",
          .title = "Address ranges overlap",
          .fault =
              "Sides of two roads with one name and one community share a number above 0. Parity O, E or B says which "
              "numbers a "
              "side has, and Z none; where it is empty, the ends of the range decide. Both roads are flagged.",
          .reason = "A call from that number could be placed on either road.",
          .remedy = "Correct the ranges. Splitting a road often leaves the whole range on both halves.",
          .step = Step::addresses,
          .check = check};
}

}  // namespace civicgate::rules

#include <fmt/core.h>

#include "engine/model/dates.hpp"
#include "engine/model/text.hpp"
#include "engine/names/suggestions.hpp"
#include "engine/rules/rule.hpp"
#include "engine/rules/wording.hpp"

namespace civicgate::rules {
namespace {

std::string advice(const FieldSchema& field, const std::string& value) {
  if (field.range) return fmt::format("Use a number from {} to {}.", field.range->front(), field.range->back());
  if (!field.lookup) return "Write a date with the year first, as 2026-01-15.";
  Suggestions known;
  for (const std::string& allowed : field.lookup->values) known.add(allowed);
  const auto likely = value.size() > 3 ? known.nearest(value) : std::nullopt;
  return likely ? fmt::format("Did you mean {}?", *likely) : fmt::format("Use {}.", listed(field.lookup->values, "or"));
}

/// Empty where the value is in order.
std::string problem_with(const FieldSchema& field, const std::string& value) {
  if (is_blank(value))
    return field.mandatory && field.lookup ? fmt::format("has no {}. {}", field.name, advice(field, value)) : "";
  const std::string standard = field.standard_form(value);
  const auto number = parse_real(standard);
  const bool in_range = !field.range || (number && *number >= static_cast<double>(field.range->front()) &&
                                         *number <= static_cast<double>(field.range->back()));
  const bool is_bad_date = field.type == ValueType::date && !parse_date(standard);
  if (in_range && !is_bad_date && (!field.lookup || field.lookup->find(standard) != nullptr)) return "";
  return fmt::format("has {} \"{}\", which is not allowed. {}", field.name, standard, advice(field, value));
}

void check(const Inspection& data, RuleRun& run) {
  for (const Layer& layer : data.submission.layers) {
    run.examined(layer.size());
    for (const FieldSchema& field : layer.schema->fields) {
      if (!field.lookup && !field.range && field.type != ValueType::date) continue;
      const PerValue problem(layer.column(field.name),
                             [&](const std::string& value) { return problem_with(field, value); });
      for (Row row = 0; row < layer.size(); ++row) {
        if (!problem[row].empty())
          run.flag(layer, row, fmt::format("{} {}", named(layer, row), problem[row])).in(field.name);
      }
    }
  }
}

}  // namespace

Rule lookup_value() {
  return {.name = "lookup-value",
          .title = "Value not allowed",
          .fault =
              "A field with a fixed list or range of values holds another, or is empty where it is mandatory; or a "
              "date is none.",
          .reason = "Dispatch systems act on these codes, and ignore one that they do not know.",
          .remedy = "Use one of the values that the message lists. Letter case and extra spaces do not matter.",
          .step = Step::values,
          .check = check};
}

}  // namespace civicgate::rules

#pragma once

#include <cstdint>
#include <vector>

#include "engine/model/layer.hpp"
#include "engine/model/text.hpp"
#include "engine/names/vocabulary.hpp"

namespace civicgate {

/// A number that equal values share, across columns and layers. 0 is no value.
using Key = std::uint32_t;

/// Turns values into keys, so that rules compare numbers rather than text.
class Keys {
 public:
  explicit Keys(const Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  /// Letter case and spacing do not count.
  PerValue<Key> of_values(const Column& column) {
    return {column, [&](const std::string& value) { return interner_(folded(value)); }};
  }
  /// Nor is a placeholder such as UNKNOWN a name.
  PerValue<Key> of_names(const Column& column) {
    return {column, [&](const std::string& value) { return interner_(vocabulary_.key(value)); }};
  }
  /// One more than the highest key so far.
  std::size_t size() const { return interner_.size(); }

 private:
  const Vocabulary& vocabulary_;
  Interner interner_;
};

/// The columns of a layer that hold a street's name or one of its aliases.
inline std::vector<const Column*> name_columns(const Layer& layer) {
  std::vector<const Column*> columns;
  for (const FieldSchema& field : layer.schema->fields) {
    const Column* column =
        field.role == Role::street_name || field.role == Role::street_alias ? layer.find(field.name) : nullptr;
    if (column != nullptr && !column->codes.empty()) columns.push_back(column);
  }
  return columns;
}

}  // namespace civicgate

#include "engine/model/column.hpp"

#include <algorithm>
#include <iterator>

namespace civicgate {

std::uint32_t Interner::operator()(std::string_view text) {
  if (text.empty()) return 0;
  // Neighbouring records mostly repeat a value, which is cheaper to compare than to hash.
  if (text == strings_[latest_]) return latest_;
  if (const auto known = numbers_.find(text); known != numbers_.end()) return latest_ = known->second;
  latest_ = static_cast<std::uint32_t>(strings_.size());
  numbers_.emplace(strings_.emplace_back(text), latest_);
  return latest_;
}

std::vector<std::string> Interner::release() && {
  numbers_.clear();
  return {std::make_move_iterator(strings_.begin()), std::make_move_iterator(strings_.end())};
}

Column ColumnBuilder::finish() && {
  column_.values = std::move(interner_).release();
  if (column_.values.size() == 1) column_.codes = std::vector<std::uint32_t>();
  return std::move(column_);
}

Column constant_column(Field field, std::string value, Row rows) {
  if (value.empty()) return {.field = std::move(field)};
  return {.field = std::move(field), .values = {"", std::move(value)}, .codes = std::vector<std::uint32_t>(rows, 1)};
}

}  // namespace civicgate

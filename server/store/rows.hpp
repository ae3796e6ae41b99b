#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json_fwd.hpp>

namespace civicgate {

struct ResultColumn {
  std::string name;
  unsigned type;  ///< PostgreSQL's OID.
};

/// One row of a result. Null reads as empty, 0 or false.
class Record {
 public:
  using Columns = std::shared_ptr<const std::vector<ResultColumn>>;

  Record(Columns columns, std::vector<std::optional<std::string>> values)
      : columns_(std::move(columns)), values_(std::move(values)) {}

  bool is_null(std::string_view column) const { return !values_[index_of(column)]; }
  /// A time is in ISO 8601.
  std::string text(std::string_view column) const { return text_at(index_of(column)); }
  std::int64_t integer(std::string_view column) const;
  double real(std::string_view column) const;
  bool flag(std::string_view column) const { return text(column) == "t"; }
  std::string bytes(std::string_view column) const;
  nlohmann::ordered_json json(std::string_view column) const;
  /// An object with a member for each column, of the matching type.
  nlohmann::ordered_json to_json() const;

 private:
  std::size_t index_of(std::string_view column) const;
  std::string text_at(std::size_t index) const;
  nlohmann::ordered_json json_at(std::size_t index) const;

  Columns columns_;
  std::vector<std::optional<std::string>> values_;
};

struct Rows {
  std::vector<Record> records;
  std::size_t affected = 0;

  auto begin() const { return records.begin(); }
  auto end() const { return records.end(); }
  bool empty() const { return records.empty(); }
  const Record& operator[](std::size_t index) const { return records.at(index); }
  std::optional<Record> first() && { return empty() ? std::nullopt : std::optional(std::move(records.front())); }
  std::vector<std::string> texts(std::string_view column) const;
  nlohmann::ordered_json to_json() const;
};

}  // namespace civicgate

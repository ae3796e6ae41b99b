#include "engine/formats/csv.hpp"

#include "engine/model/text.hpp"

namespace civicgate {
namespace {

bool could_be_a_formula(std::string_view cell) {
  const std::string_view start = trimmed(cell);
  return !start.empty() && std::string_view("=+-@").find(start.front()) != std::string_view::npos && !parse_real(cell);
}

}  // namespace

std::string csv_line(std::span<const std::string> cells) {
  std::string line;
  for (const std::string& cell : cells) {
    if (&cell != cells.data()) line += ',';
    // Some locales split on semicolons, which would start a new cell in the middle of ours.
    const bool is_quoted = cell.find_first_of(",;\"\r\n\t") != std::string::npos;
    if (is_quoted) line += '"';
    if (could_be_a_formula(cell)) line += '\'';
    for (const char character : cell) line.append(character == '"' ? 2 : 1, character);
    if (is_quoted) line += '"';
  }
  return line + "\r\n";
}

}  // namespace civicgate

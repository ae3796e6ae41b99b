#pragma once

#include <span>
#include <string>
#include <string_view>

namespace civicgate {

/// Starts a CSV file, so that Excel reads it as UTF-8.
inline constexpr std::string_view csv_byte_order_mark = "\uFEFF";

/// One line of CSV. Text that a spreadsheet would run as a formula gets an apostrophe before it.
std::string csv_line(std::span<const std::string> cells);

}  // namespace civicgate

#include "engine/model/report.hpp"

#include <array>

namespace civicgate {

std::string_view to_string(Severity severity) {
  constexpr std::array<std::string_view, 3> names{"error", "notice", "excepted"};
  return names.at(static_cast<std::size_t>(severity));
}

std::string_view to_string(Status status) {
  constexpr std::array<std::string_view, 4> names{"error", "failed", "awaiting_approval", "passed"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view to_string(UnapprovedName::Standing standing) {
  constexpr std::array<std::string_view, 4> names{"proposed", "pending", "unknown", "rejected"};
  return names.at(static_cast<std::size_t>(standing));
}

}  // namespace civicgate

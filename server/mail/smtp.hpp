#pragma once

#include <chrono>
#include <optional>
#include <stop_token>
#include <string>

#include "server/config.hpp"

namespace civicgate {

inline constexpr std::chrono::seconds smtp_time_limit(20);

struct SmtpFailure {
  std::string cause;
  bool is_final = false;  ///< The server refused this mail for good.
};

/// Whether the connection must be encrypted: always, but on loopback or where the settings allow otherwise.
bool needs_tls(const SmtpConfig& smtp);

/// Nothing, where the server took the message.
std::optional<SmtpFailure> send_by_smtp(const SmtpConfig& smtp, const std::string& from, const std::string& to,
                                        std::string_view message, std::stop_token stop);

}  // namespace civicgate

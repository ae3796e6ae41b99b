#pragma once

#include <cstdint>
#include <string_view>

/// The daemon's log, on standard error. Users' text cannot start a new line in it.
namespace civicgate::log {

enum class Format : std::uint8_t { text, json };

void use(Format format);
void info(std::string_view message);
void warning(std::string_view message);
void error(std::string_view message);

/// While one lives, every line that its thread writes carries the submission's id.
class About {
 public:
  explicit About(std::int64_t submission);
  ~About();
  About(const About&) = delete;
  About& operator=(const About&) = delete;

 private:
  std::int64_t outer_;
};

}  // namespace civicgate::log

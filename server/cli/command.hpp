#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace civicgate::cli {

namespace exit_status {
inline constexpr int success = 0, data_has_errors = 1, could_not_work = 2;
}

struct Option {
  enum class Count : std::uint8_t { optional, required, any, at_least_one };

  std::string name;   ///< "--out", or "SUBMISSION" for one given by position.
  std::string value;  ///< What it takes, such as "DIR". Empty for a flag.
  std::string help;
  Count count = Count::optional;

  bool is_positional() const { return !name.starts_with("--"); }
};

/// What was given on the command line, by each option's name.
struct Arguments {
  std::map<std::string, std::vector<std::string>> values;

  bool has(const std::string& name) const { return values.contains(name); }
  std::vector<std::string> all(const std::string& name) const {
    return has(name) ? values.at(name) : std::vector<std::string>();
  }
  std::string text(const std::string& name, const std::string& fallback = {}) const {
    return has(name) ? values.at(name).back() : fallback;
  }
  /// Throws UsageError where it is not a whole number within the bounds.
  std::int64_t number(const std::string& name, std::int64_t fallback, std::int64_t least, std::int64_t most) const;
};

/// A command describes itself, so that parsing is apart from running, and CLI11 is compiled once.
struct Command {
  std::string name;  ///< "check", or "user add".
  std::string summary;
  std::vector<Option> options{};
  int (*run)(const Arguments&) = nullptr;  ///< Null for a group, such as "user".
};

/// In the order of `--help`. A group comes before its commands.
std::vector<Command> all_commands();

/// Parses the words after the program's name, and runs the command. Throws UsageError.
int run(std::vector<std::string> words);

}  // namespace civicgate::cli

#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace civicgate {

/// A table of a TOML file, perhaps laid over the same table of other files.
/// Every mistake throws UsageError with the file and line. A key read without a fallback is required.
class Settings {
 public:
  static Settings load(const std::filesystem::path& path);
  /// These settings, with `base` supplying whatever they leave out. Tables merge; other values replace.
  Settings over(const Settings& base) const;

  bool has(std::string_view key) const;
  /// In the order in which they were written.
  std::vector<std::string> keys() const;
  /// Refuses any other key, since a misspelt one would otherwise do nothing.
  void allow_only(const std::vector<std::string_view>& allowed) const;

  std::string text(std::string_view key) const;
  std::string text(std::string_view key, std::string_view fallback) const;
  /// Text, a whole number, or true or false, as text.
  std::string scalar(std::string_view key) const;
  /// Never negative.
  double number(std::string_view key) const;
  double number(std::string_view key, double fallback) const;
  bool flag(std::string_view key, bool fallback = false) const;
  /// Empty where absent. Whole numbers are read as their digits.
  std::vector<std::string> texts(std::string_view key) const;
  /// The position in `choices` of the text.
  std::size_t choice(std::string_view key, std::span<const std::string_view> choices) const;
  /// Empty where absent.
  Settings table(std::string_view key) const;
  /// A path, which counts from the folder of the file that gives it.
  std::filesystem::path path(std::string_view key) const;

  /// "alberta.toml, line 12": of the key, or of the table where the key is absent.
  std::string location(std::string_view key = {}) const;
  [[noreturn]] void fail(std::string_view key, std::string_view problem) const;

 private:
  struct State;
  explicit Settings(State state);

  std::shared_ptr<const State> state_;
};

}  // namespace civicgate

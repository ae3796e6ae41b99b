#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include "engine/model/reference.hpp"
#include "engine/names/vocabulary.hpp"

namespace civicgate {

/// An area's street names. It refers to the entries and the vocabulary, which must outlive it.
class Dictionary {
 public:
  Dictionary(std::span<const StreetName> entries, const Vocabulary& vocabulary);

  /// Null where the name has no entry.
  const StreetName* find(std::string_view name) const;
  /// The entry's parts, or the parser's where it has none.
  NameParts parts(std::string_view name) const;
  /// Whether a name that has no entry enters the dictionary by itself, as pending.
  bool can_propose(std::string_view name) const;

 private:
  const Vocabulary& vocabulary_;
  std::unordered_map<std::string, const StreetName*> entries_;
};

}  // namespace civicgate

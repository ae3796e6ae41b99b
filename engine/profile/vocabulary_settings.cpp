#include "engine/profile/vocabulary_settings.hpp"

#include "engine/profile/settings_file.hpp"

namespace civicgate {
namespace {

void add_all(Phrases& phrases, const Settings& settings, std::string_view key) {
  for (const std::string& phrase : settings.texts(key)) phrases.add(phrase, phrase);
}

/// A table from each full form to its abbreviations.
void add_abbreviated(Phrases& full, Phrases& abbreviations, const Settings& table) {
  for (const std::string& phrase : table.keys()) {
    full.add(phrase, phrase);
    for (const std::string& abbreviation : table.texts(phrase)) abbreviations.add(abbreviation, phrase);
  }
}

}  // namespace

Vocabulary load_vocabulary(const std::filesystem::path& path) {
  const Settings file = Settings::load(path);
  file.allow_only({"placeholders", "pre_modifiers", "post_modifiers", "separators", "numbered_types",
                   "compound_post_types", "other_types", "ordinals", "tens", "directions", "french_directions",
                   "route_types", "english_types", "french_types"});
  Vocabulary words;
  add_all(words.placeholders, file, "placeholders");
  add_all(words.pre_modifiers, file, "pre_modifiers");
  add_all(words.post_modifiers, file, "post_modifiers");
  add_all(words.separators, file, "separators");
  add_all(words.numbered_types, file, "numbered_types");
  add_all(words.compound_post_types, file, "compound_post_types");
  add_abbreviated(words.directions, words.direction_abbreviations, file.table("directions"));
  add_abbreviated(words.directions, words.french_direction_abbreviations, file.table("french_directions"));

  add_all(words.types, file, "other_types");
  add_abbreviated(words.route_types, words.type_abbreviations, file.table("route_types"));
  add_abbreviated(words.english_types, words.type_abbreviations, file.table("english_types"));
  add_abbreviated(words.french_types, words.french_type_abbreviations, file.table("french_types"));
  for (const char* table : {"route_types", "english_types", "french_types"}) {
    for (const std::string& type : file.table(table).keys()) words.types.add(type, type);
  }

  int number = 0;
  for (const std::string& ordinal : file.texts("ordinals")) words.ordinals.add(ordinal, std::to_string(++number));
  number = 1;
  for (const std::string& ten : file.texts("tens")) words.tens.add(ten, std::to_string(++number));
  return words;
}

}  // namespace civicgate

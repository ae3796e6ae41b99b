#include <fmt/ranges.h>

#include "engine/names/parser.hpp"
#include "engine/names/spelling.hpp"
#include "engine/names/suggestions.hpp"
#include "tests/support/scene.hpp"

namespace civicgate::test {
namespace {

TEST(StreetNames, ParseIntoEightParts) {
  for (const auto& [name, parts] : Values{{"Aspen Drive", "||||Aspen|Drive||"},
                                          {"51A Street Northwest", "||||51A|Street|Northwest|"},
                                          {"North Road", "||||North|Road||"},
                                          {"North Railway Avenue", "|North|||Railway|Avenue||"},
                                          {"Old North Main Street", "Old|North|||Main|Street||"},
                                          {"Old Coal Road", "||||Old Coal|Road||"},
                                          {"Bow River Road", "||||Bow River|Road||"},
                                          {"Main Street Extension", "||||Main|Street||Extension"},
                                          {"Township Road 382", "||Township Road||382|||"},
                                          {"Avenue of the Americas", "||Avenue|of the|Americas|||"},
                                          {"Broadway", "||||Broadway|||"},
                                          {"Rue Principale Ouest", "||Rue||Principale||Ouest|"},
                                          {"Chemin de la Rivière", "||Chemin|de la|Rivière|||"},
                                          {"Rue Nord", "||Rue||Nord|||"}}) {
    EXPECT_EQ(fmt::format("{}", fmt::join(parse_street_name(name, alberta().vocabulary), "|")), parts) << name;
  }
}

TEST(StreetNames, AreSimpleOnlyInTheStatedForms) {
  for (const char* name :
       {"Aspen Drive", "aspen drive south", "51A Street", "Highway 2A", "Range Road 24-5", "Rue Principale"}) {
    EXPECT_TRUE(is_simple_name(name, alberta().vocabulary)) << name;
  }
  for (const char* name :
       {"Aspen Dr", "Aspen Drive S", "Aspen Hill Drive", "51 Drive", "51st Street", "Highway", "O'Neil Road", ""}) {
    EXPECT_FALSE(is_simple_name(name, alberta().vocabulary)) << name;
  }
}

TEST(StreetNames, AreSpelledOutWithoutLosingSaintsOrLetters) {
  for (const auto& [name, full] : Values{{"2nd Ave. NW", "2 Avenue Northwest"},
                                         {"Twenty-First St", "21 Street"},
                                         {"Hwy 2", "Highway 2"},
                                         {"St Albert Trail", "St Albert Trail"},
                                         {"E Street", "E Street"}}) {
    EXPECT_EQ(spelled_out(name, alberta().vocabulary), full);
  }
}

TEST(StreetNames, AreNeverSuggestedWithAnotherNumber) {
  Suggestions known;
  known.add("52 Street");
  EXPECT_EQ(known.nearest("52 Stret"), "52 Street");
  EXPECT_EQ(known.nearest("51 Street"), std::nullopt);
}

}  // namespace
}  // namespace civicgate::test

#include <numeric>
#include <random>

#include <fmt/ranges.h>
#include <rapidcheck.h>

#include "engine/network/road_network.hpp"
#include "engine/sample/generator.hpp"
#include "tests/support/gis.hpp"
#include "tests/support/scene.hpp"

namespace civicgate::test {
namespace {

/// CTest fixes the seed and the number of towns, through RC_PARAMS.
void for_some_towns(const std::function<void(std::uint32_t)>& property) {
  EXPECT_TRUE(rc::check([&] { property(*rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint32_t>())); }));
}

/// A generated town with its planted faults, and more at random. None sits on a threshold, where reprojecting could
/// tip it.
void spoil(Scene& scene, std::uint32_t seed) {
  const sample::TownPlan plan{.blocks = 6, .seed = seed};
  sample::Town& town = scene.town = sample::generate_town(plan, alberta().vocabulary);
  sample::plant_faults(town, plan);
  scene.approves_every_name = false;
  std::mt19937 chance(seed);
  const auto any = [&](auto& items) -> auto& { return items[chance() % items.size()]; };
  const std::array gaps{0.04, 0.6, 2.2, 7.3, -0.04, -0.6};
  for (int fault = 0; fault < 6; ++fault) {
    Point& end = any(town.roads).parts[0].back();
    end = {end.x + any(gaps), end.y + any(gaps)};
    any(town.roads).values["a_st_name"] = "Rue de l’Église";
    any(town.roads).values["a_overpass"] = "1";
    any(town.roads).values["oneway"] = "TF";
    any(town.addresses).parts[0][0].y += 333;
    const Point from = any(town.addresses).parts[0][0];
    town.roads.push_back(
        sample::road({from, {from.x + 171.3, from.y + 97.1}}, "Côté Trail", fault % 2 == 0 ? "LOCAL" : "DRIVEWAY"));
  }
}

/// What a finding says, less its wording. `original` gives the road that each record once was.
std::multiset<std::string> essence(const Outcome& outcome, const std::vector<Fid>& original = {}) {
  std::multiset<std::string> all;
  for (const Finding& finding : outcome.report.findings) {
    const auto restored = [&](Fid fid) {
      return original.empty() || finding.layer != "rd" ? fid : original.at(static_cast<std::size_t>(fid));
    };
    all.insert(fmt::format("{} {} {} {} {}", finding.code, to_string(finding.severity), finding.layer, finding.field,
                           finding.fid ? restored(*finding.fid) : -1));
  }
  return all;
}

Labels messages(const Outcome& outcome) {
  Labels all;
  for (const Finding& finding : outcome.report.findings) all.push_back(finding.message);
  return all;
}

TEST(GeneratedTown, IsCleanUntilFaultsArePlanted) {
  Scene scene("");
  scene.town = sample::generate_town({}, alberta().vocabulary);
  scene.approves_every_name = false;
  EXPECT_THAT(scene.check().codes(), IsEmpty());
  sample::plant_faults(scene.town, {});
  EXPECT_THAT(scene.check().codes(),
              ElementsAre("105", "109", "202", "203", "205", "207", "208", "209", "211", "212", "302"));
}

TEST(Findings, DoNotChangeWithRecordOrder) {
  for_some_towns([](std::uint32_t seed) {
    Scene scene("");
    spoil(scene, seed);
    const auto expected = essence(scene.check());
    const std::vector<sample::Feature> roads = scene.town.roads;
    std::vector<Fid> order(roads.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::shuffle(order, std::mt19937(seed));
    std::ranges::transform(order, scene.town.roads.begin(),
                           [&](Fid fid) { return roads[static_cast<std::size_t>(fid)]; });
    RC_ASSERT(essence(scene.check(), order) == expected);
  });
}

TEST(Findings, DoNotChangeWithTheAcceptedProjection) {
  std::size_t next = 0;
  for_some_towns([&](std::uint32_t seed) {
    Scene scene("");
    spoil(scene, seed);
    const auto expected = essence(scene.check());
    for (int i = 0; i < 3; ++i) {
      scene.crs = alberta().accepted_crs[next++ % alberta().accepted_crs.size()].definition;
      RC_ASSERT(essence(scene.check()) == expected);
    }
  });
}

TEST(Findings, DoNotChangeWithEncodingOrThreads) {
  for_some_towns([](std::uint32_t seed) {
    Scene scene("");
    spoil(scene, seed);
    scene.request.threads = Threads(1);
    const Labels expected = messages(scene.check());
    scene.request.threads = Threads(7);
    RC_ASSERT(messages(scene.check_written()) == expected);
    const GisLayer roads = read_with_gdal(scene.in("rd_twn_0001.shp"));
    write_with_gdal(scene.in("rd_twn_0001.shp"), {roads.shape, roads.fields, roads.rows}, {}, {"ENCODING=CP1252"});
    RC_ASSERT(messages(scene.check_written()) == expected);
  });
}

TEST(Findings, AreTheSameOnTheReturnedFiles) {
  for_some_towns([](std::uint32_t seed) {
    Scene scene("");
    spoil(scene, seed);
    scene.crs = seed % 2 == 0 ? "EPSG:3776" : "EPSG:4326";
    const auto expected = essence(scene.check_to_files());
    scene.request.submission = scene.out();
    RC_ASSERT(essence(scene.check_written()) == expected);
  });
}

TEST(Contacts, FromTheIndexEqualThoseOfEveryPair) {
  for_some_towns([](std::uint32_t seed) {
    Scene scene("");
    spoil(scene, seed);
    const Outcome outcome = scene.check();
    const Layer& roads = outcome.submission->layers[0];
    const RoadNetwork network(roads, alberta(), Threads(3));
    Contacts expected;
    for (LineId a = 0; a < network.lines().size(); ++a) {
      for (LineId b = a + 1; b < network.lines().size(); ++b) {
        for (VertexId i = network[a].first; i < network[a].last; ++i) {
          for (VertexId j = network[b].first; j < network[b].last; ++j)
            expected.add(roads.shapes.points, a, i, b, j, alberta().tolerances);
        }
      }
    }
    expected = Contacts::merged({expected}, Threads(1));
    RC_ASSERT(!expected.overlaps.empty());
    RC_ASSERT_FALSE(network.contacts() != expected);
  });
}

}  // namespace
}  // namespace civicgate::test

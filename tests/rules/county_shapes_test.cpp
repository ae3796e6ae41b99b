#include "tests/support/planted.hpp"

namespace civicgate::test {
namespace {

using enum LayerRole;
using sample::rectangle;

const Values dead_end{{"topology_exception", "DANGLE_EXCEPTION"}};

void cut_hole(CountyScene& scene, LayerRole role, double width = 20) {
  scene.county[role].front().parts.push_back(rectangle({40, 40}, {40 + width, 60}));
}

void add_municipality(CountyScene& scene, double width) {
  scene.county[municipalities].push_back(
      {{rectangle({1000, 0}, {1000 + width, 50})}, {{"municipality", "IDA"}, {"county", "X"}}});
}

void move_corner(CountyScene& scene, LayerRole role, double inward) {
  scene.ring(role).front() = scene.ring(role).back() = {-60 + inward, -60 + inward};
}

INSTANTIATE_TEST_SUITE_P(
    Roads, County,
    testing::ValuesIn(std::vector<Planted>{
        {"NoShape", in_both({"invalid-geometry"}), [](CountyScene& s) { s.lane().parts.clear(); }},
        {"NoShapeNotSubmitted", in_oklahoma({"invalid-geometry"}),
         [](CountyScene& s) { s.lane({{"submit", "N"}}).parts.clear(); }},
        {"Bend56Degrees", in_oklahoma({}), [](CountyScene& s) { s.lane({}, {{0, 0}, {60, 112.8}, {120, 0}}); }},
        {"Bend54Degrees", in_oklahoma({"cutback"}),
         [](CountyScene& s) { s.lane({}, {{0, 0}, {60, 117.8}, {120, 0}}); }},
        {"HalfAMillimetreShort", in_both({}), [](CountyScene& s) { s.lane({}, {{0, 0}, {119.9995, 119.9995}}); }},
        {"ThreeMillimetresShort", in_oklahoma({"road-dangle"}),
         [](CountyScene& s) { s.lane({}, {{0, 0}, {119.997, 119.997}}); }},
        {"MarkedDeadEnd", in_both({}), [](CountyScene& s) { s.lane(dead_end, {{0, 0}, {60, 116.9}}); }},
        {"NearMiss", in_nena({"road-connectivity"}), [](CountyScene& s) { s.lane({}, {{0, 0}, {60, 117.1}}); }},
        {"DeadEndNotSubmitted", in_oklahoma({}), [](CountyScene& s) { s.lane({{"submit", "N"}}, {{0, 0}, {50, 50}}); }},
        {"EndOnARoadNotSubmitted", in_oklahoma({}),
         [](CountyScene& s) {
           s.lane({}, {{0, 0}, {60, 60}});
           s.lane({{"submit", "N"}});
         }},
        {"CutOff", in_nena({"road-connectivity"}), [](CountyScene& s) { s.lane({}, {{30, 40}, {70, 80}}); }},
        {"OneWayTrap", in_nena({"road-connectivity"}),
         [](CountyScene& s) { s.lane({{"one_way", "FT"}}, {{0, 0}, {50, 50}}); }},
        {"OneWayThrough", in_nena({}), [](CountyScene& s) { s.lane({{"one_way", "FT"}}); }},
        {"OnTopOfAnother", in_both({"road-overlap"}), [](CountyScene& s) { s.lane({}, {{0, 0}, {120, 0}}); }},
        {"CrossingItself", in_both({"road-self-intersection"}),
         [](CountyScene& s) { s.lane({}, {{0, 0}, {60, 40}, {60, 80}, {40, 80}, {40, 60}, {90, 60}, {120, 120}}); }},
        {"TwoParts", in_both({"road-multipart"}),
         [](CountyScene& s) { s.lane().parts = {{{0, 0}, {120, 120}}, {{0, 120}, {120, 240}}}; }},
        {"EndingPartway",
         {{"oklahoma", {}}, {"nena", {"road-split"}}},
         [](CountyScene& s) { s.lane({}, {{0, 0}, {60, 120}}); }},
        {"JustIntoAnotherZone", in_nena({}), [](CountyScene& s) { s.lane({}, {{240, 720}, {360.9, 750}}); }},
        {"WellIntoAnotherZone", in_nena({"road-split"}),
         [](CountyScene& s) { s.lane({}, {{240, 720}, {361.1, 750}}); }},
        {"EndingOnTheBoundary", in_both({}), [](CountyScene& s) { s.lane(dead_end, {{0, 0}, {-60, -30}}); }},
        {"LeavingTheBoundary", in_both({"feature-location"}),
         [](CountyScene& s) { s.lane(dead_end, {{0, 0}, {-60.5, -30}}); }},
        {"LeavingWithAnException", in_oklahoma({}),
         [](CountyScene& s) { s.lane({{"topology_exception", "BOTH_EXCEPTION"}}, {{0, 0}, {-70, -30}}); }},
        {"NamesakeWithin500Metres", in_nena({}),
         [](CountyScene& s) {
           s.lane();
           s.lane({{"esn_left", "102"}, {"esn_right", "102"}}, {{720, 240}, {619, 130}});
         }},
        {"NamesakeBeyond500Metres", in_nena({"duplicate-road-name"}),
         [](CountyScene& s) {
           s.lane();
           s.lane({{"esn_left", "102"}, {"esn_right", "102"}}, {{720, 240}, {622, 130}});
         }},
    }),
    planted_name);

INSTANTIATE_TEST_SUITE_P(
    Polygons, County,
    testing::ValuesIn(std::vector<Planted>{
        {"Overlap", in_both({"polygon-overlap"}),
         [](CountyScene& s) {
           s.county[police].push_back({{rectangle({40, 40}, {60, 60})}, {{"agency", "Sheriff"}}});
         }},
        {"OverlapNotSubmitted", in_oklahoma({}),
         [](CountyScene& s) { s.county[police].push_back({{rectangle({40, 40}, {60, 60})}, {{"submit", "N"}}}); }},
        {"Gap", in_both({"polygon-gap"}), [](CountyScene& s) { cut_hole(s, police); }},
        {"GapOfThreeMillimetres", in_oklahoma({"polygon-gap"}), [](CountyScene& s) { cut_hole(s, police, 0.003); }},
        {"GapOfHalfAMillimetre", in_oklahoma({}), [](CountyScene& s) { cut_hole(s, police, 0.0005); }},
        {"Enclave", in_both({}),
         [](CountyScene& s) {
           for (const LayerRole role : {boundary, psap, police, fire, ems, zones, municipalities}) cut_hole(s, role);
         }},
        {"BoundaryOfTwoPolygons", in_oklahoma({}), [](CountyScene& s) { s.county[boundary] = s.county[fire]; }},
        {"ShortOfTheBoundary", in_both({"polygon-coverage"}), [](CountyScene& s) { move_corner(s, ems, 5); }},
        {"PastTheBoundary", in_nena({"polygon-coverage"}), [](CountyScene& s) { move_corner(s, ems, -5); }},
        {"BowTie", in_nena({"invalid-geometry"}),
         [](CountyScene& s) {
           add_municipality(s, 50);
           std::swap(s.county[municipalities].back().parts[0][1], s.county[municipalities].back().parts[0][2]);
         }},
        {"WiderThanASliver", in_nena({}), [](CountyScene& s) { add_municipality(s, 1.1); }},
        {"Sliver", in_nena({"polygon-sliver"}), [](CountyScene& s) { add_municipality(s, 0.9); }},
        {"UnsharedVertex", in_nena({"boundary-vertices"}),
         [](CountyScene& s) { s.ring(police).insert(s.ring(police).begin() + 1, {-60, 100}); }},
        {"MunicipalityBesideItsZone", in_nena({"municipal-boundary"}),
         [](CountyScene& s) { move_corner(s, municipalities, 4.9); }},
        {"MunicipalityClearOfItsZone", in_nena({}), [](CountyScene& s) { move_corner(s, municipalities, 5.1); }},
        {"MunicipalityWithoutItsCounty", in_nena({"municipal-boundary"}),
         [](CountyScene& s) { s.county[municipalities][0].values["county"] = ""; }},
        {"ZoneWithoutAnAgency", in_nena({"zone-relation"}),
         [](CountyScene& s) { s.county[zones][0].values["fire"] = ""; }},
        {"ZoneInTwoAgencies", in_nena({"zone-relation"}),
         [](CountyScene& s) {
           s.county[fire][0].parts = {{{-60, -60}, {-60, 780}, {360, 780}, {340, 300}, {360, -60}, {-60, -60}}};
           s.county[fire][1].parts = {{{360, -60}, {340, 300}, {360, 780}, {780, 780}, {780, -60}, {360, -60}}};
         }},
    }),
    planted_name);

TEST(PolygonGap, CarriesTheGapAndItsArea) {
  CountyScene scene("oklahoma");
  cut_hole(scene, zones);
  const Outcome outcome = scene.check();
  const Finding& gap = outcome.finding("polygon-gap");
  EXPECT_EQ(gap.severity, Severity::notice);
  EXPECT_NEAR(gap.figure->square_metres, 400, 0.5);
  EXPECT_NEAR(Box::of(gap.figure->shape.points).low.x, sample::on_the_globe({40, 40}).x, 1e-8);
  EXPECT_EQ(outcome.report.status, Status::passed);
}

}  // namespace
}  // namespace civicgate::test

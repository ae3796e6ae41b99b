#include "tests/support/gate.hpp"

namespace civicgate::test {
namespace {

const std::string reports = "/api/v1/areas/twn_0001/discrepancies";

class Discrepancies : public Gate {
 protected:
  Discrepancies() {
    start("nightly_hour = 0");
    dispatcher = add_user("dispatch@one.example", UserRole::calltaker, {"twn_0001"});
  }

  Reply file(Json more = Json::object()) const {
    more.update({{"lon", -113.8}, {"lat", 52.2}, {"note", "Told by the caller"}, {"ani_ali", "403-555-0123"}});
    more.emplace("kind", "missing_site");
    return dispatcher.post(reports, more);
  }

  Client dispatcher;
};

TEST_F(Discrepancies, AreMailedBothWaysWithoutTheCallsDetails) {
  EXPECT_EQ(file().status, 201);
  std::string mail = mailbox.await(clerk_address, "discrepancy report 1 (missing site)");
  EXPECT_EQ(clerk.get(reports + "/1").json()["ani_ali"], "403-555-0123");
  EXPECT_EQ(clerk.post(reports + "/1/resolution", {{"resolution", "Point added"}}).status, 200);
  EXPECT_EQ(clerk.post(reports + "/1/resolution", {{"resolution", "Again"}}).status, 409);
  mail += mailbox.await("dispatch@one.example", "Point added") + daemon->log() + admin.get("/api/v1/log").body;
  EXPECT_THAT(mail, AllOf(Not(HasSubstr("555-0123")), Not(HasSubstr("Told by"))));
}

TEST_F(Discrepancies, AreHiddenFromOtherCallTakersAndOtherAreas) {
  file({{"picture", "iVBORw0KGgo="}});
  const Client colleague = add_user("night@one.example", UserRole::calltaker, {"twn_0001"});
  EXPECT_THAT(colleague.get(reports).json()["reports"], IsEmpty());
  EXPECT_EQ(colleague.get(reports + "/1").status, 404);
  EXPECT_EQ(colleague.get(reports + "/1/picture.png").status, 404);
  EXPECT_EQ(neighbour.get("/api/v1/areas/twn_0002/discrepancies/1").status, 404);
  EXPECT_EQ(dispatcher.get(reports + "/1/picture.png").body, "\x89PNG\r\n\x1A\n");
}

TEST_F(Discrepancies, OfAnUnknownKindOrWithAFalsePictureAreRefused) {
  EXPECT_THAT(file({{"kind", "gossip"}}).detail(), HasSubstr("missing_landmark or other"));
  EXPECT_THAT(file({{"picture", "PHN2Zz4="}}).detail(), HasSubstr("must be a PNG"));
}

TEST_F(Discrepancies, StartFromASearchThatTakesOtherSpellings) {
  final_status(submit(zip_of(town())));
  for (const std::string words : {"4520%2045%20ave", "4520%2045th%20Av."}) {
    EXPECT_EQ(dispatcher.get("/api/v1/areas/twn_0001/map/places?search=" + words).json()["places"][0]["label"],
              "4520 45 Avenue")
        << words;
  }
}

TEST_F(Discrepancies, AreOverdueAfterFiveBusinessDays) {
  for (const auto& [filed, due] :
       Values{{"2026-01-14 10:00", "2026-01-21T10:00:00Z"}, {"2026-01-18 10:00", "2026-01-24T00:00:00Z"}}) {
    EXPECT_EQ(query("SELECT five_business_days_after('" + filed + "') AS due")[0].text("due"), due);
  }
  file();
  file();
  query(
      "UPDATE discrepancies SET reported_at = now() - CASE id WHEN 1 THEN interval '7 days 1 minute' ELSE interval '4 "
      "days' END");
  EXPECT_EQ(grid_row()["open_reports"], 2);
  EXPECT_EQ(grid_row()["overdue_reports"], 1);
}

TEST_F(Discrepancies, LoseTheCallsDetails90DaysAfterTheResolution) {
  file();
  file();
  query("UPDATE discrepancies SET resolved_at = now() - make_interval(days => 93 - 2 * id::int)");
  daemon.reset();
  query("DELETE FROM scheduled_runs");
  start("nightly_hour = 0");
  eventually("the erasure", [&] { return clerk.get(reports + "/1").json()["ani_ali"].is_null(); });
  EXPECT_EQ(clerk.get(reports + "/2").json()["ani_ali"], "403-555-0123");
}

TEST_F(Discrepancies, StandOnTheGridBesideAYearWithoutAPassOrAList) {
  for (const auto& [age, is_marked] : {std::pair("364", false), std::pair("367", true)}) {
    query(std::string("UPDATE areas SET created_at = now() - interval '") + age + " days'");
    EXPECT_EQ(grid_row()["no_pass_for_a_year"], is_marked);
    EXPECT_EQ(grid_row()["no_comparison_for_a_year"], is_marked);
  }
  final_status(submit(zip_of(town())));
  EXPECT_EQ(grid_row()["no_pass_for_a_year"], false);
  EXPECT_EQ(grid_row()["no_comparison_for_a_year"], true);
}

}  // namespace
}  // namespace civicgate::test

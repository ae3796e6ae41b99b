#include "server/store/queue.hpp"

#include <csignal>

#include "server/store/submissions.hpp"
#include "tests/support/gate.hpp"

namespace civicgate::test {
namespace {

using namespace std::chrono_literals;

class Queue : public Gate {
 protected:
  std::int64_t add(const std::string& area, const std::string& zip = "zip") {
    return services.database.transact(
        [&](Transaction& sql) { return store::add_submission(sql, {area, {}, clerk_address}, "", zip); });
  }
  std::optional<Lease> claim(std::chrono::seconds duration = 30s) {
    return services.database.transact([&](Transaction& sql) { return store::claim_job(sql, duration); });
  }
  bool renew(const Lease& lease) {
    return services.database.transact([&](Transaction& sql) { return store::renew_lease(sql, lease, 30s); });
  }
};

TEST_F(Queue, GivesOutOneJobOfAnAreaAtATime) {
  const std::int64_t first = add("twn_0001");
  add("twn_0001");
  const std::int64_t other = add("twn_0002");
  EXPECT_EQ(claim().value().submission, first);
  EXPECT_EQ(claim().value().submission, other);
  EXPECT_FALSE(claim());
}

TEST_F(Queue, TakesAJobFromAWorkerWhoseLeaseRanOut) {
  add("twn_0001");
  const Lease stale = claim(0s).value();
  const Lease fresh = claim().value();
  EXPECT_EQ(fresh.submission, stale.submission);
  EXPECT_FALSE(renew(stale));
  EXPECT_TRUE(renew(fresh));
}

TEST_F(Queue, LosesNoAcceptedUploadToARestart) {
  start("workers = 0");
  const std::int64_t abandoned = submit(zip_of(faulty_town()));
  const std::int64_t waiting = submit(zip_of(town()));
  claim(1s);
  daemon->signal(SIGKILL);
  start();
  EXPECT_EQ(final_status(abandoned), "failed");
  EXPECT_EQ(final_status(waiting), "passed");
}

TEST_F(Queue, AbortsAJobThatDaemonsDiedOnThreeTimes) {
  const std::int64_t id = add("twn_0001", zip_of(town()));
  for (int deaths = 0; deaths < 3; ++deaths) claim(0s);
  start();
  EXPECT_EQ(final_status(id), "aborted");
  mailbox.await(clerk_address, "The fault is ours");
  mailbox.await(admin_address, "was aborted");
}

TEST_F(Queue, CommitsStatusFindingsAndMailTogetherOrNotAtAll) {
  query("ALTER TABLE outbox ADD CHECK (subject NOT LIKE '%failed%')");
  start();
  EXPECT_EQ(final_status(submit(zip_of(faulty_town()))), "aborted");
  EXPECT_TRUE(query("SELECT FROM findings").empty());
  EXPECT_TRUE(query("SELECT FROM street_names WHERE status = 'pending'").empty());
}

}  // namespace
}  // namespace civicgate::test

#include <deque>

#include <fmt/core.h>

#include "tests/support/gate.hpp"

namespace civicgate::test {
namespace {

using testing::StartsWith;

class Http : public Gate {
 protected:
  std::string upload_header(const std::string& more) const {
    return fmt::format("POST /api/v1/areas/twn_0001/submissions HTTP/1.1\r\n{}\r\nConnection: close\r\n{}\r\n\r\n",
                       clerk.headers[0], more);
  }
  std::string answer_to(const std::string& request) const {
    const Wire wire(daemon->url());
    wire.say(request);
    return wire.hear();
  }
};

TEST_F(Http, AnswersOthersDuringASlowUploadOrABlockedQuery) {
  start("workers = 0");
  const Wire slow(daemon->url());
  slow.say(upload_header("Content-Length: 6") + "abc");
  const Wire blocked(daemon->url());
  services.database.transact([&](Transaction& sql) {
    sql.run("SELECT FROM areas FOR UPDATE");
    blocked.say(upload_header("Content-Length: 1") + "x");
    eventually("the upload to wait", [&] { return !query("SELECT FROM pg_locks WHERE NOT granted").empty(); });
    for (const char* path : {"/healthz", "/readyz", "/api/v1/grid"}) EXPECT_EQ(clerk.get(path).status, 200) << path;
  });
  slow.say("def");
  EXPECT_THAT(slow.hear(), StartsWith("HTTP/1.1 202"));
  EXPECT_THAT(blocked.hear(), StartsWith("HTTP/1.1 202"));
}

TEST_F(Http, TakesChunksAndAsksForABodyOnlyWhenItIsWanted) {
  start("workers = 0");
  EXPECT_THAT(answer_to(upload_header("Transfer-Encoding: chunked") + "2\r\nab\r\n1\r\nc\r\n0\r\n\r\n"),
              HasSubstr("\"bytes\":3"));
  EXPECT_THAT(answer_to(upload_header("Expect: 100-continue\r\nContent-Length: 1") + "x"), StartsWith("HTTP/1.1 100"));
  EXPECT_THAT(answer_to(upload_header("Expect: 100-continue\r\nContent-Length: 999000000")),
              StartsWith("HTTP/1.1 413"));
}

TEST_F(Http, RefusesWhatIsMalformedAndHangsUpOnSilence) {
  start("workers = 0\ntimeout_seconds = 1");
  EXPECT_THAT(answer_to("hello\r\n\r\n"), StartsWith("HTTP/1.1 400"));
  EXPECT_THAT(answer_to(upload_header("Padding: " + std::string(20'000, 'x'))), StartsWith("HTTP/1.1 431"));
  EXPECT_THAT(
      answer_to(upload_header("Content-Type: multipart/form-data; boundary=b\r\nContent-Length: 5") + "--b\r\n"),
      HasSubstr("cut short"));
  EXPECT_EQ(answer_to("GET /hea"), "");
  EXPECT_THAT(answer_to(upload_header("Content-Length: 6") + "abc"), Not(HasSubstr("202")));
  EXPECT_TRUE(query("SELECT FROM submissions").empty());
  EXPECT_EQ(clerk.get("/nowhere").status, 404);
  EXPECT_EQ(clerk.send("DELETE", "/api/v1/grid").status, 405);
}

TEST_F(Http, LetsNoNumberOfIdleConnectionsLockOthersOut) {
  start("workers = 0\nmax_connections = 20");
  std::deque<Wire> idle;
  for (int i = 0; i < 60; ++i) idle.emplace_back(daemon->url()).say("GET /healthz HTTP/1.1\r\n");
  EXPECT_EQ(clerk.get("/api/v1/grid").status, 200);
  EXPECT_EQ(idle.front().hear(), "");
}

TEST_F(Http, StopsCleanlyWithAnIdleConnectionOpen) {
  start();
  const Wire idle(daemon->url());
  EXPECT_EQ(nobody.get("/healthz").status, 200);
  EXPECT_EQ(daemon->stop(), 0);
}

}  // namespace
}  // namespace civicgate::test

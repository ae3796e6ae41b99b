#pragma once

#include "engine/sample/province.hpp"
#include "server/services.hpp"
#include "server/store/users.hpp"
#include "tests/support/client.hpp"
#include "tests/support/gis.hpp"
#include "tests/support/mailbox.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scene.hpp"

namespace civicgate::test {

/// `civicgate serve`, on a free port.
class Daemon {
 public:
  Daemon(const std::filesystem::path& data_dir, const std::string& settings);
  ~Daemon() { stop(); }
  Daemon(const Daemon&) = delete;
  Daemon& operator=(const Daemon&) = delete;

  const std::string& url() const { return url_; }
  std::string log() const;
  void signal(int number) const { process_->signal(number); }
  /// By SIGTERM. Returns its exit status.
  int stop();

 private:
  ScratchFolder folder_;
  std::optional<Process> process_;
  std::string url_;
};

/// A private PostgreSQL with two neighbouring towns, a member for each and an administrator; and an SMTP server.
class Gate : public testing::Test {
 protected:
  static constexpr const char* clerk_address = "clerk@one.example";
  static constexpr const char* admin_address = "admin@province.example";

  Gate();
  void TearDown() override;

  /// In place of any that runs, and the clients turn to it. `settings` are lines of its configuration file.
  void start(const std::string& settings = {});
  Client add_user(const std::string& email, UserRole role, const std::vector<std::string>& areas);
  /// A command on the same database.
  Ended command(std::vector<std::string> arguments) const;
  Rows query(const std::string& statement);

  /// The first town, or the second, with no faults.
  sample::Town town(std::size_t index = 0) const;
  sample::Town faulty_town() const;
  static ZipEntries files_of(const sample::Town& town);
  static std::string zip_of(const sample::Town& town) { return zipped(files_of(town)); }
  /// With a new street that leads out from the town's first junction.
  static sample::Town with_street(sample::Town town, const std::string& name);

  static std::string path_of(std::int64_t submission) { return "/api/v1/submissions/" + std::to_string(submission); }
  /// As the clerk of the first town.
  std::int64_t submit(const std::string& zip, const std::string& query = {}) const;
  /// Waits for it to end.
  std::string final_status(std::int64_t submission) const;
  Json findings(std::int64_t submission) const {
    return clerk.get(path_of(submission) + "/report.json").json()["findings"];
  }
  /// Of the findings with that code.
  Json positions(std::int64_t submission, const std::string& code) const;
  /// Sends the same zip again, and waits for its end.
  std::int64_t resubmit(std::int64_t submission) const;
  Json grid_row() const { return clerk.get("/api/v1/grid").json()["areas"][0]; }

  ScratchFolder folder;
  Services services;
  Mailbox mailbox;
  std::optional<Daemon> daemon;
  Client nobody, clerk, neighbour, admin;

 private:
  std::vector<sample::TownPlan> plans_ = sample::plan_towns({.towns = 2, .blocks = 6});
};

}  // namespace civicgate::test

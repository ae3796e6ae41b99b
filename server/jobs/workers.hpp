#pragma once

#include <condition_variable>
#include <mutex>
#include <stop_token>

#include "server/services.hpp"

namespace civicgate {

/// What a daemon's worker threads do, and share.
class Workers {
 public:
  explicit Workers(Services& services) : services_(services) {}

  /// Claims a job and sees it to its end, and says whether there was one. Call it on as many threads as should work.
  bool work_next_job(const std::stop_token& stop);

 private:
  /// A job that is being tried again runs alone, in case it failed for want of memory or time that others took. It has
  /// the floor for a tenth of its time limit at most, so that a slow upload cannot hold up every other area.
  class Floor {
   public:
    Floor(Workers& workers, bool alone);
    ~Floor();
    Floor(const Floor&) = delete;
    Floor& operator=(const Floor&) = delete;

   private:
    Workers& workers_;
    bool alone_;
  };

  bool is_floor_reserved();

  Services& services_;
  std::mutex mutex_;
  std::condition_variable changed_;
  int running_ = 0;
  int wanting_it_alone_ = 0;  ///< Waiting or running.
  std::chrono::steady_clock::time_point reserved_until_;
};

}  // namespace civicgate

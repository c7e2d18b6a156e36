#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <variant>

#include "rasternest/report.hpp"
#include "serve/serve.hpp"

namespace rasternest::serve {

/// A result that has passed the independent check, kept for saving.
struct Answer {
  std::int64_t serial = 0;  ///< Of the request that asked for it.
  std::variant<StripResult, SheetResult> result{};
  ReportOptions report{};
};

/// A request that is turned away for the server's own reasons, with its HTTP status.
struct Declined : std::runtime_error {
  Declined(int code, const std::string& message) : std::runtime_error(message), status(code) {}
  int status;
};

/// Requests come in lanes, such as one page's strip, and are numbered within them. A newer one
/// cancels the older, and only a lane's last answer is kept.
class Jobs {
  enum class Ending { none, stopped, overtaken };

 public:
  struct Lane {
    std::int64_t serial = 0;
    int running = 0;  ///< All but one of these jobs are cancelled, and about to end.
    double done = 0;  ///< The share of its running job, if that knows it.
    std::shared_ptr<const Answer> answer{};
    int answers = 0;  ///< So far.
    std::shared_ptr<std::atomic<Ending>> ending = std::make_shared<std::atomic<Ending>>();
    std::chrono::steady_clock::time_point used{};
  };

  /// One of the few that may run at once, for as long as it exists.
  class Job {
   public:
    /// Waits for its turn. Throws `Declined` if none comes, or a newer request does.
    Job(Jobs& jobs, const std::string& lane, std::int64_t serial);
    ~Job();
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;

    [[nodiscard]] std::int64_t serial() const { return serial_; }
    /// Stops when the job is cancelled or out of time, or the server ends.
    [[nodiscard]] Compute compute() const;
    /// Why it was told to stop, if it was. Throws `Declined` if nobody waits for it any more.
    [[nodiscard]] std::optional<std::string> cut_short() const;
    void set_done(double share);
    /// Makes it the lane's answer, unless a newer request has come.
    void publish(std::shared_ptr<const Answer> answer);

   private:
    Jobs& jobs_;
    std::int64_t serial_;
    std::shared_ptr<Lane> lane_;
    std::shared_ptr<std::atomic<Ending>> ending_ = std::make_shared<std::atomic<Ending>>();
    std::chrono::steady_clock::time_point deadline_;
  };

  explicit Jobs(const Options& options) : options_(options) {}

  /// Ends that request's job, with its best so far if it has one.
  void stop(const std::string& lane, std::int64_t serial);
  Lane state(const std::string& lane);

 private:
  std::shared_ptr<Lane> lane_named(const std::string& name);

  const Options& options_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::map<std::string, std::shared_ptr<Lane>> lanes_;
  int running_ = 0;
};

}  // namespace rasternest::serve

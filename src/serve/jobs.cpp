#include "serve/jobs.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace rasternest::serve {
namespace {

using Clock = std::chrono::steady_clock;

/// A page has five, so this keeps the answers of a dozen pages.
constexpr std::size_t most_lanes = 64;

Clock::time_point seconds_on(double seconds) {
  return Clock::now() +
         std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

Declined overtaken() { return {409, "a newer request has taken this one's place"}; }

}  // namespace

Jobs::Job::Job(Jobs& jobs, const std::string& lane, std::int64_t serial)
    : jobs_(jobs), serial_(serial) {
  const Limits& limits = jobs.options_.limits;
  std::unique_lock lock(jobs.mutex_);
  lane_ = jobs.lane_named(lane);
  if (serial <= lane_->serial) throw overtaken();
  *lane_->ending = Ending::overtaken;
  lane_->ending = ending_;
  lane_->serial = serial;
  lane_->done = 0;
  jobs.changed_.notify_all();
  const auto can_go_on = [&] {
    return jobs.running_ < limits.jobs || *ending_ == Ending::overtaken;
  };
  // Typing must not be refused for the jobs that it has cancelled, however slowly they end.
  jobs.changed_.wait(lock, [&] { return can_go_on() || lane_->running == 0; });
  if (!jobs.changed_.wait_until(lock, seconds_on(limits.queue_seconds), can_go_on)) {
    throw Declined(
        429, fmt::format("{} other jobs are running; stop one, or try again when one has ended",
                         limits.jobs));
  }
  if (*ending_ == Ending::overtaken) throw overtaken();
  ++jobs.running_;
  ++lane_->running;
  deadline_ = seconds_on(limits.job_seconds);
}

Jobs::Job::~Job() {
  const std::lock_guard lock(jobs_.mutex_);
  --jobs_.running_;
  --lane_->running;
  jobs_.changed_.notify_all();
}

Compute Jobs::Job::compute() const {
  Compute compute = jobs_.options_.compute;
  // A GPU's thread may ask after the job has ended.
  compute.stop = [ending = ending_, deadline = deadline_, server = compute.stop] {
    return *ending != Ending::none || Clock::now() > deadline || (server && server());
  };
  return compute;
}

std::optional<std::string> Jobs::Job::cut_short() const {
  if (*ending_ == Ending::overtaken) throw overtaken();
  if (!compute().stop()) return std::nullopt;
  if (Clock::now() <= deadline_) return "the search was stopped before its end";
  return fmt::format(
      "the search was stopped at the page's limit of {:g} s; the command line has none",
      jobs_.options_.limits.job_seconds);
}

void Jobs::Job::set_done(double share) {
  const std::lock_guard lock(jobs_.mutex_);
  if (lane_->serial == serial_) lane_->done = share;
}

void Jobs::Job::publish(std::shared_ptr<const Answer> answer) {
  const std::lock_guard lock(jobs_.mutex_);
  if (lane_->serial != serial_) return;
  lane_->answer = std::move(answer);
  ++lane_->answers;
}

void Jobs::stop(const std::string& lane, std::int64_t serial) {
  const std::lock_guard lock(mutex_);
  const std::shared_ptr<Lane> named = lane_named(lane);
  if (named->serial == serial) *named->ending = Ending::stopped;
}

Jobs::Lane Jobs::state(const std::string& lane) {
  const std::lock_guard lock(mutex_);
  return *lane_named(lane);
}

std::shared_ptr<Jobs::Lane> Jobs::lane_named(const std::string& name) {
  if (!lanes_.contains(name)) {
    if (lanes_.size() >= most_lanes) {
      // One that has a job, and so a second owner, goes last.
      const auto age = [](const auto& named) {
        return std::pair(named.second.use_count() > 1, named.second->used);
      };
      lanes_.erase(std::min_element(lanes_.begin(), lanes_.end(),
                                    [&](const auto& a, const auto& b) { return age(a) < age(b); }));
    }
    lanes_.emplace(name, std::make_shared<Lane>());
  }
  lanes_.at(name)->used = Clock::now();
  return lanes_.at(name);
}

}  // namespace rasternest::serve

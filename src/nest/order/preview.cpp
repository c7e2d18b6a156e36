#include "nest/order/preview.hpp"

#include <chrono>
#include <utility>

#include "base/parallel.hpp"

namespace rasternest::nesting {
namespace {

/// Often enough for the eye.
constexpr std::chrono::milliseconds shortest_pause{250};
/// A pause is also so many times as long as the showing before it, which therefore takes at most a
/// tenth of one core from the search.
constexpr int pause_to_cost = 9;

}  // namespace

void Preview::start(Show show) {
  worker_ = std::async(std::launch::async, [this, show = std::move(show)] {
    try {
      with_threads(1, [&] { show_until_closed(show); });
    } catch (...) {
      has_failed_ = true;
      throw;
    }
  });
}

void Preview::offer(const Plan& plan) {
  if (!is_on() || plan.runs().empty()) return;
  std::vector<double> score = plan.score();
  const std::lock_guard lock(mutex_);
  if (!best_score_.empty() && !is_clearly_less(score, best_score_)) return;
  best_score_ = std::move(score);
  waiting_ = plan.patterns();
  changed_.notify_one();
}

void Preview::finish() {
  close();
  if (is_on()) worker_.get();
}

void Preview::show_until_closed(const Show& show) {
  using Clock = std::chrono::steady_clock;
  std::unique_lock lock(mutex_);
  Clock::duration pause{};
  do {
    changed_.wait(lock, [&] { return is_closed_ || !waiting_.empty(); });
    if (waiting_.empty()) return;
    const std::vector<Sheet> patterns = std::exchange(waiting_, {});
    lock.unlock();
    const Clock::time_point began = Clock::now();
    show(patterns);
    pause = std::max<Clock::duration>(shortest_pause, pause_to_cost * (Clock::now() - began));
    lock.lock();
  } while (!changed_.wait_for(lock, pause, [&] { return is_closed_; }));
}

void Preview::close() {
  const std::lock_guard lock(mutex_);
  is_closed_ = true;
  changed_.notify_one();
}

}  // namespace rasternest::nesting

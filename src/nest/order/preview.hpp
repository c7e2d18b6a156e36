#pragma once

#include <atomic>
#include <condition_variable>
#include <future>

#include "nest/order/plan.hpp"

namespace rasternest::nesting {

/// Shows the best plan so far while the search goes on. It has a thread of its own, so the search
/// never waits for it, and a plan that comes too soon after another is still shown later.
class Preview {
 public:
  /// It is given `Plan::patterns`.
  using Show = std::function<void(const std::vector<Sheet>&)>;

  Preview() = default;
  Preview(const Preview&) = delete;
  Preview& operator=(const Preview&) = delete;
  ~Preview() { close(); }

  /// Without this call, nothing is kept or shown.
  void start(Show show);
  [[nodiscard]] bool is_on() const { return worker_.valid(); }
  /// Whether showing has thrown. The search should then end, and `finish` throws it again.
  [[nodiscard]] bool has_failed() const { return has_failed_; }

  /// The plan is shown if it beats all before it. Any thread may call this.
  void offer(const Plan& plan);
  /// Waits for a showing that is under way. None follows.
  void finish();

 private:
  void show_until_closed(const Show& show);
  void close();

  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<double> best_score_;
  std::vector<Sheet> waiting_;
  bool is_closed_ = false;
  std::atomic<bool> has_failed_ = false;
  std::future<void> worker_;  ///< Last, so that the thread ends before what it uses.
};

}  // namespace rasternest::nesting

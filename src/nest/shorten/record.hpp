#pragma once

#include <atomic>
#include <mutex>

#include "rasternest/nest.hpp"
#include "separate/job/layout.hpp"

namespace rasternest::nesting {

/// What the search threads share. The `lead` is the shortest layout that the separator has cleared,
/// to within its rounding. The `best` is the shortest that has passed the independent check.
class Record {
 public:
  Record(const Job& job, const Layout& valid) : job_(job), lead_(valid), best_(valid) {}

  /// Changes whenever the lead does.
  [[nodiscard]] int version() const { return version_; }
  [[nodiscard]] Layout lead() const;
  [[nodiscard]] Layout best() const;
  [[nodiscard]] bool lead_is_checked() const;
  void report(const std::function<void(const NestProgress&)>& progress, double done) const;

  void offer_lead(const Layout& layout);
  /// Returns whether it is the new best.
  bool offer_best(const Layout& layout);
  /// Falls back on the best, if the lead is still this layout, which could not be made valid.
  void withdraw(const Layout& layout);

 private:
  const Job& job_;
  mutable std::mutex mutex_;
  Layout lead_;
  Layout best_;
  std::atomic<int> version_ = 0;
};

}  // namespace rasternest::nesting

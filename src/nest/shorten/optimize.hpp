#pragma once

#include "kernels/engine.hpp"
#include "separate/job/budget.hpp"
#include "separate/job/layout.hpp"

namespace rasternest::nesting {

/// Who follows a search. Either may be empty.
struct Listener {
  std::function<void(const NestProgress&)> progress{};  ///< Called from one thread at a time.
  /// Given each shorter layout that passes the independent check, from any thread.
  std::function<void(const Layout&)> improved{};
};

/// Shortens a valid layout until the budget is spent, on every thread of the caller's arena, or on
/// one if the budget counts moves. What it returns is `start`, or has passed the independent check.
Layout optimize(const Job& job, const check::Checker& checker, const Layout& start,
                std::uint64_t seed, const Listener& listener, kernels::Engine& engine,
                Budget& budget);

}  // namespace rasternest::nesting

#pragma once

#include "base/random.hpp"
#include "nest/order/preview.hpp"
#include "nest/order/sequence.hpp"
#include "separate/job/budget.hpp"

namespace rasternest::nesting {

/// Makes plans again and again, and keeps the best. Between attempts it corrects what each kind is
/// thought to take: a kind that ended up on wasteful sheets is worth more, and is placed sooner.
class Planner {
 public:
  Planner(const Order& order, const Budget& budget, std::uint64_t seed, Preview& preview);

  [[nodiscard]] const Plan& best() const { return best_; }
  void offer(const Plan& plan);
  /// Offers a plan, after cutting what it has left from any stock that it has left.
  void offer_completed(const Plan& plan);
  /// Makes a pattern available to later attempts.
  void learn(const SharedPattern& pattern) { pool_.add(pattern); }

  /// For when someone is waiting. It is given up after so long.
  void make_quickest_plan(double most_seconds);
  /// The plain plans, which are made however short the time is: the kinds together, the same
  /// without each size in turn, and each kind that has a lattice on sheets of its own. After a stop
  /// there is only the quickest.
  void make_plain_plans();
  /// Varied attempts, until they stop gaining or have taken this share of the budget. That is
  /// counted in steps, but they also end after the share `most_time` of the time that is left.
  void search(double share, double most_time);

 private:
  [[nodiscard]] Policy plain_policy(bool by_priority) const;
  /// Offers the plan that `start` leads to, unless it is abandoned.
  void try_plan(const Plan& start, const Policy& policy, const std::function<Pace()>& pace);
  /// Each kind that has a lattice on sheets of its own, and the others not yet cut.
  Plan lattices_apart(const std::function<Pace()>& pace);
  Policy varied_policy(int attempt);
  void correct_values(const Plan& plan);

  const Order& order_;
  const Budget& budget_;
  Preview& preview_;
  Random random_;
  std::vector<double> values_;
  PatternPool pool_;
  std::int64_t work_ = 0;
  Plan best_;
};

}  // namespace rasternest::nesting

#pragma once

#include <functional>
#include <optional>

#include "nest/order/pattern_pool.hpp"
#include "nest/order/plan.hpp"

namespace rasternest::nesting {

/// What sets one attempt at a plan apart from the others.
struct Policy {
  std::vector<double> values{};  ///< The stock that a piece of each kind is thought to take.
  std::vector<double> costs{};   ///< Of a sheet of each supply.
  std::vector<Tier> tiers{};     ///< What is placed, and in which order.
  bool recalls = false;          ///< Patterns of earlier attempts compete with the new ones.
  bool bulk_first = false;       ///< `cut_the_bulk` comes first, after the remnants.
  double lead_share = 1;         ///< See `Recipe`.
  std::uint64_t seed = 0;
};

/// How an attempt goes on.
enum class Pace { thorough, hurried, abandon };

/// Completes a plan pattern by pattern: it makes a few for each supply, remnants first, and cuts
/// the one that is worth the most for its cost as often as it can. `pace` is asked before each. It
/// adds the patterns to `pool`, and its steps to `work`.
std::optional<Plan> completed(Plan plan, const Order& order, const Policy& policy,
                              PatternPool& pool, std::int64_t& work,
                              const std::function<Pace()>& pace);

}  // namespace rasternest::nesting

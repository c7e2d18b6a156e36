#pragma once

#include "nest/order/plan.hpp"

namespace rasternest::nesting {

/// With up to so many pieces, the optimiser does as well as lattices and repeated patterns.
inline constexpr std::size_t few_enough_pieces = 250;
/// The most that one pass or the optimiser can take.
inline constexpr std::size_t most_single_pieces = 10'000;

/// The sheets at a plan's end that the optimiser may rearrange, and the plan without them.
struct Tail {
  Plan rest;
  std::size_t supply = 0;
  Layout layout{};       ///< It has no pieces if there is nothing to gain.
  bool regular = false;  ///< It holds a lattice.

  /// The whole plan, with other sheets in place of `layout`.
  [[nodiscard]] Plan ended_with(const Layout& other) const {
    Plan plan = rest;
    plan.cut_all(other, supply);
    return plan;
  }
};

/// The last sheet, and as many others of its size as can differ without too many patterns.
Tail tail_of(const Plan& plan, const Order& order);

/// The number of each kind among some pieces.
Counts counts_of(const std::vector<Piece>& pieces, const Job& job);

}  // namespace rasternest::nesting

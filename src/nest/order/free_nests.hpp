#pragma once

#include "kernels/engine.hpp"
#include "nest/order/planner.hpp"

namespace rasternest::nesting {

/// Spends the rest of the budget on the optimiser, where it can better the planner's best plan: on
/// denser patterns to repeat, on a cheaper last sheet, and on the sheets that are cut only once.
void nest_freely(Planner& planner, const Order& order, const NestSettings& settings,
                 kernels::Engine& engine, Budget& budget, Preview& preview);

}  // namespace rasternest::nesting

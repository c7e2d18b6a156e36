#pragma once

#include "nest/copies/copies.hpp"
#include "nest/order/preview.hpp"
#include "separate/job/budget.hpp"
#include "separate/job/job.hpp"

namespace rasternest::nesting {

/// Plans an order as patterns, and nests what is left freely. `job` has the shapes of `kinds`, on
/// an open strip or on any sheet; `result` has the stock, and takes the warnings. The placements of
/// the patterns name kinds.
std::vector<Sheet> plan_order(const Job& job, const std::vector<Copies>& kinds,
                              const NestSettings& settings, const Compute& compute, Budget& budget,
                              Preview& preview, SheetResult& result);

}  // namespace rasternest::nesting

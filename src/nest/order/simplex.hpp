#pragma once

#include <vector>

namespace rasternest::nesting {

/// Finds the x >= 0 that makes `gains` · x greatest while `rows` · x <= `limits`. No factor or
/// limit is negative, and each variable has a factor in some row. The answer is a corner, so it has
/// no more variables above 0 than there are rows. It is meant for tens of rows, scaled to about 1.
///
/// The other solvers cannot serve. A strip's has a fixed few unknowns, and compaction's ends amid
/// the best answers, where every pattern is cut a little.
std::vector<double> maximize(const std::vector<double>& gains,
                             std::vector<std::vector<double>> rows,
                             const std::vector<double>& limits);

}  // namespace rasternest::nesting

#pragma once

#include "strip/cell/exact.hpp"
#include "strip/raster/search.hpp"

namespace rasternest::cell {

/// Cells made of the best layouts of one or two blanks: repeated, side by side across the strip,
/// and one behind the other. Some may not keep the bridge or the limits.
std::vector<shop::Pattern> seeds(const Job& job, const Refiner& refiner, kernels::Engine& engine);

/// The blanks in single file, each at its first allowed angle.
shop::Pattern unsearched(const Job& job, const Refiner& refiner);

/// So many pitches of a pattern as one, stretched to `pitch`.
shop::Pattern repeated(const shop::Pattern& pattern, int times, double pitch);

}  // namespace rasternest::cell

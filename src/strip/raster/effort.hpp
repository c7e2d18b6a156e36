#pragma once

#include "strip/raster/descent.hpp"

namespace rasternest::strip {

/// The descent of a search with no settings. Everything in it scales with the blanks.
Descent default_descent(const Problem& problem);

/// A much lighter one, for one angle of a curve.
Descent descent_at_angle(const Problem& problem, double angle);

/// One whose rows go down to exactly `finest_row`, for a proof.
Descent proving_descent(const Problem& problem, double finest_row);

/// The row height at which rows of blanks are stacked.
double stacking_row(const Problem& problem);

/// How many stacks are refined for `top` layouts.
std::size_t stacks_to_refine(const Problem& problem, int top);

}  // namespace rasternest::strip

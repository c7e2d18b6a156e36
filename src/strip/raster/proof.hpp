#pragma once

#include "strip/raster/descent.hpp"
#include "strip/raster/search.hpp"

namespace rasternest::strip {

/// How much more or less than its outline a part's true curves may enclose.
double area_tolerance(const Part& part);

/// Throws `check_failed` if a checked layout costs less than was proved possible.
void require_not_under(double least_cost, double cost);

/// A cost that no layout of the parts' true curves is under. It goes on from the `least_cost` and
/// `frontier` of a search with this scorer, until the options' gap is closed or their time is up.
double prove(const Problem& problem, Scorer& scorer, const SearchOptions& options, Optima& optima,
             double least_cost, Frontier frontier);

}  // namespace rasternest::strip

#pragma once

#include <span>

#include "strip/raster/optima.hpp"
#include "strip/raster/scorer.hpp"

/// Which of a grid's cells are refined. They are given cheapest first.
namespace rasternest::strip {

/// Before the last grid the aim is only a layout to beat, so of the cheapest `wanted` basins the
/// first that leads anywhere is enough.
void refine_a_basin(const Problem& problem, Scorer& scorer, const Grid& grid,
                    std::span<const Cell> cells, std::size_t wanted, Optima& optima);

/// On the last grid every basin that may hold the best layout is refined, up to `wanted`.
void refine_basins(const Problem& problem, const Grid& grid, std::span<const Cell> cells,
                   std::size_t wanted, Optima& optima);

}  // namespace rasternest::strip

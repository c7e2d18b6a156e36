#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "strip/raster/optima.hpp"
#include "strip/raster/scorer.hpp"
#include "strip/raster/sector.hpp"

namespace rasternest::strip {

/// A grid's scored cells, cheapest first.
struct Frontier {
  Fineness fineness{};
  Grid grid{};
  std::vector<Cell> cells{};
  double whole_under = geometry::infinity;  ///< Every layout that costs less lies in one of them.
};

/// How one pass of branch and bound is run.
struct Descent {
  Sector sector{};
  Fineness first{};  ///< The sweep over everything.
  /// A finer sweep to start from in its place, over all that the first does not rule out.
  std::optional<Fineness> fine{};
  double last_row = 0;   ///< Rows are halved, or quartered, down to about this;
  double clear_row = 0;  ///< or only to this, if so few basins are then left that all are refined.
  /// The work allowed for each finer grid, in rough nanoseconds of one core. Round blanks have flat
  /// optima, where no bound prunes; beyond this, the least promising cells are dropped.
  double budget = 0;
  std::size_t starts = 0;       ///< Basins refined on each grid,
  std::size_t last_starts = 0;  ///< and on the last.
  /// For a proof: the cost from which on a cell needs no further look. Else, the best layout's.
  std::function<double()> settled_cost{};
  std::function<bool()> give_up{};  ///< For a proof: whether its time is up.
  kernels::Stop stop{};
  /// The descent leaves here the finest grid from which it had dropped no cell. If one is here
  /// already, it goes on from that in place of `first`.
  Frontier* frontier = nullptr;
};

/// What a descent has shown.
struct Proof {
  double least_cost = 0;   ///< Of any layout at its angles.
  bool cut_short = false;  ///< A larger budget might show more.
};

/// Every cell of a sector.
Grid grid_over(const Problem& problem, const Sector& sector, const Fineness& fine);

/// Scores a grid, refines its best basins, drops the cells that cannot beat the best layout, and
/// goes on with the rest, cut finer. Nothing if it gave up.
std::optional<Proof> descend(const Problem& problem, Scorer& scorer, const Descent& descent,
                             Optima& optima);

}  // namespace rasternest::strip

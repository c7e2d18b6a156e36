#include "strip/raster/descent.hpp"

#include <algorithm>
#include <span>

#include "strip/raster/basins.hpp"
#include "strip/raster/starts.hpp"

namespace rasternest::strip {
namespace {

/// Whether a row of this height can be cut in so many and be no lower than `lowest`.
bool can_cut(double row, double pieces, double lowest) {
  constexpr double rounding = 1e-9;
  return row * (1 + rounding) >= pieces * lowest;
}

/// The grid after `now`, if there is one. A proof goes on to the last row itself, and ends by
/// halving the angles alone, twice.
std::optional<Fineness> next_fineness(const Problem& problem, const Descent& descent,
                                      const Fineness& now) {
  if (!can_cut(now.row, 2, descent.last_row)) {
    if (!descent.settled_cost) return std::nullopt;
    constexpr double worth_a_grid = 1.05;
    if (can_cut(now.row, worth_a_grid, descent.last_row))
      return balanced(problem, descent.last_row);
    if (now.angle_step <= balanced(problem, now.row).angle_step / 3) return std::nullopt;
    return Fineness{now.row, now.angle_step / 2, now.turn_step / 2};
  }
  // One blank has so few cells that making its shapes costs more than scoring them.
  const bool leaps = !problem.has_second() && can_cut(now.row, 4, descent.last_row);
  return balanced(problem, now.row / (leaps ? 4 : 2));
}

/// What the children of one cell, and of one angle, will cost to score.
struct Workload {
  double cell;
  double angle;
};

Workload workload(const Problem& problem, const Fineness& now, const Fineness& next) {
  // In the rough nanoseconds of `Descent::budget`: a fixed part, and one for each row.
  constexpr double per_raster = 1000;
  constexpr double per_cell = 60;
  constexpr double per_row_of_cell = 1.0 / 8;
  const double rows = problem.diameter() / next.row;
  const double angles = std::clamp(now.angle_step / next.angle_step, 1.0, 4.0);
  const double raster = angles * (per_raster + rows);
  if (!problem.has_second()) return {raster, 0};
  const double offsets = now.row / next.row;
  const double turns = problem.coupling() == 0 ? 2 : 1;
  return {angles * turns * offsets * (per_cell + rows * per_row_of_cell), raster};
}

std::size_t affordable(const Grid& grid, const std::vector<Cell>& cells, const Workload& work,
                       double budget) {
  std::vector<bool> paid(grid.angles.size());
  std::size_t count = 0;
  for (; count < cells.size() && budget > 0; ++count) {
    budget -= work.cell + (paid[cells[count].angle] ? 0 : work.angle);
    paid[cells[count].angle] = true;
  }
  return count;
}

/// Cells at this cost or more need no further look.
double settled_cost(const Descent& descent, const Optima& optima) {
  // Far below the 0.01 points that a search may miss by.
  constexpr double negligible = 1e-6;
  return descent.settled_cost ? descent.settled_cost() : optima.best_cost() * (1 - negligible);
}

/// Whether no more than `most` basins are left that may beat the best layout.
bool has_basins_within(const Frontier& at, const Optima& optima, std::size_t most) {
  const auto beaten = std::partition_point(at.cells.begin(), at.cells.end(), [&](const Cell& cell) {
    return cell.cost < optima.best_cost();
  });
  return basin_floors(at.grid, {at.cells.begin(), beaten}, most + 1).size() <= most;
}

}  // namespace

Grid grid_over(const Problem& problem, const Sector& sector, const Fineness& fine) {
  return whole_grid(problem, fine.row, cut_up(sector.angles, fine.angle_step),
                    cut_up(sector.turns, fine.turn_step));
}

std::optional<Proof> descend(const Problem& problem, Scorer& scorer, const Descent& descent,
                             Optima& optima) {
  constexpr std::size_t most_cells = 1'000'000;  // Bounds the memory.
  constexpr std::size_t few_basins = 3;
  // Before a first refinement no bound drops much, so nearly all cells would be ranked. This many
  // give a layout to beat, and mostly are all that it leaves open.
  constexpr std::size_t first_look = 1024;
  bool is_scored = descent.frontier != nullptr && !descent.frontier->grid.angles.empty();
  Frontier at = is_scored
                    ? *descent.frontier
                    : Frontier{descent.first, grid_over(problem, descent.sector, descent.first)};
  double least_dropped = geometry::infinity;
  const auto settled = [&, known_under = at.whole_under] {
    return std::min(known_under, settled_cost(descent, optima));
  };
  const auto limit = [&] {
    return descent.settled_cost ? std::min(settled(), least_dropped) : settled();
  };
  if (descent.fine) {
    const auto open = *scorer.score(at.grid, limit(), most_cells);
    if (open.size() == most_cells) least_dropped = open.back().cost;
    at = {*descent.fine, split(problem, at.grid, open, *descent.fine)};
  }
  // A pair's first layout comes from a sample of its angles.
  bool is_first_look = !optima.best_arrangement() && !problem.traits().mixes_parts();
  double least_open = 0;
  for (bool is_last = false; !is_last; is_scored = is_first_look = false) {
    kernels::throw_if_stopped(descent.stop);
    const std::optional<Fineness> next = next_fineness(problem, descent, at.fineness);
    const Workload work = workload(problem, at.fineness, next.value_or(at.fineness));
    // Past the clear row the bounds are so close that the cheapest cells are the ones that matter.
    constexpr double narrow_beam = 0.25;
    const bool is_clear = !can_cut(at.grid.row, 2, descent.clear_row);
    const double budget = descent.budget * (is_clear ? narrow_beam : 1);
    const auto keep =
        static_cast<std::size_t>(std::min<double>(budget / work.cell, most_cells)) + 2;
    const auto score = [&](std::size_t count) {
      auto cells = scorer.score(at.grid, limit(), count, descent.give_up);
      if (cells) at.cells = std::move(*cells);
      return cells.has_value();
    };
    const bool looks_first = is_first_look && !is_scored && next && keep > first_look;
    if (!is_scored && !score(looks_first ? first_look : keep)) return std::nullopt;
    if (next) refine_a_basin(problem, scorer, at.grid, at.cells, descent.starts, optima);
    const bool needs_more =
        looks_first && at.cells.size() == first_look && at.cells.back().cost < limit();
    if (needs_more && !score(keep)) return std::nullopt;
    // Where few basins are left, each has been told apart, and finer rows would show nothing new.
    is_last = !next || (is_clear && has_basins_within(at, optima, few_basins));
    if (is_last)
      refine_basins(problem, at.grid, at.cells, next ? few_basins : descent.last_starts, optima);

    at.whole_under = limit();
    std::erase_if(at.cells, [&](const Cell& cell) { return cell.cost >= at.whole_under; });
    least_open = at.cells.empty() ? geometry::infinity : std::max(least_open, at.cells[0].cost);
    const bool is_whole = std::isinf(least_dropped) && at.cells.size() < keep;
    const bool is_perfect = at.whole_under <= problem.area();
    is_last = is_last || at.cells.empty() || is_perfect;
    Frontier finer;
    if (next && !is_last) {
      const std::size_t kept = std::min(affordable(at.grid, at.cells, work, budget), keep - 1);
      if (kept < at.cells.size()) least_dropped = std::min(least_dropped, at.cells[kept].cost);
      finer = {*next, split(problem, at.grid, std::span(at.cells).first(kept), *next)};
    }
    at.grid.blocks = std::vector<Block>();  // Only scoring needs them.
    if (is_whole && descent.frontier != nullptr) *descent.frontier = std::move(at);
    at = std::move(finer);
  }
  const double bound = std::min(least_open, settled());
  return Proof{std::max(problem.area(), std::min(bound, least_dropped)), least_dropped < bound};
}

}  // namespace rasternest::strip

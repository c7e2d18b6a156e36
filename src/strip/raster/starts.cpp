#include "strip/raster/starts.hpp"

#include <algorithm>

#include "strip/raster/basins.hpp"

namespace rasternest::strip {
namespace {

Start start_in(const Problem& problem, const Grid& grid, const Cell& cell) {
  const double turning = problem.first().radius() * geometry::radians(widest(grid.angles));
  return {arrangement_in(problem, grid, cell), std::max(grid.row, turning)};
}

/// The best start on a finer raster of the cheapest cells; nothing if none is under `limit` there.
std::optional<Start> sharpened(const Problem& problem, Scorer& scorer, const Grid& grid,
                               std::span<const Cell> cells, double limit) {
  constexpr std::size_t cheapest = 32;  // Some rows and angles to each side of the best.
  constexpr double times_finer = 4;
  const Fineness fine = balanced(problem, std::max(grid.row / times_finer, scorer.finest_row()));
  const Grid finer = split(problem, grid, cells.first(std::min(cheapest, cells.size())), fine);
  const std::vector<Cell> best = *scorer.score(finer, limit, 1);
  if (best.empty()) return std::nullopt;
  return start_in(problem, finer, best.front());
}

/// Nothing if it led to an optimum, or lies at a known one.
std::vector<Start> failed_from(const Start& start, Optima& optima) {
  return optima.has_reached(start) ? std::vector<Start>{} : optima.refine_from({start});
}

/// Refines all basins but the cheapest, and adds the starts that led nowhere to `failed`.
void refine_other_basins(const Problem& problem, const Grid& grid, std::span<const Cell> cells,
                         std::size_t wanted, Optima& optima, std::vector<Start>& failed) {
  std::vector<Start> starts;
  const std::vector<Cell> floors = basin_floors(grid, cells, 2 * wanted);
  for (const Cell& cell : std::span(floors).subspan(1)) {
    if (starts.size() + 1 >= wanted || cell.cost >= optima.best_cost()) break;
    const Start start = start_in(problem, grid, cell);
    if (!optima.has_reached(start)) starts.push_back(start);
  }
  for (const Start& start : optima.refine_from(starts)) failed.push_back(start);
}

/// A fit that is just too tight hides what is possible in its cell without it.
void refine_spread_out(const Problem& problem, std::vector<Start> failed, Optima& optima) {
  for (Start& start : failed) start.arrangement = problem.spread_out(start.arrangement);
  optima.refine_from(std::move(failed));
}

}  // namespace

void refine_a_basin(const Problem& problem, Scorer& scorer, const Grid& grid,
                    std::span<const Cell> cells, std::size_t wanted, Optima& optima) {
  if (cells.empty() || wanted == 0 || grid.row > problem.longest_quick_step()) return;
  // A basin's cheapest cell may lie a few cells from its optimum.
  constexpr double basin_cells = 3;
  std::optional<Start> front = start_in(problem, grid, cells.front());
  if (optima.has_reached({front->arrangement, basin_cells * front->coarseness})) return;
  // Contacts grow as the square of the sides within a row, and soon cost more than a raster does.
  constexpr double most_sides_in_a_row = 0.5;
  if (grid.row > most_sides_in_a_row * problem.mean_side())
    front = sharpened(problem, scorer, grid, cells, optima.best_cost());
  if (!front) return;
  std::vector<Start> failed = failed_from(*front, optima);
  if (failed.empty()) return;
  refine_other_basins(problem, grid, cells, wanted, optima, failed);
  if (std::isinf(optima.best_cost())) refine_spread_out(problem, std::move(failed), optima);
}

void refine_basins(const Problem& problem, const Grid& grid, std::span<const Cell> cells,
                   std::size_t wanted, Optima& optima) {
  if (cells.empty() || wanted == 0) return;
  std::vector<Start> failed = failed_from(start_in(problem, grid, cells.front()), optima);
  refine_other_basins(problem, grid, cells, wanted, optima, failed);
  refine_spread_out(problem, std::move(failed), optima);
}

}  // namespace rasternest::strip

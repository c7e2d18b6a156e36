#include "strip/raster/effort.hpp"

#include <algorithm>

namespace rasternest::strip {
namespace {

/// The fewest rows across the diameter that tell layouts apart, and the most that a sweep of
/// everything may cost.
struct RowRange {
  double fewest;
  double most;
};

/// What a search is given, by how many dimensions it has. Four times these budgets found no better
/// layouts for some hundred benchmark and industrial parts.
struct Effort {
  RowRange first_rows;
  RowRange stacking_rows;
  double budget;
  std::size_t starts;
  std::size_t last_starts;
  std::size_t stacks;
};

constexpr Effort one_blank{{64, 1024}, {256, 1024}, 1e6, 2, 8, 60};
constexpr Effort tied_blanks{{64, 512}, {112, 256}, 4e6, 2, 8, 100};
constexpr Effort free_blanks{{48, 112}, {64, 112}, 4e7, 4, 24, 160};

const Effort& effort_for(const Problem& problem) {
  if (problem.traits().mixes_parts()) return free_blanks;
  return problem.has_second() ? tied_blanks : one_blank;
}

/// Fine enough that the shrunk blanks keep their arms, of which they lose about a row a side.
double row_keeping_arms(const Problem& problem, RowRange rows) {
  constexpr double rows_across_arm = 5;
  return std::clamp(problem.mean_thickness() / rows_across_arm, problem.diameter() / rows.most,
                    problem.diameter() / rows.fewest);
}

}  // namespace

Descent default_descent(const Problem& problem) {
  // The last raster has only to tell basins apart, since refinement makes each exact. Many that are
  // nearly as good as each other take finer rows.
  constexpr double clear_rows = 1024;
  constexpr double last_rows = 4096;
  // A slender blank's pitch or width is a small share of its length, and needs rows to match.
  const double size =
      std::min(problem.diameter(), 2 * (std::sqrt(problem.first().area()) + problem.job().bridge));
  // Refinement starts with a step of one row, which must be a quick one.
  const double clear_row = std::min(size / clear_rows, problem.longest_quick_step() / 4);
  const Effort& effort = effort_for(problem);
  return {.sector = sector_of(problem),
          .first = balanced(problem, row_keeping_arms(problem, effort.first_rows)),
          .last_row = std::max(size / last_rows, problem.diameter() / most_rows_across),
          .clear_row = clear_row,
          .budget = effort.budget,
          .starts = effort.starts,
          .last_starts = effort.last_starts};
}

Descent descent_at_angle(const Problem& problem, double angle) {
  // A curve has 180 of them, and each has a dimension less.
  constexpr double share_of_work = 1.0 / 50;
  Descent descent = default_descent(problem);
  descent.sector.angles = {{angle, angle}};
  descent.last_row = std::max(descent.last_row, descent.clear_row);
  descent.budget *= share_of_work;
  descent.starts = 1;
  descent.last_starts = 3;
  return descent;
}

Descent proving_descent(const Problem& problem, double finest_row) {
  Descent descent = default_descent(problem);
  descent.last_row = finest_row;
  descent.clear_row = 0;
  // A pass that runs out of budget is wasted, and one that does not need it costs no more.
  constexpr double more_budget = 16;
  descent.budget *= more_budget;
  return descent;
}

double stacking_row(const Problem& problem) {
  return row_keeping_arms(problem, effort_for(problem).stacking_rows);
}

std::size_t stacks_to_refine(const Problem& problem, int top) {
  constexpr std::size_t per_runner_up = 8;
  return effort_for(problem).stacks + per_runner_up * static_cast<std::size_t>(top);
}

}  // namespace rasternest::strip

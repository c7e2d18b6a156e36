#include "strip/raster/proof.hpp"

#include <fmt/core.h>

#include "geometry/ring.hpp"
#include "strip/raster/effort.hpp"

namespace rasternest::strip {
namespace {

/// A layout that is put on a limit of the stock moves by less than this share of its cost.
constexpr double cost_rounding = 1e-7;

/// Where bounds must reach for a gap to be closed.
class Goal {
 public:
  Goal(const Problem& problem, const SearchOptions& options)
      : problem_(problem), options_(options) {
    for (const Part* part : {&problem.job().parts.front(), &problem.job().parts.back()}) {
      outlines_ += area(*part);
      tolerance_ += area_tolerance(*part);
      if (!problem.has_second()) break;
    }
  }

  /// The gap is measured as the report measures it: on the area that the best layout covers.
  [[nodiscard]] double settled_cost(const Optima& optima) const {
    if (!optima.best()) return geometry::infinity;
    const double covered = options_.covered ? options_.covered(*optima.best()) : outlines_;
    const double utilization = covered / optima.best_cost();
    // A true curve may lie a tolerance further in, where the search has kept one more clear, and it
    // may enclose more. No work closes that part of the gap, so a narrower one is not aimed at.
    constexpr double tolerances_lost = 3;
    constexpr double inside_gap = 1 - 1e-6;  // Keeps rounding from opening a closed gap.
    const double lost = tolerances_lost * utilization * tolerance_ / problem_.bridged_area();
    const double asked = *options_.proof_gap * inside_gap;
    const double gap = asked > lost ? asked : asked + lost;
    return std::min((covered + tolerance_) / (utilization + gap), optima.best_cost());
  }

 private:
  const Problem& problem_;
  const SearchOptions& options_;
  double outlines_ = 0;
  double tolerance_ = 0;
};

/// A bound that is too high drops its cell without a trace, so the one cell whose cost is known is
/// put to the kernels: that of the best layout.
void check_bound_of_best(const Problem& problem, Scorer& scorer, const Optima& optima) {
  constexpr double rows = 1024;  // The bound is then within a per cent or so.
  const std::optional<Arrangement>& best = optima.best_arrangement();
  if (!best) return;
  const double row = problem.diameter() / rows;
  const Grid grid{row,
                  {{best->angle, best->angle}},
                  {{best->second_turn, best->second_turn}},
                  {{0, 0, offset_at(best->shift.y, row), 1}}};
  const std::vector<Cell> cells = *scorer.score(grid, geometry::infinity, 1);
  require_not_under(cells.empty() ? geometry::infinity : cells.front().cost, problem.cost(*best));
}

}  // namespace

double area_tolerance(const Part& part) {
  return part.curve_tolerance * geometry::perimeter(part.outline);
}

void require_not_under(double least_cost, double cost) {
  if (cost >= least_cost * (1 - cost_rounding)) return;
  throw Error(ErrorKind::check_failed,
              fmt::format("the proof failed its check: a valid layout uses {:.9g} mm² a pitch, and "
                          "the bound is {:.9g} mm²",
                          cost, least_cost));
}

double prove(const Problem& problem, Scorer& scorer, const SearchOptions& options, Optima& optima,
             double least_cost, Frontier frontier) {
  constexpr double largest_budget = 1e11;  // More would be capped by memory anyway.
  constexpr double more_work = 4;
  if (!optima.best()) return least_cost;

  const Goal goal(problem, options);
  Descent descent = proving_descent(problem, scorer.finest_row());
  descent.settled_cost = [&] { return goal.settled_cost(optima); };
  descent.stop = options.stop;
  descent.frontier = &frontier;
  if (options.deadline)
    descent.give_up = [&] { return std::chrono::steady_clock::now() > *options.deadline; };
  while (least_cost < goal.settled_cost(optima) && descent.budget < largest_budget) {
    descent.budget *= more_work;
    const std::optional<Proof> proof = descend(problem, scorer, descent, optima);
    if (proof) least_cost = std::max(least_cost, proof->least_cost);
    if (!proof || !proof->cut_short) break;
  }
  check_bound_of_best(problem, scorer, optima);
  require_not_under(least_cost, optima.best_cost());
  return least_cost;
}

}  // namespace rasternest::strip

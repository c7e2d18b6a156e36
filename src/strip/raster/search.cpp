#include "strip/raster/search.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>

#include "kernels/stop.hpp"
#include "rasternest/error.hpp"
#include "strip/raster/basins.hpp"
#include "strip/raster/effort.hpp"
#include "strip/raster/plain.hpp"
#include "strip/raster/proof.hpp"
#include "strip/raster/rows.hpp"
#include "strip/raster/slender.hpp"

namespace rasternest::strip {
namespace {

/// A row this much above the finest is still allowed when it is rounded to three digits.
constexpr double above_finest = 1.01;

bool has_no_angles(const shop::StripJob& job) {
  return job.first_angles.empty() || (job.traits().mixes_parts() && job.second_angles.empty());
}

double checked_row(const Scorer& scorer, const Problem& problem, double resolution) {
  if (!(resolution >= scorer.finest_row())) {
    throw Error(
        ErrorKind::bad_input,
        fmt::format("--resolution {:g} is too fine for {}: a raster has 16384 rows at most; "
                    "give {:.3g} mm or more (the answer is exact at any resolution)",
                    resolution, problem.job().parts.front().name,
                    above_finest * scorer.finest_row()));
  }
  constexpr double fewest_rows = 8;  // With fewer, every blank is shrunk to nothing.
  return std::min(resolution, problem.diameter() / fewest_rows);
}

/// The first sweep as the user asked for it. In a pair, the step is the first blank's.
Fineness asked_fineness(const Problem& problem, const Scorer& scorer, const SearchOptions& options,
                        double usual_row) {
  Fineness fine = balanced(problem, usual_row);
  if (options.resolution) fine.row = checked_row(scorer, problem, *options.resolution);
  fine.angle_step = options.angle_step.value_or(balanced(problem, fine.row).angle_step);
  return fine;
}

/// Refines the best basins of one whole sweep, however far they are behind the best layout.
void refine_sweep(const Problem& problem, Scorer& scorer, const Descent& descent, double row,
                  std::size_t wanted, Optima& optima) {
  const Grid grid = grid_over(problem, descent.sector, balanced(problem, row));
  const auto cells = scorer.score(grid, geometry::infinity, cells_per_basin * wanted);
  std::vector<Start> starts;
  for (const Cell& cell : basin_floors(grid, *cells, wanted)) {
    starts.push_back({arrangement_in(problem, grid, cell), row});
  }
  optima.refine_from(starts);
}

/// With a layout to beat, most of a pair's million first cells end at their first correlation. A
/// sample of the angles gives one.
void sample_angles(const Problem& problem, Scorer& scorer, Descent descent, Optima& optima) {
  constexpr double cells_per_sample = 4;
  constexpr std::size_t starts = 2;
  if (descent.first.row > problem.longest_quick_step()) return;
  const auto sample = [](std::vector<AngleRange>& ranges, double step) {
    ranges = cut_up(ranges, cells_per_sample * step);
    for (AngleRange& range : ranges) range = {middle(range), middle(range)};
  };
  sample(descent.sector.angles, descent.first.angle_step);
  sample(descent.sector.turns, descent.first.turn_step);
  refine_sweep(problem, scorer, descent, descent.first.row, starts, optima);
}

/// Where a raster has shrunk thin arms away, bounds are far too low to choose cells by, and to drop
/// some is a guess. A grown raster, which keeps the arms, is then asked, and the work is raised.
double descend_surely(const Problem& problem, Scorer& scorer, Descent descent, Optima& optima) {
  // The first raster's bounds are normally within this share of the cost.
  constexpr double usual_bound = 0.85;
  // A layout that the blanks and their bridges fill so nearly leaves little to find.
  constexpr double nearly_full = 0.97;
  constexpr double more_work = 12;
  constexpr std::size_t more_starts = 5;
  const int last_try = is_slender(problem) ? 0 : 2;
  for (int tries = 0;; ++tries, descent.budget *= more_work) {
    const Proof proof = *descend(problem, scorer, descent, optima);
    const bool guessed = proof.cut_short && proof.least_cost < usual_bound * optima.best_cost();
    const bool is_tight = problem.bridged_area() > nearly_full * optima.best_cost();
    if (!guessed || is_tight || tries == last_try) return proof.least_cost;
    if (tries > 0) continue;
    Scorer grown = scorer.with(Bias::grown);
    refine_sweep(problem, grown, descent, descent.first.row, more_starts * descent.last_starts,
                 optima);
  }
}

void find_runners_up(const Problem& problem, Scorer& scorer, const SearchOptions& options,
                     Optima& optima) {
  Descent usual = default_descent(problem);
  usual.stop = options.stop;
  const double row = usual.first.row / (problem.traits().mixes_parts() ? 1 : 2);
  constexpr std::size_t basins_per_layout = 12;  // Most lead to one that is known.
  refine_sweep(problem, scorer, usual, row,
               basins_per_layout * static_cast<std::size_t>(options.top), optima);
}

/// Returns a cost that no layout is under.
double search_one_row(const Problem& problem, Scorer& scorer, const SearchOptions& options,
                      Optima& optima, Frontier& frontier) {
  Descent descent = default_descent(problem);
  descent.stop = options.stop;
  descent.frontier = &frontier;
  // A shrunk raster promises one strip more wherever the width just fails. So on a coil no row is
  // clear: a bound may be a whole strip too low, and hide the cells in which that strip does fit.
  if (problem.job().stock.coil_width > 0) descent.clear_row = 0;
  if (problem.traits().mixes_parts()) sample_angles(problem, scorer, descent, optima);
  if (!options.resolution && !options.angle_step) {
    return descend_surely(problem, scorer, descent, optima);
  }
  const Fineness asked = asked_fineness(problem, scorer, options, descent.first.row);
  if (asked.row >= descent.first.row && asked.angle_step >= descent.first.angle_step) {
    descent.first = asked;
    return descend_surely(problem, scorer, descent, optima);
  }
  // A fine first sweep has too many near-equal cells to choose from without a layout to beat.
  const double least_cost = descend_surely(problem, scorer, descent, optima);
  require_feasible_sweep(problem, asked.row, count_cut_up(descent.sector.angles, asked.angle_step),
                         count_cut_up(descent.sector.turns, asked.turn_step));
  descent.fine = asked;
  descent.frontier = nullptr;
  return std::max(least_cost, descend(problem, scorer, descent, optima)->least_cost);
}

/// Returns a cost that no layout is under.
double search_all_angles(const Problem& problem, Scorer& scorer, const SearchOptions& options,
                         Optima& optima, Frontier& frontier) {
  double least_cost = problem.area();
  if (problem.job().rows == 1) {
    least_cost = search_one_row(problem, scorer, options, optima, frontier);
    if (options.top > 1) find_runners_up(problem, scorer, options, optima);
  } else {
    const Fineness fine = asked_fineness(problem, scorer, options, stacking_row(problem));
    const std::size_t wanted = stacks_to_refine(problem, options.top);
    search_rows(problem, scorer, grid_over(problem, sector_of(problem), fine), wanted, optima);
  }
  try_plain_layouts(problem, plain_angles(problem), optima);
  return least_cost;
}

void search_at_angle(const Problem& problem, Scorer& scorer, const SearchOptions& options,
                     double angle, Optima& optima) {
  Descent descent = descent_at_angle(problem, angle);
  descent.stop = options.stop;
  if (problem.job().rows == 1) {
    descend(problem, scorer, descent, optima);
  } else {
    const Grid grid = grid_over(problem, descent.sector, balanced(problem, stacking_row(problem)));
    search_rows(problem, scorer, grid, descent.last_starts, optima);
  }
  try_plain_layouts(problem, {angle}, optima);
}

/// The best layout with the first blank held at one angle.
std::optional<shop::Pattern> best_at_angle(const Problem& problem, Scorer& scorer,
                                           const SearchOptions& options, double angle) {
  Optima optima(problem, options.check, angle);
  const auto search_widened = [&](const Problem& widened, Optima& found) {
    Scorer its_scorer = scorer.with(widened);
    search_at_angle(widened, its_scorer, options, angle, found);
  };
  search_through_wider_bridges(problem, search_widened, options.stop, optima);
  optima.want_best_only();
  search_at_angle(problem, scorer, options, angle, optima);
  return optima.best();
}

}  // namespace

shop::Findings search(const shop::StripJob& job, const SearchOptions& options,
                      kernels::Engine& engine) {
  if (has_no_angles(job)) return {};
  const Problem problem(job);
  // A proof goes on where the search ends, so the search's bounds must hold for the true curves.
  const bool proves = options.proof_gap && job.rows == 1;
  Scorer scorer(problem, engine, proves ? Bias::within_curves : Bias::shrunk, options.shapes);
  Optima optima(problem, options.check);
  for (const shop::Pattern& pattern : options.known) optima.add_known(pattern);
  const auto search_widened = [&](const Problem& widened, Optima& found) {
    Scorer its_scorer = scorer.with(widened);
    Frontier its_frontier;
    search_all_angles(widened, its_scorer, {.stop = options.stop}, found, its_frontier);
  };
  search_through_wider_bridges(problem, search_widened, options.stop, optima);
  if (options.top == 1) optima.want_best_only();
  Frontier frontier;
  const double least_cost = search_all_angles(problem, scorer, options, optima, frontier);
  // A slender blank's search can miss, but should not lose to the baseline.
  if (is_slender(problem) && !problem.has_second() && job.first_angles.contains(0)) {
    if (const auto as_drawn = best_at_angle(problem, scorer, options, 0))
      optima.add_known(*as_drawn);
  }
  std::optional<double> proved;
  if (options.proof_gap)
    proved = proves ? prove(problem, scorer, options, optima, least_cost, std::move(frontier)) : 0;
  return {optima.distinct(options.top), proved};
}

std::vector<std::optional<shop::Pattern>> search_each_angle(const shop::StripJob& job,
                                                            const std::vector<double>& angles,
                                                            const SearchOptions& options,
                                                            kernels::Engine& engine) {
  std::vector<std::optional<shop::Pattern>> patterns(angles.size());
  if (job.traits().mixes_parts() && job.second_angles.empty()) return patterns;
  const Problem problem(job);
  Scorer scorer(problem, engine, Bias::shrunk, options.shapes);
  tbb::parallel_for(std::size_t{0}, angles.size(), [&](std::size_t i) {
    patterns[i] = best_at_angle(problem, scorer, options, angles[i]);
  });
  return patterns;
}

std::optional<shop::Pattern> search_raster_only(const shop::StripJob& job, double resolution,
                                                double angle_step, kernels::Engine& engine) {
  if (has_no_angles(job)) return std::nullopt;
  const Problem problem(job);
  Scorer scorer(problem, engine, Bias::grown);
  const auto multiples = [angle_step](const std::vector<AngleRange>& ranges) {
    std::vector<AngleRange> angles;
    for (const AngleRange range : ranges) {
      for (int i = 0; range.from + i * angle_step <= range.to; ++i) {
        angles.push_back({range.from + i * angle_step, range.from + i * angle_step});
      }
    }
    return angles;
  };
  const double row =
      std::max(checked_row(scorer, problem, resolution), above_finest * scorer.finest_row());
  const Grid grid = whole_grid(problem, row, multiples(problem.searched_angles()),
                               multiples(problem.second_turns()));
  const auto cells = scorer.score(grid, geometry::infinity, 1);
  if (cells->empty()) return std::nullopt;
  Arrangement best = arrangement_in(problem, grid, cells->front());
  if (problem.traits().level) best.shift.y = problem.level_shift(best.angle);
  best.pitch = std::clamp(best.pitch, job.stock.min_pitch, job.stock.max_pitch);
  return problem.pattern(best, job.first_angles);
}

}  // namespace rasternest::strip

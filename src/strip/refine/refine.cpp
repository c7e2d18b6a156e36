#include "strip/refine/refine.hpp"

#include <algorithm>

#include "geometry/tolerance.hpp"
#include "geometry/transform.hpp"
#include "strip/refine/local_model.hpp"
#include "strip/refine/steps.hpp"

namespace rasternest::strip {
using namespace geometry;
namespace {

Attempt descend_within(const Problem& problem, const Bounds& bounds, const Arrangement& start,
                       double coarseness, const Rival& to_beat) {
  LocalModel model(problem, bounds);
  const Scales scales{problem.diameter(), problem.mean_thickness(), problem.longest_quick_step()};
  Attempt attempt;
  // Steps that close in this share of the diameter from the rival, and hope for a gain of no more
  // than a tenth of what a search may miss by, lead to the rival.
  constexpr double beside = 1.0 / 500;
  constexpr double slight_gain = 1e-5;
  const auto is_hopeless = [&](const Arrangement& at, double gain) {
    const double width = std::min(model.width(), bounds.max_width);
    const double hope = (at.pitch - gain) * problem.job().stock.charged_width(width);
    const bool finds_it_again = to_beat.at && hope > to_beat.cost * (1 - slight_gain) &&
                                problem.is_near(*to_beat.at, at, beside * problem.diameter());
    if (hope > to_beat.cost || finds_it_again) attempt.given_up_at = at;
    return attempt.given_up_at.has_value();
  };
  attempt.optimum = step_to_optimum(model, start, scales, coarseness, is_hopeless);
  return attempt;
}

}  // namespace

std::optional<Arrangement> refine(const Problem& problem, const Start& start) {
  return refine_to_beat(problem, start, {}).optimum;
}

Attempt refine_to_beat(const Problem& problem, const Start& start, const Rival& to_beat) {
  const shop::StockRule& stock = problem.job().stock;
  Arrangement at = start.arrangement;
  // A raster that has shrunk a thin blank to nothing gives no pitch at all.
  const double least_pitch = problem.area() / (problem.width(at) + 4 * start.coarseness);
  if (least_pitch > 2 * stock.max_pitch) return {};
  at.pitch = std::min(std::max({at.pitch, least_pitch, stock.min_pitch}), stock.max_pitch);
  if (problem.traits().level) at.shift.y = problem.level_shift(at.angle);

  Bounds bounds{
      {at.angle, at.angle}, {at.second_turn, at.second_turn}, stock.max_width, start.hold_offset};
  if (!start.hold_angle) bounds.angle = stretch_round(problem.equivalent_angles(), at.angle);
  if (problem.traits().mixes_parts()) {
    bounds.second_turn = stretch_round(problem.job().second_angles, at.second_turn);
  }
  if (stock.coil_width == 0) return descend_within(problem, bounds, at, start.coarseness, to_beat);

  // On a coil, each number of strips that the start might give is a problem of its own.
  const double width = problem.width(at);
  const double most = stock.strips(width - (1 + problem.job().rows) * start.coarseness);
  const double fewest = std::max({1.0, stock.strips(width), most - 2});
  Attempt best;
  for (int fewer = 0; fewer <= most - fewest; ++fewer) {
    bounds.max_width = std::min(stock.max_width, stock.widest(most - fewer));
    const auto [found, given_up_at] =
        descend_within(problem, bounds, at, start.coarseness, to_beat);
    if (found && (!best.optimum || problem.cost(*found) < problem.cost(*best.optimum)))
      best.optimum = found;
    if (given_up_at) best.given_up_at = given_up_at;
  }
  return best;
}

std::vector<Arrangement> at_round_angles(const Problem& problem, const Arrangement& optimum) {
  // Further off, a rounder angle is as good only for a disc.
  constexpr double furthest_turn = 0.05;
  constexpr double hundredths = 100;
  const double slight = 1e-4 * problem.diameter();  // A first step for so small a turn.
  const double as_good = problem.cost(optimum) * (1 + tied_costs);
  const bool is_disc = problem.first().symmetry().order == 0;
  std::vector<Arrangement> rounder;
  for (const double angle :
       {0.0, std::round(optimum.angle), std::round(optimum.angle * hundredths) / hundredths}) {
    if (angle == optimum.angle) break;
    if (std::abs(angle - optimum.angle) > furthest_turn && !is_disc) continue;
    if (!problem.equivalent_angles().contains(angle)) continue;
    if (!rounder.empty() && rounder.back().angle == angle) continue;
    Arrangement trial = optimum;
    trial.angle = angle;
    const auto found = refine_to_beat(problem, {trial, slight, true}, {as_good}).optimum;
    if (found && problem.cost(*found) <= as_good) rounder.push_back(*found);
  }
  return rounder;
}

}  // namespace rasternest::strip

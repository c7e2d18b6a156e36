#include "strip/held.hpp"

#include <fmt/core.h>

#include "settings/declarations.hpp"
#include "strip/raster/optima.hpp"
#include "strip/raster/scorer.hpp"

namespace rasternest::strip {
namespace {

/// Rows across the diameter. There is only one cell to score, so it can be fine.
constexpr double held_rows = most_rows_across / 4;
/// Degrees by which a typed angle may miss a mirror image's.
constexpr double typed_angle_slack = 1e-6;

bool is_same_turn(double a, double b, double period) {
  return std::abs(std::remainder(a - b, period)) <= typed_angle_slack;
}

/// A shrunk raster finds the tight interlocks, and a grown one a start that is sure to be valid.
/// Boxes apart are there for limits that neither meets.
std::vector<Start> starts_at(const Problem& problem, const Scorer& scorer,
                             const Arrangement& held) {
  const double row = problem.diameter() / held_rows;
  const Grid grid{row,
                  {{held.angle, held.angle}},
                  {{held.second_turn, held.second_turn}},
                  {{0, 0, offset_at(held.shift.y, row), 1}}};
  std::vector<Arrangement> found{problem.spread_out(held)};
  if (std::abs(held.shift.y) < problem.diameter()) {
    for (const Bias bias : {Bias::shrunk, Bias::grown}) {
      const auto cells = scorer.with(bias).score(grid, geometry::infinity, 1);
      if (!cells->empty()) found.push_back(arrangement_in(problem, grid, cells->front()));
    }
  }
  std::vector<Start> starts;
  for (Arrangement& start : found) {
    start.shift.y = held.shift.y;
    starts.push_back({start, row, true, true});
  }
  return starts;
}

}  // namespace

bool can_slide(LayoutType type) {
  const shop::LayoutTraits& traits = shop::traits(type);
  return traits.family == shop::Family::blanked && traits.has_second() && !traits.level;
}

void validate_hold(const StripSettings& settings, const std::vector<LayoutType>& types) {
  using settings::require;
  const Hold& hold = settings.hold;
  require(hold.angle || !hold.offset, "--hold-offset needs --hold-angle");
  require(hold.angle || !hold.second_angle, "--hold-second-angle needs --hold-angle");
  if (!hold.angle) return;
  require(!settings.certify, "--certify proves a search, and --hold-angle makes none; drop one");
  require(!hold.offset || (settings.rows == 1 && !settings.carrier.place),
          "--hold-offset takes one row with no --carrier; drop one");
  for (const LayoutType type : types) {
    const shop::LayoutTraits& traits = shop::traits(type);
    require(traits.family != shop::Family::cell, "--hold-angle does not go with a cell; drop it");
    require(!hold.offset || can_slide(type),
            fmt::format("--hold-offset slides a second blank across the strip, which {} does not "
                        "allow; take a layout such as opposed",
                        traits.name));
    require(!hold.offset || hold.second_angle || !traits.mixes_parts(),
            "--hold-offset needs --hold-second-angle in a pair");
    if (!hold.second_angle || traits.mixes_parts()) continue;
    require(traits.is_reflected() && hold.offset,
            "--hold-second-angle is for a pair, or for --layout mirror with --hold-offset");
    require(is_same_turn(*hold.second_angle, -*hold.angle, 180),
            fmt::format("--hold-second-angle of a mirror image must be {:.12g} or {:.12g}",
                        360 - *hold.angle, 180 - *hold.angle));
  }
}

shop::Findings close_up(const Question& question, const Task& task, const SearchOptions& options) {
  const Hold& hold = question.settings.hold;
  const Problem problem(task.job);
  const Scorer scorer(problem, question.engine, Bias::shrunk, options.shapes);
  Optima optima(problem, options.check);
  for (const AngleRange turn : problem.second_turns()) {
    Arrangement held{task.job.first_angles.ranges().front().from, turn.from};
    const double second = problem.second_angle(held);
    if (!is_same_turn(second, hold.second_angle.value_or(second), 360)) continue;
    held.shift.y = problem.first().box(held.angle).low.y + hold.offset.value() -
                   problem.second().box(second).low.y;
    for (const Start& start : starts_at(problem, scorer, held)) {
      if (const std::optional<Arrangement> closed = refine(problem, start))
        optima.add_unrefined(*closed);
    }
  }
  if (!optima.best()) return {};
  return {{*optima.best()}};
}

}  // namespace rasternest::strip

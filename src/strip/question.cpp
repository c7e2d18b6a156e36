#include "strip/question.hpp"

#include <tbb/task_arena.h>

#include "base/distinct.hpp"
#include "geometry/tolerance.hpp"
#include "shop/grain.hpp"
#include "shop/sizes.hpp"
#include "strip/carrier/carried.hpp"
#include "strip/lay_out.hpp"

namespace rasternest::strip {
namespace {

shop::AngleSet held_at(std::optional<double> angle, const shop::AngleSet& allowed) {
  if (!angle) return allowed;
  return allowed.contains(*angle) ? shop::AngleSet({{*angle, *angle}}) : shop::AngleSet();
}

/// Gives a task its spacing, and adds it unless that leaves no room within its limits.
void add_task(const Question& question, Task task, shop::Spacing spacing,
              std::vector<Task>& tasks) {
  shop::StripJob& job = task.job;
  double tolerance = 0;
  for (const Part& part : job.parts) tolerance = std::max(tolerance, part.curve_tolerance);
  task.spacing = spacing;
  job.bridge = spacing.bridge + 2 * tolerance;
  job.edge = spacing.mean_edge() + tolerance;
  shop::StockRule& stock = job.stock;
  if (question.settings.carrier.place) {
    const double pilot = shop::carrier_sizes(question.settings).pilot;
    stock.min_pitch = std::max(stock.min_pitch, pilot + spacing.bridge);
  }
  if (stock.min_pitch > stock.max_pitch || stock.min_width > stock.max_width) return;
  if (stock.min_width > 0 && std::isinf(stock.charged_width(stock.min_width))) return;
  tasks.push_back(std::move(task));
}

/// One task for each range of widths or pitches that has a bridge of its own.
void add_for_each_bridge(const Question& question, const Task& task, std::vector<Task>& tasks) {
  const StripSettings& settings = question.settings;
  const shop::StockRule& stock = task.job.stock;
  if (task.job.traits().family == shop::Family::cut_off) {
    // The thickness rules are for a skeleton, and there is none.
    const double bridge = settings.bridge.value_or(0);
    return add_task(question, task, {bridge, settings.edge.value_or(bridge)}, tasks);
  }
  if (shop::goes_by_width(settings)) {
    double narrowest = 0;
    for (const shop::ThinStockBridge& row : shop::thin_stock_bridges) {
      Task ranged = task;
      ranged.job.stock.min_width = std::max(stock.min_width, narrowest);
      ranged.job.stock.max_width = std::min(stock.max_width, row.widest);
      add_task(question, std::move(ranged), shop::spacing_at(settings, 0, row.widest), tasks);
      narrowest = row.widest;
    }
    return;
  }
  const shop::Spacing narrow = shop::spacing_at(settings, stock.min_pitch);
  const shop::Spacing wide = shop::spacing_at(settings, stock.max_pitch);
  if (narrow == wide) return add_task(question, task, narrow, tasks);
  Task short_pitch = task;
  Task long_pitch = task;
  short_pitch.job.stock.max_pitch = shop::long_pitch - geometry::distance_tolerance;
  long_pitch.job.stock.min_pitch = shop::long_pitch;
  add_task(question, std::move(short_pitch), narrow, tasks);
  add_task(question, std::move(long_pitch), wide, tasks);
}

}  // namespace

ProofClock::ProofClock(double seconds, std::size_t searches)
    : end_(std::chrono::steady_clock::now() +
           std::chrono::microseconds(std::llround(seconds * 1e6))),
      waiting_(static_cast<long>(searches)) {}

std::chrono::steady_clock::time_point ProofClock::next_deadline() {
  const long threads = tbb::this_task_arena::max_concurrency();
  const long rounds = std::max(1L, (waiting_-- + threads - 1) / threads);
  const auto now = std::chrono::steady_clock::now();
  return now + (end_ - now) / rounds;
}

Question Question::plain() const {
  Question copy = *this;
  copy.settings.certify.reset();
  copy.settings.top = 1;
  copy.settings.time = 0;
  return copy;
}

shop::AngleSet allowed_angles(const Question& question, const Task& task, const Part& part) {
  return shop::listed_angles(question.settings.angles)
      .intersected(
          shop::grain_safe_angles(part, question.settings.grain).turned(task.grain_turn()));
}

std::vector<Task> tasks_for(const Question& question, LayoutType type, double coil, int rows) {
  const StripSettings& settings = question.settings;
  if (settings.carrier.place == CarrierPlace::centre && !has_two_halves(type, rows)) return {};
  const bool mixes_parts = shop::traits(type).mixes_parts();
  const std::optional<SheetSize> sheet = settings.stock.sheet;
  std::vector<Task> tasks;
  for (const bool crosswise : {false, true}) {
    if (crosswise && !sheet) break;
    // A sheet is slit as a coil is.
    const double slit_from = sheet ? shop::sheared(*sheet, crosswise).across : coil;
    Task task{
        .job = {.type = type,
                .parts = mixes_parts ? question.parts : std::vector{question.parts[question.part]},
                .stock = shop::stock_rule(settings.stock, slit_from),
                .rows = rows,
                .use_holes = settings.use_holes && mixes_parts},
        .crosswise = crosswise};
    shop::StripJob& job = task.job;
    job.first_angles =
        held_at(settings.hold.angle, allowed_angles(question, task, job.parts.front()));
    if (mixes_parts) {
      job.second_angles =
          held_at(settings.hold.second_angle, allowed_angles(question, task, job.parts.back()));
    }
    if (!job.first_angles.empty() && !job.second_angles.empty())
      add_for_each_bridge(question, task, tasks);
  }
  return tasks;
}

std::vector<Placement> renumbered(std::vector<Placement> placements, std::size_t first_part) {
  for (Placement& placement : placements) placement.part += first_part;
  return placements;
}

shop::PatternCheck distance_check(const Question& question, const Task& task) {
  return [&checker = question.checker, part = question.part,
          spacing = task.spacing](const shop::Pattern& pattern) {
    const check::Stock stock{.pitch = pattern.pitch,
                             .width = pattern.width,
                             .bridge = spacing.bridge,
                             .edge = spacing.mean_edge()};
    return pattern.pitch > 0 && checker.holds(renumbered(pattern.placements, part), stock);
  };
}

SearchOptions search_options(const Question& question, const Task& task) {
  const StripSettings& settings = question.settings;
  shop::PatternCheck check = distance_check(question, task);
  if (settings.carrier.place || shop::has_steps(settings.stock)) {
    check = [&question, task, apart = check](const shop::Pattern& pattern) {
      return apart(pattern) && std::isfinite(stock_used(question, task, pattern)) &&
             is_tied(question, task, pattern);
    };
  }
  return {.angle_step = settings.angle_step,
          .resolution = settings.resolution,
          .top = settings.top,
          .check = check,
          .stop = question.stop,
          .shapes = question.shapes};
}

void keep_cheapest(std::vector<shop::Pattern>& patterns, int count) {
  // Costs this near mean one layout, found twice.
  constexpr double same_layout = 1e-7;
  patterns = cheapest_distinct(
      std::move(patterns), count, Apart::from_chosen,
      [](const shop::Pattern& a, const shop::Pattern& b) { return a.cost < b.cost; },
      [](const shop::Pattern& a, const shop::Pattern& b) {
        return b.cost < a.cost * (1 + same_layout);
      });
}

}  // namespace rasternest::strip

#include "strip/solve.hpp"

#include <fmt/core.h>

#include "base/parallel.hpp"
#include "base/until_stopped.hpp"
#include "geometry/clean_part.hpp"
#include "geometry/offset.hpp"
#include "kernels/choose_engine.hpp"
#include "kernels/in_flight.hpp"
#include "rasternest/error.hpp"
#include "shop/choice.hpp"
#include "shop/economics.hpp"
#include "shop/grain.hpp"
#include "strip/advice.hpp"
#include "strip/bounds.hpp"
#include "strip/comparisons.hpp"
#include "strip/diagnose.hpp"
#include "strip/held.hpp"
#include "strip/rank.hpp"
#include "strip/validate.hpp"
#include "verify/strip_rules.hpp"

namespace rasternest {
namespace strip {
namespace {

Part blank_of(const Part& drawn, double addendum) {
  Part part = geometry::clean_part(drawn);
  if (addendum == 0) return part;
  std::optional<Ring> outline = geometry::grown(part.outline, addendum);
  if (!outline) {
    throw Error(
        ErrorKind::bad_input,
        fmt::format(
            "{}: the outline cannot be grown by --addendum {:g}; try a slightly different value",
            part.name, addendum));
  }
  part.outline = std::move(*outline);
  return geometry::clean_part(std::move(part));
}

void require_bends(const std::vector<Part>& parts, const GrainRule& grain) {
  const auto is_flat = [&](const Part& part) { return shop::bend_directions(part, grain).empty(); };
  if (!std::all_of(parts.begin(), parts.end(), is_flat)) return;
  throw Error(ErrorKind::bad_input,
              fmt::format("the grain rule needs a bend, and {} has no bend lines; give "
                          "--bend-angle, or for a flat part {}",
                          parts.front().name,
                          grain.min_angle > 0.0 ? "--min-grain-angle 0" : "--max-grain-angle 90"));
}

void add_drawn_utilization(const std::vector<Part>& drawn, StripLayout& layout) {
  double sum = 0;
  for (const Placement& placement : layout.placements) sum += net_area(drawn[placement.part]);
  layout.drawn_utilization = sum / (layout.pitch * layout.strip_width);
}

/// Figures every layout, and ranks the answers again, since they may now have a full cost.
void add_economics(StripResult& result) {
  // The strips that savings are measured against save nothing themselves.
  StripResult alone{.parts = result.parts, .settings = result.settings};
  alone.settings.costing.current.reset();
  for (auto* references : {&result.baselines, &result.best_one_ups, &result.best_alone}) {
    for (StripLayout& layout : *references) layout.economics = shop::economics(layout, alone);
  }
  for (auto* answers : {&result.layouts, &result.runners_up}) {
    for (StripLayout& layout : *answers) {
      layout.economics = shop::economics(layout, result);
      if (!result.drawn_parts.empty()) add_drawn_utilization(result.drawn_parts, layout);
    }
    sort_best_first(*answers);
  }
  for (StripLayout& layout : result.layouts)
    layout.economics.break_even_volume = shop::break_even_volume(layout.economics, result.layouts);
  result.recommended = shop::choose(result).index;
}

}  // namespace

StripResult solve_on(kernels::Engine& engine, const std::vector<Part>& parts,
                     const StripSettings& settings, const std::function<bool()>& stop) {
  validate(settings);
  const bool is_cell = asks_for_cell(settings);
  const kernels::AgainstTheClock clock(engine, settings.certify || is_cell);
  std::vector<LayoutType> types = layout_types(settings, parts.size());
  validate_hold(settings, types);
  StripResult result{.settings = settings};
  for (const Part& part : parts) result.parts.push_back(blank_of(part, settings.addendum));
  if (settings.addendum > 0) {
    for (const Part& part : parts) result.drawn_parts.push_back(blank_of(part, 0));
  }
  const bool has_grain_rule = shop::binds(settings.grain);
  if (has_grain_rule) require_bends(result.parts, settings.grain);

  const check::Checker checker(result.parts, settings.use_holes);
  const Question question{.parts = result.parts,
                          .checker = checker,
                          .engine = engine,
                          .stop = stop,
                          .settings = settings,
                          .types = std::move(types)};
  // The search for a cell may last until it is stopped, so what it is measured against comes first.
  if (is_cell) until_stopped([&] { add_references(question, result); });
  Ranking ranking = rank(question);
  if (ranking.best.empty()) {
    const std::string reason = diagnose(question);
    kernels::throw_if_stopped(stop);
    throw Error(ErrorKind::no_layout, reason);
  }
  result.layouts = std::move(ranking.best);
  result.runners_up = std::move(ranking.runners_up);
  result.backend = settings.method == Method::nfp ? "no-fit paths" : engine.name();

  if (!is_cell) add_references(question, result);
  if (has_grain_rule && !is_cell) add_grain_costs(question, result.layouts);
  if (settings.curve && !is_cell && !settings.hold.angle)
    result.curves = angle_curves(question, result.layouts);
  require_bounds_hold(question, result);
  add_economics(result);
  advise(question, result);
  if (const check::Faults faults = check::strip_faults(result, checker); !faults.empty()) {
    throw Error(ErrorKind::check_failed, "the independent check failed: " + faults.front());
  }
  return result;
}

}  // namespace strip

StripResult solve_strip(const std::vector<Part>& parts, const StripSettings& settings,
                        const Compute& compute) {
  strip::validate(settings);
  const std::shared_ptr<kernels::Engine> engine =
      kernels::choose_engine(compute, kernels::JobSize::counted);
  StripResult result;
  with_threads(compute.threads,
               [&] { result = strip::solve_on(*engine, parts, settings, compute.stop); });
  for (std::string& warning : engine->warnings()) result.warnings.push_back(std::move(warning));
  return result;
}

}  // namespace rasternest

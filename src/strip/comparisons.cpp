#include "strip/comparisons.hpp"

#include <numeric>

#include "base/parallel.hpp"
#include "geometry/symmetry.hpp"
#include "shop/press_load.hpp"
#include "shop/sizes.hpp"
#include "strip/carrier/carried.hpp"
#include "strip/lay_out.hpp"
#include "strip/orderable.hpp"
#include "strip/rank.hpp"
#include "strip/searcher.hpp"
#include "strip/validate.hpp"

namespace rasternest::strip {
namespace {

/// A share of the utilization that is only the rounding of two searches.
constexpr double no_loss = 1e-9;

/// The best strip of one row of each type, best first. They keep the limits as far as any can meet
/// them, so that like is compared with like.
std::vector<StripLayout> reference_strips(Question side, std::vector<LayoutType> types) {
  StripSettings& settings = side.settings;
  const StockLimits& given = settings.stock;
  const StockLimits same_stock{.coil_widths = given.coil_widths,
                               .slit_trim = given.slit_trim,
                               .slit_loss = given.slit_loss,
                               .width_step = given.width_step,
                               .pitch_step = given.pitch_step,
                               .sheet = given.sheet,
                               .max_force = given.max_force};
  // A width meant for several rows, or for two parts, would be wasted on one.
  const bool has_centre = settings.carrier.place == CarrierPlace::centre;
  const bool same_strip = settings.rows == 1 && side.parts.size() == 1 && !has_centre;
  if (has_centre) settings.carrier.place = CarrierPlace::one_side;
  settings.rows = 1;
  settings.hold = {};
  settings.method = Method::raster;
  side.types = std::move(types);
  for (const StockLimits& limits : {same_strip ? given : same_stock, same_stock, StockLimits{}}) {
    settings.stock = limits;
    Ranking ranking = rank(side);
    if (!ranking.best.empty()) return std::move(ranking.best);
  }
  return {};
}

/// The layouts that can be a part's best. A second pass does no better than a second punch, and a
/// mirror image is of no use unless it is the same part.
std::vector<LayoutType> types_for_part_alone(const Part& part) {
  const bool may_mirror = geometry::has_mirror_line(part, shop::cut_centroid(part));
  std::vector<LayoutType> types;
  for (const shop::LayoutTraits& layout : shop::layout_table) {
    if (layout.family == shop::Family::blanked && !layout.mixes_parts() && layout.passes == 1 &&
        (may_mirror || !layout.is_reflected())) {
      types.push_back(layout.type);
    }
  }
  return types;
}

using StripsByPart = std::vector<std::vector<StripLayout>>;

template <class Types>
StripsByPart strips_of_each_part(const Question& question, const Types& types_of) {
  StripsByPart found(question.parts.size());
  run_each(found.size(), [&](std::size_t part) {
    Question side = question.plain();
    side.part = part;
    found[part] = reference_strips(side, types_of(question.parts[part]));
  });
  return found;
}

/// One for each part, or none at all.
std::vector<StripLayout> best_of_each(const StripsByPart& found,
                                      std::optional<LayoutType> type = std::nullopt) {
  std::vector<StripLayout> strips;
  for (const std::vector<StripLayout>& of_part : found) {
    const auto best = std::find_if(of_part.begin(), of_part.end(), [&](const StripLayout& strip) {
      return !type || strip.type == *type;
    });
    if (best == of_part.end()) return {};
    strips.push_back(*best);
  }
  return strips;
}

/// The best one-up among the answers, if they were asked for on the terms of a reference.
std::optional<StripLayout> one_up_among(const Question& question, const StripResult& result) {
  if (question.settings.rows != 1 || question.settings.hold.angle) return std::nullopt;
  for (StripLayout layout : result.layouts) {
    layout.upper_bound.reset();
    if (layout.type == LayoutType::one_up) return layout;
  }
  return std::nullopt;
}

/// The halves of a centre carrier are searched as strips of their own, so one angle at a time.
std::vector<std::optional<shop::Pattern>> at_each_angle(const Question& question, const Task& task,
                                                        const std::vector<double>& angles) {
  const SearchOptions options = search_options(question, task);
  if (question.settings.carrier.place != CarrierPlace::centre)
    return search_task_at(question, task, angles, options);
  const Searcher on_rasters = [&](const Task& half, const SearchOptions& its_options) {
    return search(half.job, its_options, question.engine);
  };
  std::vector<std::optional<shop::Pattern>> patterns(angles.size());
  run_each(angles.size(), [&](std::size_t i) {
    Task held = task;
    held.job.first_angles = shop::AngleSet({{angles[i], angles[i]}});
    for (shop::Pattern& best : search_carried(question, held, options, on_rasters).patterns)
      patterns[i] = std::move(best);
  });
  return patterns;
}

AngleCurve curve_of(const Question& question, const StripLayout& best) {
  std::vector<Task> tasks = tasks_for(question, best.type, coil_width(best), best.rows);
  const bool crosswise = best.sheet && best.sheet->crosswise;
  std::erase_if(tasks, [&](const Task& task) { return task.crosswise != crosswise; });
  const shop::AngleSet& allowed = tasks.front().job.first_angles;
  // Half a turn tells all, unless there are ties or a list of angles binds the second blank.
  const bool by_halves =
      !question.settings.carrier.place &&
      (!shop::traits(best.type).mixes_parts() || question.settings.angles.empty());
  std::vector<double> angles(by_halves ? 180 : 360);
  std::iota(angles.begin(), angles.end(), 0.0);

  std::vector<std::optional<StripLayout>> layouts(360);
  for (const Task& task : tasks) {
    const auto offer = [&](std::size_t angle, std::optional<shop::Pattern> pattern) {
      if (shop::has_steps(question.settings.stock))
        pattern = on_next_sizes(question, task, *pattern);
      if (!pattern) return;
      StripLayout layout = to_layout(question, task, *pattern);
      if (!layouts[angle] || layout.material_per_part < layouts[angle]->material_per_part)
        layouts[angle] = std::move(layout);
    };
    const auto patterns = at_each_angle(question, task, angles);
    for (std::size_t i = 0; i < patterns.size(); ++i) {
      if (patterns[i]) offer(i, patterns[i]);
      if (patterns[i] && by_halves) offer(i + 180, turned_round(*patterns[i]));
    }
  }
  AngleCurve curve{best.type, allowed.ranges()};
  for (std::size_t i = 0; i < layouts.size(); ++i) {
    const auto angle = static_cast<double>(i);
    if (layouts[i])
      curve.points.push_back({angle, allowed.contains(angle), std::move(*layouts[i])});
  }
  return curve;
}

}  // namespace

void add_references(const Question& question, StripResult& result) {
  const auto one_up = [](const Part& /*part*/) { return std::vector{LayoutType::one_up}; };
  if (question.parts.size() > 1 || asks_for_cell(question.settings)) {
    const StripsByPart alone = strips_of_each_part(question, types_for_part_alone);
    result.best_alone = best_of_each(alone);
    result.best_one_ups = best_of_each(alone, LayoutType::one_up);
  } else if (const std::optional<StripLayout> known = one_up_among(question, result)) {
    result.best_one_ups = {*known};
  }
  if (result.best_one_ups.empty())
    result.best_one_ups = best_of_each(strips_of_each_part(question, one_up));
  if (question.parts.size() > 1) {
    result.baselines = result.best_one_ups;
    return;
  }
  Question as_drawn = question;
  as_drawn.settings.angles = {{0, 0}};
  as_drawn.settings.grain = {question.settings.grain.bend_angles};
  result.baselines = best_of_each(strips_of_each_part(as_drawn, one_up));
}

void add_grain_costs(const Question& question, std::vector<StripLayout>& layouts) {
  Question side = question.plain();
  side.settings.grain = {};
  const std::vector<StripLayout> free = rank(side).best;
  for (StripLayout& layout : layouts) {
    for (const StripLayout& other : free) {
      if (other.type != layout.type || coil_width(other) != coil_width(layout)) continue;
      const double lost = yield(other) * (1 - other.material_per_part / layout.material_per_part);
      layout.grain_cost = lost > no_loss ? 100 * lost : 0;
    }
  }
}

std::vector<AngleCurve> angle_curves(const Question& question,
                                     const std::vector<StripLayout>& layouts) {
  const Question side = question.plain();
  std::vector<AngleCurve> curves;
  for (const StripLayout& layout : layouts) {
    const auto same_type = [&](const AngleCurve& curve) { return curve.type == layout.type; };
    if (std::none_of(curves.begin(), curves.end(), same_type))
      curves.push_back(curve_of(side, layout));
  }
  return curves;
}

}  // namespace rasternest::strip

#include "strip/lay_out.hpp"

#include "geometry/tolerance.hpp"
#include "geometry/transform.hpp"
#include "rasternest/error.hpp"
#include "shop/economics.hpp"
#include "shop/grain.hpp"
#include "shop/sizes.hpp"
#include "strip/carrier/ties.hpp"

namespace rasternest::strip {
namespace {

/// By how much a tie may miss the bridge in a search, and in the layout that is made of its answer.
/// The second allows for the rounding of the moves between, and is within a result's tolerance.
constexpr double searched_tie_slack = 0.2 * geometry::distance_tolerance;
constexpr double final_tie_slack = 0.7 * geometry::distance_tolerance;
/// A blank half a pitch away goes ahead of the first, whichever way rounding leans.
constexpr double half_pitch_lean = 1e-6;
/// Counts of strips and parts are held in an int.
constexpr double largest_count = 1e9;

/// The narrowest strip that holds the pattern and can be ordered; infinite if there is none. A
/// width that rounding leaves a hair off a limit is put on it.
double ordered_width(const Question& question, const shop::StockRule& stock, double width) {
  const StockLimits& limits = question.settings.stock;
  const double wanted = shop::widths_near(limits, std::max(width, stock.min_width)).above;
  if (std::isinf(wanted) || std::isinf(stock.charged_width(wanted))) return geometry::infinity;
  if (limits.width_step || !limits.strip_widths.empty()) return wanted;
  const double of_coil =
      stock.coil_width > 0 ? stock.widest(stock.strips(width)) : geometry::infinity;
  const double widest = std::min(stock.max_width, of_coil);
  return wanted > widest - shop::StockRule::slack ? widest : wanted;
}

/// The x by which a blank is gathered: its own middle, or that of the largest blank round it, so
/// that one in a hole stays with its host.
double gathered_by(const Question& question, const StripLayout& layout, const geometry::Box& own) {
  double x = own.centre().x, widest = own.width();
  for (const Placement& other : layout.placements) {
    if (!question.settings.use_holes || question.parts[other.part].holes.empty()) continue;
    const geometry::Box host = question.checker.bounds(other);
    const double apart = std::remainder(host.centre().x - own.centre().x, layout.pitch);
    const bool surrounds = 2 * std::abs(apart) < host.width() - own.width() &&
                           host.low.y < own.low.y && own.high.y < host.high.y;
    if (!surrounds || host.width() <= widest) continue;
    x = own.centre().x + apart;
    widest = host.width();
  }
  return x;
}

/// Gathers the blanks of one stroke round the first, from x = 0 on, and shares any spare width
/// equally between the two edges.
StripLayout on_strip(const Question& question, const Task& task, const shop::Pattern& pattern,
                     double width) {
  const shop::StockRule& stock = task.job.stock;
  const shop::Spacing& spacing = task.spacing;
  const shop::NearSizes pitches = shop::pitches_near(question.settings.stock, pattern.pitch);
  StripLayout layout{.type = task.job.type,
                     .pitch = std::clamp(pitches.is_exact() ? pitches.above : pattern.pitch,
                                         stock.min_pitch, stock.max_pitch),
                     .strip_width = width,
                     .placements = renumbered(pattern.placements, question.part),
                     .rows = task.job.rows,
                     .bridge = spacing.bridge,
                     .edge = spacing.edge};
  if (spacing.more_below > 0) layout.lower_edge = spacing.edge + spacing.more_below;
  if (spacing.more_above > 0) layout.upper_edge = spacing.edge + spacing.more_above;

  const double middle =
      gathered_by(question, layout, question.checker.bounds(layout.placements.front()));
  double left = geometry::infinity;
  for (Placement& placement : layout.placements) {
    const geometry::Box box = question.checker.bounds(placement);
    const double pitches_back = (middle - gathered_by(question, layout, box)) / layout.pitch;
    const double shift = layout.pitch * std::floor(pitches_back + 0.5 + half_pitch_lean);
    placement.x += shift;
    left = std::min(left, box.low.x + shift);
  }
  const double spare = std::max(0.0, width - pattern.width);
  for (Placement& placement : layout.placements) {
    placement.angle = geometry::wrapped(placement.angle);
    placement.x -= left;
    placement.y += (spare + spacing.more_below - spacing.more_above) / 2;
  }
  for (std::size_t i = 0; i < pattern.pieces.size(); ++i) {
    const Point moved{layout.placements[i].x - pattern.placements[i].x, 0};
    layout.pieces.push_back(geometry::Transform(0, false, moved)(pattern.pieces[i]));
  }
  return layout;
}

bool tie_to_carrier(const Question& question, StripLayout& layout, double slack) {
  const std::optional<CarrierPlace> place = question.settings.carrier.place;
  return !place || add_carriers(layout, question.parts, *place,
                                shop::carrier_sizes(question.settings), slack);
}

/// The blanks keep the edge from both ends of each strip. The utilization is left for the caller.
SheetYield yield_of_sheet(const Question& question, const Task& task, const StripLayout& layout) {
  geometry::Box blanks;
  for (const Placement& p : layout.placements)
    blanks.add(question.checker.bounds(p).grown(question.parts[p.part].curve_tolerance));
  const SheetSize size = question.settings.stock.sheet.value();
  const double pitches = shop::whole_pitches(shop::sheared(size, task.crosswise).along,
                                             blanks.width() + 2 * layout.edge, layout.pitch);
  const double strips = task.job.stock.strips(layout.strip_width);
  const double parts = strips * pitches * shop::parts_per_pitch(layout);
  if (parts > largest_count) {
    throw Error(ErrorKind::bad_input,
                "--sheet holds too many parts to count; give a smaller one, or --coil-width");
  }
  return {size.length,
          size.width,
          static_cast<int>(strips),
          static_cast<int>(parts),
          static_cast<int>(pitches),
          task.crosswise};
}

/// Gives the layout its coil or sheet, and returns the stock that one pitch uses up.
double charge_stock(const Question& question, const Task& task, StripLayout& layout) {
  const shop::StockRule& stock = task.job.stock;
  if (question.settings.stock.sheet) {
    const SheetYield& sheet = layout.sheet.emplace(yield_of_sheet(question, task, layout));
    const double pitches = static_cast<double>(sheet.strips) * sheet.pitches;
    return pitches > 0 ? sheet.length * sheet.width / pitches : geometry::infinity;
  }
  if (stock.coil_width == 0) return layout.pitch * layout.strip_width;
  const double strips = std::min(stock.strips(layout.strip_width), largest_count);
  const double leftover = stock.usable_coil() - strips * (layout.strip_width + stock.slit_loss);
  layout.coil = {stock.coil_width, static_cast<int>(strips),
                 leftover > shop::StockRule::slack ? leftover : 0};
  return layout.pitch * stock.coil_width / strips;
}

}  // namespace

bool is_tied(const Question& question, const Task& task, const shop::Pattern& pattern) {
  if (!question.settings.carrier.place) return true;
  StripLayout layout = on_strip(question, task, pattern, pattern.width);
  return tie_to_carrier(question, layout, searched_tie_slack);
}

double stock_used(const Question& question, const Task& task, const shop::Pattern& pattern) {
  const double width = ordered_width(question, task.job.stock, pattern.width);
  if (std::isinf(width) || std::isinf(task.job.stock.cost(pattern.pitch, width)))
    return geometry::infinity;
  StripLayout layout = on_strip(question, task, pattern, width);
  return charge_stock(question, task, layout);
}

shop::Pattern turned_round(shop::Pattern pattern) {
  for (Placement& p : pattern.placements)
    p = {p.part, p.angle + 180, p.mirrored, -p.x, pattern.width - p.y};
  for (Ring& piece : pattern.pieces)
    piece = geometry::Transform(180, false, {0, pattern.width})(piece);
  return pattern;
}

StripLayout to_layout(const Question& question, const Task& task, const shop::Pattern& pattern) {
  StripLayout layout =
      on_strip(question, task, pattern, ordered_width(question, task.job.stock, pattern.width));
  if (!tie_to_carrier(question, layout, final_tie_slack))
    throw Error(ErrorKind::check_failed, "a blank lost its tie when it was put on the strip");

  const double covered = question.checker.covered_area(layout.placements, {.pitch = layout.pitch});
  const double strip = layout.pitch * layout.strip_width;
  const double used = charge_stock(question, task, layout);
  // Blanks that tile the strip can come to a hair over all of it; the check refuses more.
  layout.utilization = std::min(1.0, covered / strip);
  if (layout.coil) layout.coil->utilization = std::min(1.0, covered / used);
  if (layout.sheet) layout.sheet->utilization = std::min(1.0, covered / used);
  for (Placement placement : layout.placements) {
    const Part& part = question.parts[placement.part];
    layout.net_utilization = std::min(1.0, layout.net_utilization + net_area(part) / strip);
    placement.angle += task.grain_turn();
    std::vector<double> angles = shop::bend_directions(part, question.settings.grain);
    for (double& angle : angles) angle = shop::angle_to_grain(angle, placement);
    layout.grain_angles.push_back(std::move(angles));
  }
  layout.material_per_part = used / shop::parts_per_pitch(layout);
  layout.parts_per_stroke = shop::parts_per_stroke(layout);
  return layout;
}

}  // namespace rasternest::strip

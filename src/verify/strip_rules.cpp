#include "verify/strip_rules.hpp"

#include <fmt/core.h>

#include "geometry/tolerance.hpp"
#include "shop/layouts.hpp"

namespace rasternest::check {
namespace {

bool same_angle(double a, double b, double period = 360) {
  return std::abs(std::remainder(a - b, period)) <= angle_tolerance;
}

/// What is wrong with the second blank of a row, if anything.
const char* partner_fault(LayoutType type, const Placement& a, const Placement& b,
                          const Checker& checker) {
  const auto fault_unless = [](bool holds, const char* fault) { return holds ? nullptr : fault; };
  if (type != LayoutType::pair && a.part != b.part) return "holds two different parts";
  if (type != LayoutType::mirror && b.mirrored) return "has a mirrored blank";
  // No default, so that a new layout does not compile until it has its rule.
  switch (type) {
    case LayoutType::pair:
      return fault_unless(a.part != b.part, "does not hold one blank of each part");
    case LayoutType::mirror:
      return fault_unless(b.mirrored && same_angle(a.angle, -b.angle, 180),
                          "has no second blank reflected along or across the strip");
    case LayoutType::two_up:
      return fault_unless(same_angle(a.angle, b.angle), "has blanks at two angles");
    case LayoutType::two_pass:
      if (std::abs(checker.bounds(a).low.y - checker.bounds(b).low.y) >
          geometry::distance_tolerance) {
        return "has blanks that do not span the same width";
      }
      [[fallthrough]];
    case LayoutType::opposed:
    case LayoutType::trapezoid:
      return fault_unless(same_angle(a.angle + 180, b.angle), "has no second blank turned by 180°");
    case LayoutType::one_up:
    case LayoutType::rectangle:
    case LayoutType::parallelogram:
    case LayoutType::chevron:
    case LayoutType::arc:
    case LayoutType::cell:
      break;
  }
  return "has a second blank, for which its layout has no rule";
}

void check_angles(const StripLayout& layout, const StripResult& result, Faults& faults) {
  const GrainRule& grain = result.settings.grain;
  for (std::size_t i = 0; i < layout.placements.size(); ++i) {
    const Placement& placement = layout.placements[i];
    const bool bound = layout.type == LayoutType::pair || layout.type == LayoutType::cell ||
                       i % shop::blanks_per_row(layout.type) == 0;
    if (bound && !is_allowed(result.settings.angles, placement.angle)) {
      faults.push_back(fmt::format("blank {} lies at {:.9g}°, which --angles does not allow", i + 1,
                                   placement.angle));
    }
    for (const double angle :
         bends_to_grain(result.parts[placement.part], grain, placement, grain_of(layout))) {
      const bool low = angle < grain.min_angle.value_or(0) - angle_tolerance;
      if (!low && angle <= grain.max_angle.value_or(90) + angle_tolerance) continue;
      faults.push_back(
          fmt::format("a bend of blank {} lies {:.9g}° from the grain, against {} {:g}", i + 1,
                      angle, low ? "--min-grain-angle" : "--max-grain-angle",
                      low ? *grain.min_angle : *grain.max_angle));
    }
  }
}

void check_hold(const StripLayout& layout, const Hold& hold, const Checker& checker,
                Faults& faults) {
  const Placement& first = layout.placements.front();
  const Placement& second =
      layout.placements[std::min<std::size_t>(1, layout.placements.size() - 1)];
  const auto require = [&](bool holds, const char* flag, std::optional<double> held) {
    if (held && !holds) faults.push_back(fmt::format("it does not keep {} {:.9g}", flag, *held));
  };
  const double offset = checker.bounds(second).low.y - checker.bounds(first).low.y;
  require(same_angle(first.angle, hold.angle.value_or(0)), "--hold-angle", hold.angle);
  require(same_angle(second.angle, hold.second_angle.value_or(0)), "--hold-second-angle",
          hold.second_angle);
  require(std::abs(offset - hold.offset.value_or(0)) <= geometry::distance_tolerance,
          "--hold-offset", hold.offset);
}

void check_limits(const StripLayout& layout, const StockLimits& limits, Faults& faults) {
  const auto check = [&](const char* what, double value, const char* flag,
                         std::optional<double> low, std::optional<double> high) {
    if (value >= low.value_or(value) - geometry::distance_tolerance &&
        value <= high.value_or(value) + geometry::distance_tolerance) {
      return;
    }
    faults.push_back(
        fmt::format("the {} of {:.9g} mm breaks {} {:.9g}", what, value, flag, low ? *low : *high));
  };
  check("width", layout.strip_width, "--min-width", limits.min_width, {});
  check("width", layout.strip_width, "--max-width", {}, limits.max_width);
  check("width", layout.strip_width, "--strip-width", limits.strip_width, limits.strip_width);
  check("pitch", layout.pitch, "--max-pitch", {}, limits.max_pitch);
  check("pitch", layout.pitch, "--pitch", limits.pitch, limits.pitch);
  const std::vector<double>& coils = limits.coil_widths;
  if (!coils.empty() &&
      !(layout.coil && std::count(coils.begin(), coils.end(), layout.coil->width) > 0)) {
    faults.emplace_back("its coil is not one of --coil-width");
  }
}

void check_sizes(const StripLayout& layout, const StockLimits& limits, Faults& faults) {
  const auto check_step = [&](const char* what, double size, std::optional<double> step) {
    if (!step || std::abs(std::remainder(size, *step)) <= geometry::distance_tolerance) return;
    faults.push_back(fmt::format("the {0} of {1:.9g} mm is no multiple of --{0}-step {2:.9g}", what,
                                 size, *step));
  };
  check_step("width", layout.strip_width, limits.width_step);
  check_step("pitch", layout.pitch, limits.pitch_step);
  const auto is_its_width = [&](double width) {
    return std::abs(width - layout.strip_width) <= geometry::distance_tolerance;
  };
  const std::vector<double>& widths = limits.strip_widths;
  if (!widths.empty() && std::none_of(widths.begin(), widths.end(), is_its_width))
    faults.emplace_back("its width is not one of --strip-width");
  if (limits.sheet && !(layout.sheet && layout.sheet->length == limits.sheet->length &&
                        layout.sheet->width == limits.sheet->width)) {
    faults.emplace_back("its sheet is not that of --sheet");
  }
}

void check_counts(const StripLayout& layout, const StripResult& result, Faults& faults) {
  if (layout.type != LayoutType::cell && result.settings.counts.empty()) return;
  std::vector<int> held(result.parts.size());
  for (const Placement& placement : layout.placements) ++held[placement.part];
  std::vector<int> wanted = result.settings.counts;
  if (wanted.empty()) wanted.assign(held.size(), 1);
  if (held == wanted) return;
  for (int& count : wanted) count *= 2;
  if (held != wanted)
    faults.emplace_back("its blanks are neither those of --count nor twice as many");
}

/// The reported force is checked among the figures.
void check_force_limit(const StripLayout& layout, std::optional<double> limit, Faults& faults) {
  const std::optional<double> force = layout.economics.cutting_force;
  if (!limit || (force && *force <= *limit * (1 + figure_tolerance))) return;
  faults.push_back(
      force ? fmt::format("its force of {:.9g} kN breaks --max-force {:.9g}", *force, *limit)
            : "it gives no cutting force to hold against --max-force");
}

}  // namespace

void check_pattern(const StripLayout& layout, const Checker& checker, Faults& faults) {
  const std::vector<Placement>& blanks = layout.placements;
  if (layout.type == LayoutType::cell) {
    const auto is_mirrored = [](const Placement& blank) { return blank.mirrored; };
    if (std::any_of(blanks.begin(), blanks.end(), is_mirrored))
      faults.emplace_back("it has a mirrored blank");
    if (blanks.empty() || layout.rows != 1)
      faults.emplace_back("a cell is one row of one blank or more");
    return;
  }
  const std::size_t unit = shop::blanks_per_row(layout.type);
  if (layout.rows < 1 || blanks.size() != unit * layout.rows) {
    faults.push_back(fmt::format("it has {} blanks a pitch, not {} in each of {} rows",
                                 blanks.size(), unit, layout.rows));
    return;
  }
  for (std::size_t i = 0; i < blanks.size(); ++i) {
    const Placement& model = blanks[i % unit];
    const char* fault = nullptr;
    if (i >= unit && (blanks[i].part != model.part || !same_angle(blanks[i].angle, model.angle))) {
      fault = "does not repeat the first row's blanks";
    } else if (i % unit == 1) {
      fault = partner_fault(layout.type, blanks[i - 1], blanks[i], checker);
    } else if (blanks[i].mirrored) {
      fault = "starts with a mirrored blank";
    }
    if (fault != nullptr) faults.push_back(fmt::format("row {} {}", i / unit + 1, fault));
  }
}

void check_constraints(const StripLayout& layout, const StripResult& result, const Checker& checker,
                       Faults& faults) {
  const StripSettings& settings = result.settings;
  const std::vector<LayoutType>& types = settings.layouts;
  if (!types.empty() && std::count(types.begin(), types.end(), layout.type) == 0) {
    faults.emplace_back("its type is not one of --layout");
  }
  if (settings.rows != rows_to_fill && layout.rows != settings.rows) {
    faults.push_back(fmt::format("it has {} rows, against --rows {}", layout.rows, settings.rows));
  }
  check_counts(layout, result, faults);
  check_angles(layout, result, faults);
  check_hold(layout, settings.hold, checker, faults);
  check_limits(layout, settings.stock, faults);
  check_sizes(layout, settings.stock, faults);
  check_force_limit(layout, settings.stock.max_force, faults);
}

}  // namespace rasternest::check

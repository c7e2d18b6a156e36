#include "strip/diagnose.hpp"

#include <fmt/format.h>

#include <utility>

#include "geometry/ring.hpp"
#include "shop/grain.hpp"
#include "shop/press_load.hpp"
#include "shop/sizes.hpp"
#include "strip/rank.hpp"

namespace rasternest::strip {
namespace {

using Cures = std::vector<std::string>;

/// Up to thousandths, so that the value does do. A millionth of one is rounding.
double rounded_up(double length) {
  constexpr double rounding = 1e-6;
  return std::ceil(length * 1000 - rounding) / 1000;
}

std::string cure(const char* flag, double given, double needed) {
  return fmt::format("{} {:.10g} is in the way: {:.10g} would do", flag, given, rounded_up(needed));
}

bool has_angles(const Question& question, const GrainRule& grain) {
  return std::none_of(question.parts.begin(), question.parts.end(), [&](const Part& part) {
    return shop::listed_angles(question.settings.angles)
        .intersected(shop::grain_safe_angles(part, grain))
        .empty();
  });
}

/// The strictest value of one grain limit, in hundredths of a degree, that leaves some angle.
void add_grain_cure(const Question& question, std::optional<double> GrainRule::*limit,
                    Cures& cures) {
  GrainRule grain = question.settings.grain;
  if (!(grain.*limit)) return;
  const bool is_min = limit == &GrainRule::min_angle;
  const double given = *(grain.*limit);
  constexpr int right_angle = 9000;  // In hundredths of a degree, as is the strictness.
  const auto works = [&](int strictness) {
    grain.*limit = (is_min ? strictness : right_angle - strictness) / 100.0;
    return has_angles(question, grain);
  };
  int loose = 0;
  for (int strict = right_angle + 1; strict - loose > 1;) {
    const int middle = (loose + strict) / 2;
    (works(middle) ? loose : strict) = middle;
  }
  if (!works(loose)) return;
  cures.push_back(fmt::format("no {}angle keeps every bend to {} {:g}: {:g} would do",
                              question.settings.angles.empty() ? "" : "allowed ",
                              is_min ? "--min-grain-angle" : "--max-grain-angle", given,
                              *(grain.*limit)));
}

/// A length at which neither pitch nor width holds any layout back.
double roomy_length(const Question& question) {
  double length = 0;
  for (const Part& part : question.parts) {
    const geometry::Box box = geometry::bounds(part.outline);
    length = std::max(length, geometry::distance(box.low, box.high) + 4 * part.curve_tolerance);
  }
  const shop::Spacing spacing = shop::spacing_at(question.settings, geometry::infinity);
  const shop::CarrierSizes carrier = shop::carrier_sizes(question.settings);
  const double centre = question.settings.carrier.place ? carrier.width + 2 * carrier.tie : 0;
  return 2 * question.settings.rows * (length + spacing.bridge + spacing.mean_edge()) + centre;
}

/// The least `size` among the layouts of two searches: one with the limit merely lifted, and one
/// with the other dimension `fixed`, where only `size` is left to be minimised.
std::optional<double> least_size(Question side, const StockLimits& lifted, const StockLimits& fixed,
                                 double StripLayout::*size) {
  std::optional<double> least;
  for (const StockLimits& limits : {lifted, fixed}) {
    side.settings.stock = limits;
    for (const StripLayout& layout : rank(side).best)
      least = std::min(least.value_or(layout.*size), layout.*size);
  }
  return least;
}

void add_width_cures(const Question& side, Cures& cures) {
  const StockLimits& given = side.settings.stock;
  if (!given.max_width && !given.strip_width && given.coil_widths.empty() &&
      given.strip_widths.empty()) {
    return;
  }
  StockLimits lifted = given;
  lifted.max_width = lifted.strip_width = std::nullopt;
  lifted.coil_widths = lifted.strip_widths = std::vector<double>();
  StockLimits fixed = lifted;
  fixed.pitch = given.pitch.value_or(
      shop::pitches_near(given, given.max_pitch.value_or(roomy_length(side))).below);
  const std::optional<double> width = least_size(side, lifted, fixed, &StripLayout::strip_width);
  if (!width) return;
  Cures found;
  if (*width > given.max_width.value_or(*width))
    found.push_back(cure("--max-width", *given.max_width, *width));
  if (*width > given.strip_width.value_or(*width))
    found.push_back(cure("--strip-width", *given.strip_width, *width));
  if (!given.strip_widths.empty()) {
    const double widest = *std::max_element(given.strip_widths.begin(), given.strip_widths.end());
    if (*width > widest) found.push_back(cure("--strip-width", widest, *width));
  }
  if (!given.coil_widths.empty()) {
    const double widest = *std::max_element(given.coil_widths.begin(), given.coil_widths.end());
    const double needed = std::max(*width, given.strip_width.value_or(0)) + 2 * given.slit_trim;
    if (needed > widest) found.push_back(cure("--coil-width", widest, needed));
  }
  if (!found.empty()) cures.push_back(fmt::format("{}", fmt::join(found, ", and ")));
}

void add_pitch_cure(const Question& side, Cures& cures) {
  const StockLimits& given = side.settings.stock;
  if (!given.max_pitch && !given.pitch) return;
  StockLimits lifted = given;
  lifted.pitch = lifted.max_pitch = std::nullopt;
  double widest = given.strip_width.value_or(given.max_width.value_or(roomy_length(side)));
  if (!given.coil_widths.empty()) {
    widest =
        std::min(widest, *std::max_element(given.coil_widths.begin(), given.coil_widths.end()) -
                             2 * given.slit_trim);
  }
  widest = shop::widths_near(given, widest).below;
  const StockLimits fixed =
      widest > 0 && widest >= given.strip_width.value_or(given.min_width.value_or(0)) &&
              !given.sheet
          ? StockLimits{.strip_width = widest,
                        .pitch_step = given.pitch_step,
                        .max_force = given.max_force}
          : lifted;
  if (const std::optional<double> pitch = least_size(side, lifted, fixed, &StripLayout::pitch)) {
    cures.push_back(cure(given.pitch ? "--pitch" : "--max-pitch",
                         given.pitch ? *given.pitch : *given.max_pitch, *pitch));
  }
}

void add_force_cure(Question side, Cures& cures) {
  const std::optional<double> given = std::exchange(side.settings.stock.max_force, std::nullopt);
  if (!given) return;
  std::optional<double> least;
  for (const StripLayout& layout : rank(side).best) {
    const std::optional<double> force =
        shop::cutting_force(shop::cut_line(layout, side.parts, 1), side.settings);
    if (!least || force < least) least = force;
  }
  if (least) cures.push_back(cure("--max-force", *given, *least) + ", in kN");
}

void add_sheet_cure(Question side, Cures& cures) {
  if (!std::exchange(side.settings.stock.sheet, std::nullopt)) return;
  const Ranking ranking = rank(side);
  if (ranking.best.empty()) return;
  const StripLayout& best = *std::min_element(
      ranking.best.begin(), ranking.best.end(), [](const StripLayout& a, const StripLayout& b) {
        return a.pitch * a.strip_width < b.pitch * b.strip_width;
      });
  cures.push_back(
      fmt::format("--sheet is too small: {} takes a width of {:.10g} and a pitch of {:.10g}",
                  shop::name_of(best.type), rounded_up(best.strip_width), rounded_up(best.pitch)));
}

void add_angle_cure(const Question& side, const char* rule, Cures& cures) {
  const Ranking ranking = rank(side);
  if (ranking.best.empty()) return;
  const StripLayout& best = ranking.best.front();
  cures.push_back(fmt::format("without {}, {} fits at {:.6g}°", rule, shop::name_of(best.type),
                              best.placements.front().angle));
}

Cures single_cures(const Question& side) {
  Cures cures;
  const StripSettings& settings = side.settings;
  if (has_angles(side, settings.grain)) {
    add_width_cures(side, cures);
    add_pitch_cure(side, cures);
    add_force_cure(side, cures);
    add_sheet_cure(side, cures);
  } else {
    add_grain_cure(side, &GrainRule::min_angle, cures);
    add_grain_cure(side, &GrainRule::max_angle, cures);
  }
  if (!settings.angles.empty()) {
    Question any_angle = side;
    any_angle.settings.angles.clear();
    add_angle_cure(any_angle, "--angles", cures);
  }
  if (shop::binds(settings.grain)) {
    Question any_grain = side;
    any_grain.settings.grain = {};
    add_angle_cure(any_grain, "the grain rule", cures);
  }
  return cures;
}

}  // namespace

std::string diagnose(const Question& question) {
  Question side = question.plain();
  if (side.settings.rows == rows_to_fill) side.settings.rows = 1;
  if (const Cures cures = single_cures(side); !cures.empty()) {
    return fmt::format("no layout fits; {}", fmt::join(cures, "; or "));
  }
  const bool angles_left = has_angles(side, side.settings.grain);
  if (!angles_left) side.settings.grain = {};
  side.settings.stock = {};
  const Ranking free = rank(side);
  if (free.best.empty() && side.settings.carrier.place) {
    return "no layout was found in which every blank can be tied to a carrier; give a narrower "
           "--tie-width, or another --layout";
  }
  if (free.best.empty()) return "the search found no layout, even with the limits lifted";
  const StripLayout& best = free.best.front();
  return fmt::format(
      "no layout fits, and lifting one limit is not enough; with no {}limits on width and pitch, "
      "{} needs a width of {:.10g} and a pitch of {:.10g}",
      angles_left ? "" : "grain rule and no ", shop::name_of(best.type),
      rounded_up(best.strip_width), rounded_up(best.pitch));
}

}  // namespace rasternest::strip

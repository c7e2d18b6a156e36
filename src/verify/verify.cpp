#include "rasternest/verify.hpp"

#include <fmt/core.h>

#include "geometry/clean_part.hpp"
#include "geometry/tolerance.hpp"
#include "rasternest/error.hpp"
#include "shop/layouts.hpp"
#include "verify/sheet_rules.hpp"
#include "verify/shop_rules.hpp"
#include "verify/strip_rules.hpp"

namespace rasternest {
namespace check {
namespace {

void add_labelled(const std::string& label, const Faults& found, Faults& faults) {
  for (const std::string& fault : found) faults.push_back(fmt::format("{}: {}", label, fault));
}

/// Each side of the strip keeps its own edge, where that is more than both sides have.
void check_edges(const StripLayout& layout, const Checker& checker, const StripResult& result,
                 double lower, double upper, Faults& faults) {
  for (std::size_t i = 0; i < layout.placements.size(); ++i) {
    const Placement& placement = layout.placements[i];
    const geometry::Box box =
        checker.bounds(placement).grown(result.parts[placement.part].curve_tolerance);
    const auto check = [&](const char* side, double kept, double edge) {
      if (kept >= edge - geometry::distance_tolerance) return;
      faults.push_back(
          fmt::format("blank {0} is {1:.6f} mm from the strip's {2} side, under the {2} edge of "
                      "{3:.9g} mm",
                      i + 1, kept, side, edge));
    };
    check("lower", box.low.y, std::max(lower, layout.lower_edge.value_or(0)));
    check("upper", layout.strip_width - box.high.y, std::max(upper, layout.upper_edge.value_or(0)));
  }
}

/// Baselines and curve points show what lies outside the constraints, so only answers are `bound`.
Faults layout_faults(const StripLayout& layout, const StripResult& result, const Checker& checker,
                     bool bound) {
  if (!(layout.pitch > 0 && layout.strip_width > 0)) return {"its pitch and width must be above 0"};
  const StripSettings& settings = result.settings;
  const double bridge = is_sheared(layout.type)
                            ? settings.bridge.value_or(0)
                            : least_bridge(settings, layout.pitch, layout.strip_width);
  const double lower = settings.lower_edge.value_or(settings.edge.value_or(bridge));
  const double upper = settings.upper_edge.value_or(settings.edge.value_or(bridge));
  const Stock stock{.pitch = layout.pitch,
                    .width = layout.strip_width,
                    .bridge = std::max(bridge, layout.bridge),
                    .edge = std::max(std::min(lower, upper), layout.edge)};
  Faults faults = checker.faults(layout.placements, stock);
  if (!faults.empty()) return faults;
  check_pattern(layout, checker, faults);
  if (!faults.empty()) return faults;
  check_pieces(layout, result, checker, faults);
  check_edges(layout, checker, result, lower, upper, faults);
  check_carriers(layout, result, checker, stock.bridge, faults);
  if (bound) check_carrier_place(layout, settings.carrier.place, checker, faults);
  if (!faults.empty()) return faults;
  if (bound) check_constraints(layout, result, checker, faults);
  check_figures(layout, result, checker, faults);
  return faults;
}

/// Checks a copy whose parts are cleaned. A part or setting that cannot be used is a fault too.
template <class Result>
Faults faults_of(Result result, bool use_holes, Faults (*check)(const Result&, const Checker&)) {
  try {
    for (Part& part : result.parts) part = geometry::clean_part(std::move(part));
    return check(result, Checker(result.parts, use_holes));
  } catch (const Error& error) {
    return {error.what()};
  }
}

}  // namespace

Faults strip_faults(const StripResult& result, const Checker& checker) {
  Faults faults;
  if (result.layouts.empty()) faults.emplace_back("the result holds no layout");
  const auto check_all = [&](const char* kind, const std::vector<StripLayout>& layouts,
                             bool bound) {
    for (std::size_t i = 0; i < layouts.size(); ++i) {
      add_labelled(fmt::format("{} {} ({})", kind, i + 1, shop::name_of(layouts[i].type)),
                   layout_faults(layouts[i], result, checker, bound), faults);
    }
  };
  check_all("layout", result.layouts, true);
  check_all("runner-up", result.runners_up, true);
  check_all("baseline", result.baselines, false);
  check_all("best one-up", result.best_one_ups, false);
  check_all("separate strip", result.best_alone, false);
  if (!result.layouts.empty() && result.recommended >= result.layouts.size())
    faults.emplace_back("the recommended layout is not among the layouts");
  for (const AngleCurve& curve : result.curves) {
    for (const CurvePoint& point : curve.points) {
      add_labelled(fmt::format("the {} curve at {:g}°", shop::name_of(curve.type), point.angle),
                   layout_faults(point.layout, result, checker, false), faults);
    }
  }
  return faults;
}

}  // namespace check

std::vector<std::string> verify(const StripResult& result) {
  return check::faults_of(result, result.settings.use_holes, check::strip_faults);
}

std::vector<std::string> verify(const SheetResult& result) {
  return check::faults_of(result, result.use_holes, check::sheet_faults);
}

}  // namespace rasternest

#include <fmt/core.h>

#include <algorithm>

#include "base/refuse.hpp"
#include "base/words.hpp"
#include "report/escape.hpp"
#include "report/sweep/sweep.hpp"
#include "report/text/part_figures.hpp"
#include "report/text/strip_advice.hpp"
#include "report/text/strip_settings.hpp"
#include "report/text/strip_table.hpp"
#include "report/text/strip_words.hpp"
#include "settings/names.hpp"
#include "settings/sweep_maps.hpp"

namespace rasternest {
namespace report {
namespace {

struct PeakRow {
  const AngleSweep* sweep;
  const SweepPeak* peak;

  [[nodiscard]] const SweepPoint& place() const { return peak->place; }
  [[nodiscard]] const shop::LayoutTraits& traits() const { return shop::traits(sweep->type); }
  [[nodiscard]] bool is_best() const { return peak == &sweep->peaks.front(); }
};

std::optional<double> shown_if(bool shown, double value) {
  return shown ? std::optional(value) : std::nullopt;
}

/// Rounded inwards, so that every angle shown is within the range.
std::string peak_range_text(AngleRange range, double period) {
  constexpr double hundredths = 100;
  constexpr double precision = 0.0005;  // Of the range's ends, in degrees.
  if (range.to - range.from >= period) return "any angle";
  const double from = std::ceil((range.from - precision) * hundredths) / hundredths;
  const double to = std::floor((range.to + precision) * hundredths) / hundredths;
  return from < to ? fixed(from, 2) + " to " + fixed(to, 2) : "this angle";
}

/// No layout of a sweep exceeds it. A proof, if one was asked for, may show less than the steps do.
double sweep_bound(const AngleSweep& sweep, const StripSettings& settings) {
  double bound = 0;
  for (const SweepStep& step : sweep.steps) bound = std::max(bound, step.upper_bound);
  const std::optional<double> proved = sweep.peaks.front().layout.upper_bound;
  return proved && !settings.use_holes ? std::min(bound, *proved) : bound;
}

void require_sweeps(const SweepResult& result) {
  const auto is_whole = [](const AngleSweep& sweep) {
    return !sweep.steps.empty() && !sweep.peaks.empty() &&
           sweep.map.points.size() == sweep.map.angles.size() * sweep.map.levels.size();
  };
  if (result.parts.empty() || result.sweeps.empty() || !result.settings.angle_step ||
      !std::all_of(result.sweeps.begin(), result.sweeps.end(), is_whole)) {
    refuse(
        "a sweep's result needs its parts, its angle step, and steps and a peak for each layout");
  }
}

}  // namespace

std::string sweep_title(const SweepResult& result, const AngleSweep& sweep, Unit unit) {
  const std::string name = name_of(sweep.type);
  const bool needs_coil = sweep.coil_width && result.settings.stock.coil_widths.size() > 1;
  return needs_coil ? name + ", " + length_in(unit).text(*sweep.coil_width) : name;
}

std::string measure_name(const SweepResult& result) {
  const StripSettings& settings = result.settings;
  const std::string name = utilization_title(result.sweeps.front().peaks.front().layout);
  const bool is_net = settings.use_holes && result.parts.size() == 2;
  return is_net ? name + ", net" : name;
}

StripResult best_peaks(const SweepResult& result) {
  StripResult strips{.parts = result.parts, .settings = result.settings, .backend = result.backend};
  for (const AngleSweep& sweep : result.sweeps)
    strips.layouts.push_back(sweep.peaks.front().layout);
  return strips;
}

Table peak_table(const SweepResult& result, Unit unit) {
  std::vector<PeakRow> rows;
  for (const AngleSweep& sweep : result.sweeps) {
    for (const SweepPeak& peak : sweep.peaks) rows.push_back({&sweep, &peak});
  }
  Quantity length = length_in(unit);
  length.decimals -= 2;
  using Row = const PeakRow&;
  TableOf<PeakRow> t{rows};
  t.texts("layout", "Layout",
          [&](Row r) { return r.is_best() ? sweep_title(result, *r.sweep, unit) : ""; });
  t.numbers("bound", "At most", in_percent(), [&](Row r) {
    return r.is_best() ? std::optional(shown_bound(sweep_bound(*r.sweep, result.settings)))
                       : std::nullopt;
  });
  t.numbers("used", measure_name(result), in_percent(),
            [](Row r) { return r.place().utilization; });
  t.numbers("angle", "Angle", in_degrees(), [](Row r) { return r.place().angle; });
  t.numbers("second", "Second", in_degrees(),
            [](Row r) { return shown_if(r.traits().mixes_parts(), r.place().second_angle); });
  t.numbers("pitch", "Pitch", length, [](Row r) { return r.place().pitch; });
  t.numbers("width", "Width", length, [](Row r) { return r.place().strip_width; });
  t.numbers("offset", "Offset", length,
            [](Row r) { return shown_if(r.traits().has_second(), r.place().offset); });
  t.numbers("cost", std::string("Stock/") + unit_of_output(rows.front().peak->layout),
            {printable(result.settings.costing.currency)},
            [](Row r) { return r.peak->layout.economics.cost; });
  t.texts("tenth", "Within 0.1, °",
          [](Row r) { return peak_range_text(r.peak->within_tenth, r.sweep->period); });
  t.texts("half", "Within 0.5, °",
          [](Row r) { return peak_range_text(r.peak->within_half, r.sweep->period); });
  return filled_columns(t.table, {"layout", "bound", "used", "angle", "second", "pitch", "width",
                                  "offset", "cost", "tenth", "half"});
}

std::vector<std::string> sweep_notes(const SweepResult& result) {
  const AngleSweep& first = result.sweeps.front();
  return {fmt::format("Each curve has {} of {}°, and repeats after {:g}°.",
                      counted(first.steps.size(), "step"), plain(*result.settings.angle_step, 9),
                      first.period),
          "\"Within\" gives the first blank's angles round a peak that cost less than so many "
          "points. No allowed layout of a type exceeds its \"At most\"."};
}

std::string sweep_text(const SweepResult& result, Unit unit) {
  std::string text;
  for (const Part& part : result.parts) text += part_line(part, unit) + "\n";
  return text + spacing_sentence(best_peaks(result), unit) +
         " Back end: " + printable(result.backend) + ".\n\n" +
         table_text(peak_table(result, unit)) + list_text(sweep_notes(result));
}

}  // namespace report

std::string render(const SweepResult& result, Format format, const ReportOptions& options) {
  report::require_sweeps(result);
  const Unit unit = options.units;
  if (format == Format::text) return report::sweep_text(result, unit);
  if (format == Format::json) return report::sweep_json(result);
  if (format == Format::html) return report::sweep_page(result, options);
  if (format == Format::csv || format == Format::npy)
    return report::step_rows(result, format, unit);
  if (format == Format::svg || format == Format::png) {
    return report::render_scene(report::sweep_scene(result, true, unit), format);
  }
  refuse("a sweep has no {} form", name_of(format));
}

std::string render_maps(const SweepResult& result, Format format, const ReportOptions& options) {
  report::require_sweeps(result);
  const auto has_map = [](const AngleSweep& sweep) { return !sweep.map.points.empty(); };
  if (std::none_of(result.sweeps.begin(), result.sweeps.end(), has_map))
    refuse("the result has no map; {}", settings::layouts_with_maps);
  if (format == Format::csv || format == Format::npy) {
    return report::map_rows(result, format, options.units);
  }
  if (format == Format::svg || format == Format::png) {
    return report::render_scene(report::sweep_scene(result, false, options.units), format);
  }
  refuse("a map has no {} form", name_of(format));
}

}  // namespace rasternest

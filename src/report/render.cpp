#include "base/refuse.hpp"
#include "rasternest/report.hpp"
#include "report/data/json.hpp"
#include "report/html/html.hpp"
#include "report/picture/curve.hpp"
#include "report/text/part_figures.hpp"
#include "report/text/sheet_figures.hpp"
#include "report/text/strip_table.hpp"
#include "report/text/strip_words.hpp"
#include "shop/choice.hpp"
#include "shop/layouts.hpp"
#include "shop/patterns.hpp"

namespace rasternest {
namespace {

/// The index that `rank` picks from `count` rows of a table.
std::size_t picked_index(int rank, std::size_t count) {
  if (count == 0) refuse("the result holds no layout");
  if (rank < 0 || static_cast<std::size_t>(rank) > count) {
    refuse("--rank {} is not in the table, whose last row is {}", rank, count);
  }
  return std::max(rank, 1) - 1;
}

/// The number of the row that the options pick, by its number or by its name.
int rank_in(const StripResult& result, const ReportOptions& options) {
  const std::vector<StripLayout>& layouts = result.layouts;
  if (options.rank_name.empty() || layouts.empty()) return options.rank;
  if (options.rank_name == "recommended") return static_cast<int>(shop::choose(result).index) + 1;
  const auto named = std::find_if(layouts.begin(), layouts.end(), [&](const StripLayout& layout) {
    return options.rank_name == shop::name_of(layout.type);
  });
  if (named == layouts.end()) refuse("--rank {} is not in the table", options.rank_name);
  return static_cast<int>(named - layouts.begin()) + 1;
}

}  // namespace

std::string render(const StripResult& result, Format format, const ReportOptions& options) {
  const report::ShopUnits units = report::shop_units(result, options);
  const std::vector<StripLayout> layouts = report::ranked_layouts(result);
  const StripLayout& picked = layouts[picked_index(rank_in(result, options), layouts.size())];
  if (format == Format::json || format == Format::xml) return report::data_text(result, format);
  if (format == Format::text) return report::strip_text(result, units, options.details);
  if (format == Format::csv) return report::table_csv(report::strip_table(result, units));
  if (format == Format::html) return report::dated(report::strip_page(result, units), options.date);
  report::Scene scene = report::strip_scene(result, picked, units);
  scene.dxf_dimensions = true;
  return report::render_scene(std::move(scene), format, options);
}

std::string render(const SheetResult& result, Format format, const ReportOptions& options) {
  const Unit unit = options.units;
  if (!options.rank_name.empty())
    refuse("--rank {} names a layout of a strip; for sheets give a row's number",
           options.rank_name);
  const report::ShopUnits units{unit, options.pounds, result.costing.currency};
  SheetResult patterns = result;
  patterns.sheets = shop::folded(result.sheets);
  const std::size_t first = picked_index(options.rank, patterns.sheets.size());
  if (options.common_lines && result.bridge > 0) {
    refuse("--common-lines needs parts that touch, and these keep a bridge of {:g} mm",
           result.bridge);
  }
  if (format == Format::json || format == Format::xml) return report::data_text(result, format);
  if (format == Format::csv) return report::table_csv(report::placement_table(result, unit));
  if (format == Format::text) return report::sheet_text(patterns, units);
  if (format == Format::html)
    return report::dated(report::sheet_page(patterns, units), options.date);
  const std::size_t count = options.rank == 0 && !result.alternatives ? patterns.sheets.size() : 1;
  return report::render_scene(report::sheet_scene(patterns, first, count, units), format, options);
}

std::string render(const Drawing& drawing, Format format, const ReportOptions& options) {
  const Unit unit = options.units;
  if (format == Format::json || format == Format::xml) return report::data_text(drawing, format);
  if (format == Format::text) return report::drawing_text(drawing, unit);
  if (format == Format::csv) return report::table_csv(report::part_table(drawing, unit));
  if (format == Format::html)
    return report::dated(report::drawing_page(drawing, unit), options.date);
  return report::render_scene(report::drawing_scene(drawing, unit), format, options);
}

std::string render_curves(const StripResult& result, Format format, const ReportOptions& options) {
  if (result.curves.empty())
    refuse(
        "the result has no curve; a cell or --hold-angle gives none, and any other strip needs "
        "--curve");
  if (format == Format::csv) return report::table_csv(report::curve_table(result, options.units));
  if (format == Format::dxf) refuse("a curve has no dxf form");
  return report::render_scene(report::curve_scene(result), format);
}

}  // namespace rasternest

#include <cmath>

#include "base/refuse.hpp"
#include "base/text_file.hpp"
#include "base/words.hpp"
#include "read/json_file.hpp"
#include "report/data/field_reader.hpp"
#include "shop/economics.hpp"
#include "shop/layouts.hpp"
#include "shop/rules.hpp"

namespace rasternest {
namespace report {
namespace {

using nlohmann::json;

std::string kind_of_result(const FieldReader& root) {
  if (!root.has("format") || root.value["format"] != result_format) {
    refuse("this is not a result of rasternest; save one with -o result.json");
  }
  int version = 0;
  root.needed("version", version);
  if (version != result_version) {
    refuse("the result is of version {}, and this rasternest reads version {}", version,
           result_version);
  }
  if (root.has("units")) root.at("units").expect(root.value["units"] == "mm", "\"mm\"");
  std::string kind;
  root.needed("kind", kind);
  return kind;
}

/// A part's figures are not kept, but a file must not get by with wrong ones.
void check_part_figures(const FieldReader& root, const std::vector<Part>& parts) {
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const FieldReader part{root.value["parts"][i], fmt::format("parts[{}]", i)};
    for (const auto& [key, figure] : {std::pair{"area", area(parts[i])},
                                      {"net_area", net_area(parts[i])},
                                      {"cut_length", cut_length(parts[i])}}) {
      double stated = figure;
      part.usual(key, stated);
      if (std::abs(stated - figure) <= 1e-6 * std::abs(figure)) continue;
      throw Error(ErrorKind::check_failed, fmt::format("{}.{} is {}, but its rings give {}",
                                                       part.place, key, stated, figure));
    }
  }
}

/// What a short result leaves out of a layout follows from the settings and the layout.
void complete_layout(const FieldReader& saved, const StripSettings& settings, StripLayout& layout) {
  if (!saved.has("bridge")) layout.bridge = settings.bridge.value_or(0);
  if (!saved.has("edge")) layout.edge = settings.edge.value_or(layout.bridge);
  const int blanks_a_row = static_cast<int>(shop::blanks_per_row(layout.type));
  const int blanks = static_cast<int>(layout.placements.size());
  if (!saved.has("rows") && shop::traits(layout.type).family != shop::Family::cell)
    layout.rows = std::max(blanks / blanks_a_row, 1);
  if (saved.has("material_per_part") || blanks == 0) return;
  const double width =
      layout.coil ? layout.coil->width / std::max(layout.coil->strips, 1) : layout.strip_width;
  layout.material_per_part = layout.pitch * width / shop::parts_per_pitch(layout);
}

/// A derived bridge or edge goes back to being unset, unless someone has since edited it.
void forget_derived(const FieldReader& saved, StripSettings& settings) {
  std::vector<std::string> derived;
  saved.usual("derived", derived);
  const bool may_be_sheared = std::any_of(
      settings.layouts.begin(), settings.layouts.end(),
      [](LayoutType type) { return shop::traits(type).family == shop::Family::cut_off; });
  const auto forget = [&](const char* key, auto setting, auto by_rule) {
    StripSettings unset = settings;
    (unset.*setting).reset();
    // The layout that it came from may be gone, so it may have had any pitch and width.
    bool unedited = settings.*setting == shop::spacing_at(unset, shop::long_pitch).*by_rule ||
                    (may_be_sheared && settings.*setting == 0.0);
    for (const shop::ThinStockBridge& row : shop::thin_stock_bridges)
      unedited = unedited || settings.*setting == shop::spacing_at(unset, 0, row.widest).*by_rule;
    if (unedited && std::count(derived.begin(), derived.end(), key) > 0) settings = unset;
  };
  forget("bridge", &StripSettings::bridge, &shop::Spacing::bridge);
  forget("edge", &StripSettings::edge, &shop::Spacing::edge);
}

StripResult strip_result_of(const FieldReader& root) {
  StripResult result;
  root.decode(result);
  check_part_figures(root, result.parts);
  root.at("layouts").expect(!result.layouts.empty(), "a list of one layout or more");
  for (std::size_t i = 0; i < result.layouts.size(); ++i) {
    complete_layout({root.value["layouts"][i]}, result.settings, result.layouts[i]);
  }
  if (!root.at("settings").has("rows")) result.settings.rows = result.layouts.front().rows;
  forget_derived(root.at("settings"), result.settings);
  return result;
}

/// Each sweep's best peak is a layout, and its other peaks are runners-up.
StripResult peaks_of_sweep(const FieldReader& root) {
  StripResult result;
  root.needed("parts", result.parts);
  root.needed("settings", result.settings);
  root.usual("backend", result.backend);
  root.usual("warnings", result.warnings);
  check_part_figures(root, result.parts);
  const FieldReader sweeps = root.at("sweeps");
  sweeps.expect(sweeps.value.is_array() && !sweeps.value.empty(), "a list of one sweep or more");
  for (const json& sweep : sweeps.value) {
    const FieldReader saved =
        FieldReader{sweep, fmt::format("sweeps[{}]", result.layouts.size())}.at("peaks");
    const auto peaks = saved.as<std::vector<StripLayout>>();
    saved.expect(!peaks.empty(), "a list of one peak or more");
    result.layouts.push_back(peaks.front());
    result.runners_up.insert(result.runners_up.end(), peaks.begin() + 1, peaks.end());
  }
  // Sweeps go by utilization, and layouts by their full cost if they have one.
  std::stable_sort(result.layouts.begin(), result.layouts.end(), [](const auto& a, const auto& b) {
    return a.economics.full_cost.value_or(geometry::infinity) <
           b.economics.full_cost.value_or(geometry::infinity);
  });
  forget_derived(root.at("settings"), result.settings);
  result.warnings.emplace_back(
      "of a sweep, only the peaks are read and checked, and not the steps, bounds or maps");
  return result;
}

SheetResult sheet_result_of(const FieldReader& root) {
  SheetResult result;
  root.decode(result);
  check_part_figures(root, result.parts);
  root.at("sheets").expect(!result.sheets.empty(), "a list of one sheet or more");
  return result;
}

}  // namespace
}  // namespace report

std::variant<StripResult, SheetResult> load_result(const std::string& path) {
  std::string bytes = load_bytes(path);
  return at_place(path, [&]() -> std::variant<StripResult, SheetResult> {
    const nlohmann::json file = read::parse_json(std::move(bytes));
    const report::FieldReader root{file};
    const std::string kind = report::kind_of_result(root);
    if (kind == "strip") return report::strip_result_of(root);
    if (kind == "sweep") return report::peaks_of_sweep(root);
    if (kind == "sheets") return report::sheet_result_of(root);
    refuse("a result of kind '{}' holds no layout; give one from strip, sweep, fill or nest",
           excerpt(kind));
  });
}

}  // namespace rasternest

#include "report/text/strip_views.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/text/strip_advice.hpp"
#include "report/text/strip_table.hpp"
#include "shop/choice.hpp"
#include "shop/layouts.hpp"

namespace rasternest::report {
namespace {

/// Layouts whose costs differ by a smaller share are equals.
constexpr double equal_share = 1e-7;

bool are_equal(const StripLayout& a, const StripLayout& b) {
  const auto coil = [](const StripLayout& layout) { return layout.coil ? layout.coil->width : 0; };
  const auto same = [](double x, double y) { return std::abs(x - y) <= equal_share * std::abs(x); };
  return coil(a) == coil(b) && same(a.material_per_part, b.material_per_part) &&
         same(shop::ranking_cost(a), shop::ranking_cost(b));
}

template <class Cell>
void keep_rows(std::vector<Cell>& cells, const std::vector<std::size_t>& rows) {
  if (cells.empty()) return;
  std::vector<Cell> kept;
  kept.reserve(rows.size());
  for (const std::size_t row : rows) kept.push_back(cells[row]);
  cells = std::move(kept);
}

/// Rounds a bound the safe way, and gives masses in a unit that suits their size.
void suit_to_people(Column& column, const ShopUnits& units) {
  if (column.key == "upper_bound") {
    for (std::optional<double>& bound : column.numbers) bound = shown_bound(bound);
  }
  if (column.key.ends_with("_mass") && column.numbers.front())
    column.quantity = units.mass_near(*column.numbers.front());
}

}  // namespace

StripView::StripView(const StripResult& result, const ShopUnits& units, Detail detail)
    : result_(result), equals_(result.layouts.size()), table_(strip_table(result, units)) {
  const std::vector<StripLayout>& layouts = result.layouts;
  const std::size_t recommended = shop::choose(result).index;
  for (std::size_t i = 0; i < layouts.size(); ++i) {
    const auto is_same_type = [&](const StripLayout& other) {
      return other.type == layouts[i].type;
    };
    const bool on_worse_coil = std::any_of(layouts.data(), &layouts[i], is_same_type);
    const auto equal = std::find_if(rows_.begin(), rows_.end(), [&](std::size_t row) {
      return are_equal(layouts[row], layouts[i]);
    });
    if (i == recommended) recommended_row_ = rows_.size();
    const bool may_hide = i != recommended && detail != Detail::all;
    if (may_hide && on_worse_coil && detail == Detail::deciding) continue;
    if (may_hide && equal != rows_.end()) {
      equals_[*equal].push_back(i);
    } else {
      rows_.push_back(i);
    }
  }
  for (std::size_t i = 0; i < result.runners_up.size(); ++i) rows_.push_back(layouts.size() + i);
  for (Column& column : table_) {
    keep_rows(column.numbers, rows_);
    keep_rows(column.texts, rows_);
    suit_to_people(column, units);
  }
}

Table StripView::columns(const std::vector<std::string>& keys) const {
  return filled_columns(table_, keys);
}

bool StripView::varies(const std::string& key) const {
  const Table found = columns({key});
  if (found.empty()) return false;
  const std::vector<std::string> cells = found.front().cells();
  return cells != std::vector(cells.size(), cells.front());
}

Table StripView::ranking() const {
  const auto first_of = [this](const std::vector<std::string>& keys) {
    const auto found =
        std::find_if(keys.begin(), keys.end(), [this](auto& key) { return has(key); });
    return found == keys.end() ? "" : *found;
  };
  const auto shown_if = [](bool wanted, const char* key) { return wanted ? key : ""; };
  const StripLayout& best = result_.layouts.front();
  const std::string saving =
      first_of({"saving_over_current", "saving_over_separate", "saving_over_one_up"});
  // A cell's picture has the angles of all its blanks.
  const bool has_angles = shop::traits(best.type).family != shop::Family::cell;
  Table shown =
      columns({"rank", "layout", shown_if(varies("rows") || best.rows > 1, "rows"),
               "parts_per_stroke", shown_if(has_angles, "angle"),
               shown_if(has_angles && shop::traits(best.type).mixes_parts(), "second_angle"),
               "pitch", "strip_width", shown_if(varies("bridge") && !has("cost"), "bridge"),
               shown_if(result_.settings.stock.coil_widths.size() > 1, "coil_width"), "sheet_parts",
               shown_if(!has("cost") || has("least_material"), "material_per_part"),
               first_of({"sheet_utilization", "coil_utilization", "utilization"}),
               "drawn_utilization", first_of({"least_material", "upper_bound"}), saving,
               first_of({"full_cost", "cost"}), "cutting_force"});
  // With one figure of each kind, short headings do.
  for (Column& column : shown) {
    if (column.key == saving) column.title = "Saving";
    if (column.key == "strip_width") column.title = "Width";
    if (column.key == "cutting_force") column.title = "Force";
  }
  return shown;
}

std::vector<TitledTable> StripView::details() const {
  std::vector<TitledTable> tables;
  const auto add = [&](const char* title, bool wanted, std::vector<std::string> keys) {
    keys.insert(keys.begin(), {"rank", "layout"});
    if (wanted) tables.push_back({title, columns(keys)});
  };
  add("Strip", true,
      {"second_angle", "bridge", "edge", "material_per_part", "utilization", "net_utilization",
       "coil_width", "strips", "leftover", "sheet_strips", "sheet_pitches"});
  add("Savings", has("saving") || has("saving_over_one_up"),
      {"saving_over_current", "total_saving_over_current", "saving_over_separate",
       "total_saving_over_separate", "saving_over_one_up", "total_saving_over_one_up",
       result_.parts.size() == 1 ? "saving" : ""});
  add("Stock", has("gross_mass") || has("sheets"),
      {"gross_mass", "net_mass", "drawn_mass", "parts_per_coil", "stock_mass", "coils", "sheets"});
  add("Cost", has("cost"),
      {"cost", "total_cost", "running_cost", "die_price", "full_cost", "break_even_volume"});
  const bool force = has("cutting_force");
  add("Press and grain", force || has("grain_angles"),
      {"cutting_force", "press_force", force ? "pressure_x" : "", force ? "pressure_y" : "",
       "grain_cost", "grain_angles"});
  return tables;
}

std::vector<std::string> StripView::equals() const {
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < equals_.size(); ++i) {
    std::vector<std::string> names;
    for (const std::size_t other : equals_[i])
      names.push_back(fmt::format("#{} {}", other + 1, shop::name_of(result_.layouts[other].type)));
    if (names.empty()) continue;
    lines.push_back(
        fmt::format("As good as #{}, and not listed: {}.", i + 1, fmt::join(names, ", ")));
  }
  return lines;
}

}  // namespace rasternest::report

#include <fmt/format.h>

#include <map>

#include "base/terminal_text.hpp"
#include "base/words.hpp"
#include "report/text/part_figures.hpp"
#include "report/text/sheet_figures.hpp"

namespace rasternest::report {
namespace {

/// With more rows, the list of what each holds would bury the table.
constexpr std::size_t most_contents_listed = 40;

Table without_empty_columns(const Table& table) {
  std::vector<std::string> keys;
  for (const Column& column : table) keys.push_back(column.key);
  return filled_columns(table, keys);
}

std::string part_heading(const SheetResult& result, Unit unit) {
  if (result.parts.size() == 1) return part_line(result.parts.front(), unit) + "\n";
  std::string text = table_text(sheet_part_table(result, unit)) + "\n";
  std::map<std::string, std::vector<std::size_t>> parts_by_unit;
  for (std::size_t i = 0; i < result.parts.size(); ++i)
    parts_by_unit[result.parts[i].unit_note].push_back(i + 1);
  for (const auto& [note, numbers] : parts_by_unit) {
    if (note.empty()) continue;
    const std::string whose =
        parts_by_unit.size() == 1 ? "" : fmt::format(" of #{}", fmt::join(numbers, ", #"));
    text += wrapped_text("", fmt::format("Unit{}: {}", whose, note));
  }
  return text;
}

std::string contents_text(const SheetResult& result) {
  const std::size_t rows = result.sheets.size();
  if (result.parts.size() == 1 || rows == 1 || rows > most_contents_listed) return "";
  std::string text = "\n";
  for (std::size_t row = 0; row < rows; ++row) {
    text += wrapped_text(sheet_name(result, row) + ": ",
                         sheet_contents(result.sheets[row], result.parts));
  }
  return text;
}

}  // namespace

Table sheet_table(const SheetResult& result, const ShopUnits& units) {
  const std::vector<SheetUse> uses = sheet_uses(result);
  const Quantity length = length_in(units.length), mass = units.mass();
  const bool repeats = has_repeats(result);
  TableOf<SheetUse> t{uses};
  t.count("sheet");
  t.numbers("copies", "Sheets", as_count(),
            [&](const auto& use) { return repeats ? std::optional(use.copies) : std::nullopt; });
  t.texts("remnant", "Remnant", [](const auto& use) { return use.remnant; });
  t.numbers("length", "Length", length, [](const auto& use) { return use.length; });
  t.numbers("width", "Width", length, [](const auto& use) { return use.width; });
  t.numbers("parts", "Parts", as_count(), [](const auto& use) { return use.parts; });
  t.numbers("utilization", "Utilization", in_percent(),
            [](const auto& use) { return use.utilization; });
  t.numbers("used_length", "Length used", length, [](const auto& use) { return use.used_length; });
  // The box round a remnant's parts is not all stock.
  t.numbers("utility_factor", "Utility factor", in_percent(), [](const auto& use) {
    return use.remnant.empty() ? std::optional(use.utility_factor) : std::nullopt;
  });
  t.numbers("gross_mass", "Mass/sheet", mass,
            [](const auto& use) { return use.economics.gross_mass; });
  t.numbers("cost", "Cost/sheet", units.total(),
            [](const auto& use) { return use.economics.cost; });
  t.numbers("cost_per_part", "Cost/part", units.money(), [&](const auto& use) {
    const bool known = result.parts.size() == 1 && use.economics.cost && use.parts > 0;
    return known ? std::optional(*use.economics.cost / use.parts) : std::nullopt;
  });
  return without_empty_columns(t.table);
}

Table stock_table(const SheetResult& result, Unit unit) {
  const std::vector<StockSheet>& stock = result.stock;
  if (stock.empty() || (stock.size() == 1 && !stock.front().count)) return {};
  std::vector<int> cut(stock.size());
  for (const Sheet& sheet : result.sheets) {
    if (sheet.stock) cut.at(*sheet.stock) += sheet.copies;
  }
  TableOf<StockSheet> t{stock};
  t.texts("stock", "Stock", [](const auto& s) { return s.remnant ? s.remnant->name : "sheet"; });
  t.numbers("length", "Length", length_in(unit), [](const auto& s) { return s.length; });
  t.numbers("width", "Width", length_in(unit), [](const auto& s) { return s.width; });
  t.numbers("price", "Price", {"", 2}, [](const auto& s) { return s.price; });
  t.numbers("count", "In stock", as_count(), [](const auto& s) { return s.count; });
  t.numbers("cut", "Cut", as_count(), [&](const auto& s) { return cut[&s - stock.data()]; });
  return without_empty_columns(t.table);
}

Table sheet_part_table(const SheetResult& result, Unit unit) {
  Table table = shown_part_columns(part_table(result.parts, placed_quantities(result), unit));
  if (result.unplaced.empty()) return table;
  Column unplaced{"unplaced", "Unplaced", as_count()};
  unplaced.numbers.assign(result.parts.size(), 0);
  for (const auto& [part, quantity] : result.unplaced) *unplaced.numbers.at(part) += quantity;
  const auto placed = std::find_if(table.begin(), table.end(),
                                   [](const Column& column) { return column.key == "quantity"; });
  placed->title = "Placed";
  table.insert(placed + 1, unplaced);
  return table;
}

Table placement_table(const SheetResult& result, Unit unit) {
  struct Row {
    std::size_t number;
    const Sheet& sheet;
    const Placement& at;
  };
  std::vector<Row> rows;
  std::size_t number = 1;
  for (const Sheet& sheet : result.sheets) {
    for (int copy = 0; copy < sheet.copies; ++copy, ++number) {
      for (const Placement& placement : sheet.placements)
        rows.push_back({number, sheet, placement});
    }
  }
  const Quantity length = length_in(unit);
  TableOf<Row> t{rows};
  t.numbers("sheet", "", as_count(), [](const Row& r) { return r.number; });
  t.numbers("sheet_length", "", length, [](const Row& r) { return r.sheet.length; });
  t.numbers("sheet_width", "", length, [](const Row& r) { return r.sheet.width; });
  t.numbers("number", "", as_count(), [](const Row& r) { return r.at.part + 1; });
  t.texts("part", "", [&](const Row& r) { return result.parts.at(r.at.part).name; });
  t.numbers("angle", "", in_degrees(), [](const Row& r) { return r.at.angle; });
  t.texts("mirrored", "", [](const Row& r) { return r.at.mirrored ? "true" : "false"; });
  t.numbers("x", "", length, [](const Row& r) { return r.at.x; });
  t.numbers("y", "", length, [](const Row& r) { return r.at.y; });
  if (!result.stock.empty()) {
    t.numbers("pattern", "", as_count(), [](const Row& r) { return r.sheet.pattern; });
  }
  return t.table;
}

std::string sheet_text(const SheetResult& result, const ShopUnits& units) {
  const Unit unit = units.length;
  std::string text = part_heading(result, unit);
  std::string settings;
  for (const Fact& fact : sheet_settings(result, unit)) {
    settings += (settings.empty() ? fact.name : ", " + lowered(fact.name)) + " " + fact.value;
  }
  text += printable(settings) + ".";
  text += result.backend.empty() ? "\n" : " Back end: " + printable(result.backend) + ".\n";
  text += "\n" + table_text(sheet_table(result, units)) + contents_text(result);
  if (const Table stock = stock_table(result, unit); !stock.empty())
    text += "\n" + table_text(stock);
  text += fmt::format("\n{}: {} utilization", sheet_summary(result, unit),
                      in_percent().text(result.utilization));
  for (const Fact& fact : sheet_totals(result, units))
    text += ", " + lowered(fact.name) + " " + printable(fact.value);
  text += ".\n";
  if (!result.unplaced.empty()) text += wrapped_text("", unplaced_sentence(result));
  return text + list_text(result.notes);
}

}  // namespace rasternest::report

#include "read/lists/batch_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/refuse.hpp"
#include "base/value_list.hpp"
#include "base/words.hpp"
#include "rasternest/error.hpp"
#include "read/lists/list_cells.hpp"
#include "settings/bare_numbers.hpp"
#include "settings/declarations.hpp"
#include "settings/text.hpp"

namespace rasternest::read {
namespace {

using settings::Setting;
using settings::Type;

std::vector<Setting> row_settings(BatchJob& job) {
  settings::Groups groups = settings::of(job.reading);
  for (settings::Group& group : settings::of(job.settings)) groups.push_back(std::move(group));
  return settings::flattened(std::move(groups));
}

bool takes_a_number(const Setting& setting) {
  const bool takes_words = setting.kind.type == Type::whole && !setting.kind.words.empty();
  return setting.kind.is_numeric() && !setting.field.is_list && !takes_words;
}

bool takes_angles(const Setting& setting) { return setting.kind.unit == "°"; }

std::vector<std::string> unit_words(const Setting& setting) {
  if (takes_angles(setting)) return degree_words();
  if (setting.kind.unit == " parts") return piece_words();
  if (setting.kind.unit == " seconds") return {"seconds", "sec", "s"};
  return {};
}

CsvColumn column_of(const Setting& setting) {
  CsvColumn column{setting.column(), setting.headings, takes_a_number(setting),
                   unit_words(setting)};
  if (!setting.alias.empty()) column.aliases.push_back(setting.alias);
  return column;
}

bool names_its_unit(const Setting& setting, const std::string& heading_unit) {
  // Metal is often priced by the 100 kg.
  if (heading_unit.find("00") != heading_unit.npos) return false;
  return std::any_of(setting.heading_units.begin(), setting.heading_units.end(),
                     [&](const std::string& spelling) {
                       return heading_unit.find(spelling) != heading_unit.npos;
                     });
}

/// Only lengths are converted, so any other heading must be in the setting's own unit.
void check_heading_unit(const CsvTable& table, const Setting& setting, const std::string& path) {
  if (setting.heading_units.empty() || !table.has(setting.column())) return;
  const std::string unit = lowered(table.unit(setting.column()));
  const auto holds = [&](const std::string& spelling) { return unit.find(spelling) != unit.npos; };
  const bool mere_currency = setting.kind.label == "PRICE" && !holds("/") && !holds("per");
  if (unit.empty() || mere_currency || names_its_unit(setting, unit)) return;
  refuse("{}: the column {} is in {}; convert it to kg, kg/m³, kN or MPa, and prices to one kg",
         path, setting.column(), excerpt(unit));
}

/// Lists are joined with a space after each comma, which leaves no doubt of what it means.
std::string angle_list(const std::string& cell, char decimal_mark) {
  std::vector<std::string> items;
  for (const AngleRange range : angles_in_cell(cell, decimal_mark)) {
    items.push_back(range.from == range.to ? fmt::format("{}", range.from)
                                           : fmt::format("{}:{}", range.from, range.to));
  }
  return fmt::to_string(fmt::join(items, ", "));
}

std::string name_list(std::string cell) {
  std::replace_if(
      cell.begin(), cell.end(),
      [](char c) { return std::string_view(" ;/|").find(c) != std::string_view::npos; }, ',');
  std::vector<std::string_view> names = split(cell, ',');
  std::erase(names, std::string_view());
  return fmt::to_string(fmt::join(names, ", "));
}

/// A cell, written as its setting takes it.
std::string setting_text(const CsvTable& table, std::size_t row, const Setting& setting,
                         bool inch) {
  const std::string column = setting.column();
  std::string cell = table.text(row, column);
  const std::string unit = lowered(table.unit(column));
  if (setting.kind.type == Type::length) {
    const bool is_bare = unit.empty() && cell.find_first_not_of("0123456789.,;/| ") == cell.npos;
    const std::vector<double> lengths = setting.field.is_list
                                            ? table.lengths(row, column)
                                            : std::vector{*table.length(row, column)};
    const std::string text = fmt::to_string(fmt::join(lengths, ", "));
    return inch && is_bare ? settings::from_inch_shop(setting.kind, text) : text;
  }
  if (takes_a_number(setting)) {
    const std::string text = fmt::format("{}", *table.number(row, column));
    return inch && !names_its_unit(setting, unit) ? settings::from_inch_shop(setting.kind, text)
                                                  : text;
  }
  if (setting.kind.is_size())
    return settings::with_length_unit(setting.kind, cell, unit.empty() && inch ? "in" : unit);
  if (!setting.field.is_list || setting.kind.type == Type::text) return cell;
  if (!takes_angles(setting)) return name_list(cell);
  return at_place(table.place(row, column), [&] { return angle_list(cell, table.decimal_mark()); });
}

}  // namespace

CsvTable load_batch_list(const std::string& path) {
  BatchJob unused;
  const std::vector<Setting> settings = row_settings(unused);
  std::vector<CsvColumn> columns(settings.size());
  std::transform(settings.begin(), settings.end(), columns.begin(), column_of);
  CsvTable table = load_part_list(path, std::move(columns));
  for (const Setting& setting : settings) check_heading_unit(table, setting, path);
  return table;
}

void apply_row(const CsvTable& table, std::size_t row, BatchJob& job) {
  for (const Setting& setting : row_settings(job)) {
    if (table.text(row, setting.column()).empty()) continue;
    const std::string text = setting_text(table, row, setting, job.reading.inch);
    at_place(table.place(row, setting.column()), [&] { settings::assign(setting, text); });
  }
}

}  // namespace rasternest::read

#include "read/lists/csv_table.hpp"

#include <cmath>

#include "base/refuse.hpp"
#include "base/units.hpp"
#include "base/value_list.hpp"
#include "base/words.hpp"
#include "read/lists/csv_cells.hpp"
#include "read/lists/workbook.hpp"

namespace rasternest::read {

std::string CsvTable::line_name(std::size_t line) const {
  return sheet_ ? fmt::format("sheet '{}', row {}", *sheet_, line) : fmt::format("line {}", line);
}

char CsvTable::mark_of(std::size_t row, const std::string& column) const {
  return rows_[row].is_number(headings_.at(column).index) ? '.' : decimal_mark_;
}

std::string CsvTable::place(std::size_t row, const std::string& column) const {
  return fmt::format("{}, {}, column {}", name_, line_name(line(row)),
                     has(column) ? headings_.at(column).name : column);
}

std::string CsvTable::text(std::size_t row, const std::string& column) const {
  const auto& cells = rows_[row].cells;
  if (cells.size() > width_) {
    refuse("{}, line {}: {} cells under {} headings; put quotes round a cell that holds '{}'",
           name_, line(row), cells.size(), width_, separator_);
  }
  const auto heading = headings_.find(column);
  if (heading == headings_.end() || heading->second.index >= cells.size()) return {};
  const std::string& cell = cells[heading->second.index];
  if (sheet_) at_place(place(row, column), [&] { check_workbook_cell(cell); });
  return cell;
}

std::pair<double, std::string> CsvTable::figure(std::string_view cell, char mark) {
  const auto [with_point, with_comma, suffix] = typed_number(cell);
  if (!with_point && !with_comma) refuse("'{}' is not a number", excerpt(cell));
  if (with_point && with_comma && *with_point != *with_comma && mark == 0) {
    refuse(
        "'{}' could be {} or {}; write it with no thousands mark, or with other than three "
        "decimals",
        excerpt(cell), *with_point, *with_comma);
  }
  const bool by_comma = with_comma && (!with_point || mark == ',');
  return {by_comma ? *with_comma : *with_point, suffix};
}

double CsvTable::length_in(std::string_view cell, const std::string& column, char mark) const {
  const auto [value, suffix] = figure(cell, mark);
  const std::string& named = suffix.empty() ? unit(column) : suffix;
  const auto mm = named.empty() ? 1.0 : unit_length(named);
  if (!mm) refuse("'{}' is not a unit of length; use mm, cm, m or in", excerpt(named));
  if (!std::isfinite(value * *mm)) refuse("the length is too large");
  return value * *mm;
}

std::optional<double> CsvTable::number(std::size_t row, const std::string& column) const {
  const std::string cell = text(row, column);
  if (cell.empty()) return std::nullopt;
  return at_place(place(row, column), [&] {
    const auto [value, suffix] = figure(cell, mark_of(row, column));
    if (!suffix.empty() && lowered(suffix) != lowered(unit(column))) {
      refuse("'{}' is not a plain number", excerpt(cell));
    }
    return value;
  });
}

std::optional<double> CsvTable::length(std::size_t row, const std::string& column) const {
  const std::string cell = text(row, column);
  if (cell.empty()) return std::nullopt;
  return at_place(place(row, column),
                  [&] { return length_in(cell, column, mark_of(row, column)); });
}

std::vector<double> CsvTable::lengths(std::size_t row, const std::string& column) const {
  const std::string cell = text(row, column);
  if (cell.empty()) return {};
  return at_place(place(row, column), [&] {
    const std::vector<std::string> values = values_in_cell(cell, Listed::lengths, decimal_mark_);
    if (unit(column).empty() && has_unit_only_at_end(values)) {
      refuse("in '{}', give each length its unit, or put it in the heading", excerpt(cell));
    }
    std::vector<double> found;
    found.reserve(values.size());
    for (const std::string& value : values)
      found.push_back(length_in(value, column, mark_of(row, column)));
    return found;
  });
}

std::optional<long long> CsvTable::count(std::size_t row, const std::string& column) const {
  constexpr double largest = 1e15;
  const auto value = number(row, column);
  if (!value) return std::nullopt;
  if (*value < 0 || *value > largest || *value != std::floor(*value)) {
    refuse("{}: '{}' is not a whole number from 0 to {}", place(row, column),
           excerpt(text(row, column)), largest);
  }
  return static_cast<long long>(*value);
}

}  // namespace rasternest::read

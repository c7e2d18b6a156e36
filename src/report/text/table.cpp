#include "report/text/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/words.hpp"
#include "report/escape.hpp"

namespace rasternest::report {
namespace {

std::string joined_lines(std::vector<std::string> lines) {
  std::string text;
  for (std::string& line : lines) {
    line.erase(line.find_last_not_of(' ') + 1);
    if (!line.empty()) text += line + "\n";
  }
  return text;
}

std::string unit_of(const Column& column) { return column.quantity ? column.quantity->unit : ""; }

/// Four digits of the largest number, and within reason three of the smallest.
int shared_decimals(const Column& column) {
  const auto size_of = [&](std::optional<double> number) {
    return std::abs(number.value_or(0)) / column.quantity->size;
  };
  double largest = 0;
  for (const auto& number : column.numbers) largest = std::max(largest, size_of(number));
  int decimals = significant_decimals(largest);
  for (const auto& number : column.numbers) {
    if (size_of(number) < 1e-7 * largest) continue;
    decimals = std::max(decimals, significant_decimals(size_of(number)) - 1);
  }
  return decimals;
}

std::vector<std::string> csv_cells(const Column& column) {
  std::vector<std::string> cells{column.data_name()};
  for (const std::string& text : column.texts) cells.push_back(csv_text(text));
  for (std::size_t row = 0; row < column.numbers.size(); ++row) {
    const std::optional<double> number = column.data_number(row);
    cells.push_back(number ? fmt::format("{}", *number) : "");
  }
  return cells;
}

}  // namespace

std::string Column::data_name() const { return key + (quantity ? quantity->key_suffix : ""); }

std::optional<double> Column::data_number(std::size_t row) const {
  if (!numbers[row]) return std::nullopt;
  return *numbers[row] / (quantity->share ? 1 : quantity->size) + 0.0;
}

std::vector<std::string> Column::cells() const {
  std::vector<std::string> shown;
  for (const std::string& text : texts) shown.push_back(printable(text));
  if (!quantity) return shown;
  Quantity alike = *quantity;
  if (alike.decimals == Quantity::significant) alike.decimals = shared_decimals(*this);
  // A length has the digits of a caption.
  if (!alike.key_suffix.empty() && quantity->decimals > 3) --alike.decimals;
  // Decimals that are 0 in every row say nothing, except in shares and money.
  const auto needs_last_decimal = [&](const std::optional<double>& number) {
    return number && !alike.number(*number).ends_with('0');
  };
  while (quantity->decimals > 2 && alike.decimals > 0 &&
         std::none_of(numbers.begin(), numbers.end(), needs_last_decimal)) {
    --alike.decimals;
  }
  for (const auto& number : numbers) {
    std::string cell = number ? alike.number(*number) : "";
    // A whole number among long fractions keeps its place, and does without their zeros.
    const std::string zeros = "." + std::string(alike.decimals, '0');
    if (quantity->decimals > 2 && alike.decimals > 2 && cell.ends_with(zeros))
      cell.replace(cell.size() - zeros.size(), zeros.size(), zeros.size(), ' ');
    shown.push_back(std::move(cell));
  }
  return shown;
}

Table filled_columns(const Table& table, const std::vector<std::string>& keys) {
  Table chosen;
  for (const std::string& key : keys) {
    for (const Column& column : table) {
      if (column.key != key) continue;
      const std::vector<std::string> cells = column.cells();
      if (cells != std::vector<std::string>(cells.size())) chosen.push_back(column);
    }
  }
  return chosen;
}

std::string table_text(const Table& table) {
  std::vector<std::string> lines;
  for (const Column& column : table) {
    std::vector<std::string> cells = column.cells();
    cells.insert(cells.begin(), {column.title, unit_of(column)});
    std::size_t width = 0;
    for (const std::string& cell : cells) width = std::max(width, text_columns(cell));
    lines.resize(cells.size());
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::string padding(width - text_columns(cells[i]), ' ');
      lines[i] += (column.quantity ? padding + cells[i] : cells[i] + padding) + "  ";
    }
  }
  return joined_lines(std::move(lines));
}

std::string table_csv(const Table& table) {
  std::vector<std::string> lines;
  for (const Column& column : table) {
    const std::vector<std::string> cells = csv_cells(column);
    lines.resize(cells.size());
    const char* separator = &column == &table.front() ? "" : ",";
    for (std::size_t i = 0; i < cells.size(); ++i) lines[i] += separator + cells[i];
  }
  return joined_lines(std::move(lines));
}

const char* html_class(const Column& column) {
  if (!column.quantity) return "";
  const bool is_main = column.key == "utilization" || column.key == "coil_utilization" ||
                       column.key == "sheet_utilization";
  return is_main ? " class=\"number pinned\"" : " class=\"number\"";
}

std::string table_html(const Table& table, std::optional<std::size_t> chosen_row) {
  std::string head;
  std::vector<std::string> rows;
  for (const Column& column : table) {
    const char* kind = html_class(column);
    head += fmt::format("<th scope=\"col\"{}>{}<small>{}</small></th>", kind,
                        markup_text(column.title), markup_text(unit_of(column)));
    const std::vector<std::string> cells = column.cells();
    rows.resize(cells.size());
    for (std::size_t i = 0; i < cells.size(); ++i) {
      rows[i] += fmt::format("<td{}>{}</td>", kind, markup_text(cells[i]));
    }
  }
  std::string html =
      "<div class=\"table\"><table>\n<thead><tr>" + head + "</tr></thead>\n<tbody>\n";
  for (std::size_t i = 0; i < rows.size(); ++i)
    html += (i == chosen_row ? "<tr class=\"chosen\">" : "<tr>") + rows[i] + "</tr>\n";
  return html + "</tbody></table></div>\n";
}

std::string list_text(const std::vector<std::string>& items) {
  std::string text = items.empty() ? "" : "\n";
  for (const std::string& item : items) text += wrapped_text("- ", item);
  return text;
}

}  // namespace rasternest::report

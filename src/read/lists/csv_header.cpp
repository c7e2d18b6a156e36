#include <algorithm>

#include "base/refuse.hpp"
#include "base/text_file.hpp"
#include "base/units.hpp"
#include "base/words.hpp"
#include "read/layer_names.hpp"
#include "read/limits.hpp"
#include "read/lists/csv_cells.hpp"
#include "read/lists/csv_table.hpp"
#include "read/lists/workbook.hpp"

// How a table finds its header and its rows. csv_table.cpp reads the cells.
namespace rasternest::read {
namespace {

/// Title rows, a logo and notes may stand above the header.
constexpr std::size_t rows_searched = 50;

/// "Coil Width (mm)" and "Coil width, mm" give "coil_width" and "mm". "Qty." gives "qty".
std::pair<std::string, std::string> heading_and_unit(std::string_view heading) {
  // Chinese and Japanese keyboards type wide brackets, which folding makes plain.
  const std::string plain =
      heading.find("（") == heading.npos ? std::string(heading) : folded_name(heading);
  const std::string_view cell = plain;
  const std::size_t bracket = std::min(cell.find_first_of("(["), cell.size());
  std::string_view unit = cell.substr(std::min(bracket + 1, cell.size()));
  unit = trimmed(unit.substr(0, unit.find_first_of(")]")));
  std::string name;
  for (const char c : lowered(trimmed(cell.substr(0, bracket)))) {
    const bool between = std::string_view(" _-.,\r\n").find(c) != std::string_view::npos;
    if (!between || !name.ends_with('_')) name += between ? '_' : c;
  }
  if (name.ends_with('_')) name.pop_back();
  const std::size_t last = name.rfind('_');
  if (unit.empty() && last != name.npos && unit_length(name.substr(last + 1))) {
    return {name.substr(0, last), name.substr(last + 1)};
  }
  return {name, std::string(unit)};
}

bool is_heading_of(const CsvColumn& column, std::string_view cell) {
  const std::string name = heading_and_unit(cell).first;
  return name == column.name || std::count(column.aliases.begin(), column.aliases.end(), name) > 0;
}

/// Only lengths are converted, so a heading such as "Angles (rad)" would be misread.
void check_unit(const CsvColumn& column, const std::string& unit, const std::string& line) {
  const std::vector<std::string>& known = column.unit_words;
  std::string words = lowered(unit);
  std::replace_if(
      words.begin(), words.end(), [](char c) { return c == '/' || c == '.'; }, ' ');
  for (const std::string_view word : split(words, ' ')) {
    if (known.empty() || word.empty() || std::count(known.begin(), known.end(), word) > 0) continue;
    refuse("{}: the column {} is in '{}'; give it in {}, and change its heading", line, column.name,
           excerpt(unit), known.front());
  }
}

/// How many of the columns a row names; 0 unless the first is among them.
std::size_t columns_named(const CsvRecord& row, const std::vector<CsvColumn>& columns) {
  const auto named = [&](const CsvColumn& column) {
    return std::any_of(row.cells.begin(), row.cells.end(),
                       [&](const auto& cell) { return is_heading_of(column, cell); });
  };
  return named(columns.front()) ? std::count_if(columns.begin(), columns.end(), named) : 0;
}

/// The index of the row near the top that names the most columns.
std::optional<std::size_t> header_of(const Worksheet& sheet,
                                     const std::vector<CsvColumn>& columns) {
  std::optional<std::size_t> best;
  for (std::size_t i = 0, most = 0; i < std::min(sheet.rows.size(), rows_searched); ++i) {
    const std::size_t known = columns_named(sheet.rows[i], columns);
    if (known > most) best = i;
    most = std::max(most, known);
  }
  return best;
}

struct CsvStart {
  CsvRecord header{};
  char separator = ',';
  std::size_t known = 0;  ///< How many of the header's cells name a column.
  std::string_view rest{};
  std::size_t rest_line = 1;
};

/// The separator and the row near the top that name the most columns, the first among them.
CsvStart find_header(std::string_view text, const std::vector<CsvColumn>& columns) {
  std::string separators = ",;\t|";
  const std::string top = lowered(text.substr(text.starts_with('"') ? 1 : 0, 5));
  if (top.size() == 5 && top.starts_with("sep=")) separators = top.substr(4);
  CsvStart best;
  for (const char separator : separators) {
    std::string_view rest = text;
    std::size_t line = 1;
    for (std::size_t row = 0; row < rows_searched && !rest.empty(); ++row) {
      const auto record = take_record(rest, separator, line);
      if (!record) break;
      const std::size_t known = columns_named(*record, columns);
      if (known > best.known) best = {*record, separator, known, rest, line};
    }
  }
  return best;
}

}  // namespace

CsvTable::CsvTable(std::string name, std::string bytes, const std::vector<CsvColumn>& columns)
    : name_(std::move(name)) {
  at_place(name_, [&] {
    is_workbook(bytes) ? read_sheets(bytes, columns) : read_text(std::move(bytes), columns);
  });
  if (headings_.empty()) {
    throw NoHeader(
        ErrorKind::bad_input,
        fmt::format("{}: no header row with a column '{}' was found", name_, columns.front().name));
  }
  find_decimal_mark(columns);
}

void CsvTable::read_text(std::string bytes, const std::vector<CsvColumn>& columns) {
  std::string text = narrowed(std::move(bytes));
  if (!is_utf8(text)) {
    warnings_.push_back(name_ +
                        ": not UTF-8, so it was read as Windows-1252; if names look wrong, save it "
                        "as \"CSV UTF-8\"");
    text = to_utf8(text);
  }
  CsvStart start = find_header(text, columns);
  if (start.known == 0) return;
  separator_ = start.separator;
  read_header(start.header, columns);
  for (std::size_t cells = 0; !start.rest.empty();) {
    auto record = take_record(start.rest, separator_, start.rest_line);
    if (!record) refuse("line {}: a quote is opened and never closed", start.rest_line);
    record->cells.shrink_to_fit();
    cells += record->cells.size();
    if (cells > limits::list_cells) refuse("over the limit of {} cells", limits::list_cells);
    keep_row(std::move(*record), start.header);
  }
}

void CsvTable::read_sheets(std::string_view bytes, const std::vector<CsvColumn>& columns) {
  for (Worksheet& sheet : read_workbook(bytes)) {
    const std::optional<std::size_t> top = header_of(sheet, columns);
    if (!top) continue;
    const auto warn = [&](const std::string& what) {
      warnings_.push_back(fmt::format("{}: in the sheet '{}', {}", name_, sheet.name, what));
    };
    if (sheet_) {
      warn(fmt::format("a second list is not read; only '{}' is", *sheet_));
      continue;
    }
    sheet_ = sheet.name;
    const CsvRecord& header = sheet.rows[*top];
    read_header(header, columns);
    repeat_merged_cells(sheet, header.line);
    bool notes_beside = false;
    for (std::size_t i = *top + 1; i < sheet.rows.size(); ++i) {
      std::vector<std::string>& cells = sheet.rows[i].cells;
      notes_beside = notes_beside || cells.size() > width_;
      while (!cells.empty() && (cells.size() > width_ || cells.back().empty())) cells.pop_back();
      keep_row(std::move(sheet.rows[i]), header);
    }
    if (notes_beside) warn("cells to the right of the last heading are not used");
    if (sheet.hidden_rows > 0)
      warn(fmt::format("hidden rows are read like the others; there are {}", sheet.hidden_rows));
  }
}

void CsvTable::keep_row(CsvRecord row, const CsvRecord& header) {
  if (row.cells.empty() || row.cells == header.cells) return;
  if (rows_.size() == limits::csv_rows) refuse("over the limit of {} rows", limits::csv_rows);
  rows_.push_back(std::move(row));
}

void CsvTable::read_header(const CsvRecord& header, const std::vector<CsvColumn>& columns) {
  width_ = header.cells.size();
  for (std::size_t i = 0; i < width_; ++i) {
    const std::string& cell = header.cells[i];
    const auto column = std::find_if(columns.begin(), columns.end(),
                                     [&](const auto& c) { return is_heading_of(c, cell); });
    if (column == columns.end()) {
      if (cell.empty()) continue;
      warnings_.push_back(fmt::format("{}: the column '{}' is not used", name_, excerpt(cell)));
      continue;
    }
    const auto [name, unit] = heading_and_unit(cell);
    check_unit(*column, unit, line_name(header.line));
    if (!headings_.emplace(column->name, Heading{i, name, unit}).second) {
      refuse("{}: '{}' and '{}' both name the column {}; remove or rename one",
             line_name(header.line), excerpt(header.cells[headings_[column->name].index]),
             excerpt(cell), column->name);
    }
  }
}

void CsvTable::find_decimal_mark(const std::vector<CsvColumn>& columns) {
  bool point = false;
  bool comma = false;
  for (const CsvColumn& column : columns) {
    if (!column.numeric || !has(column.name)) continue;
    const std::size_t index = headings_.at(column.name).index;
    for (const CsvRecord& row : rows_) {
      if (index >= row.cells.size() || row.is_number(index)) continue;
      const TypedNumber typed = typed_number(row.cells[index]);
      point = point || (typed.with_point && !typed.with_comma);
      comma = comma || (typed.with_comma && !typed.with_point);
    }
  }
  if (point != comma) decimal_mark_ = point ? '.' : ',';
  if (!point && !comma && separator_ == ',') decimal_mark_ = '.';
}

}  // namespace rasternest::read

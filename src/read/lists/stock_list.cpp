#include <algorithm>
#include <array>
#include <limits>

#include "base/refuse.hpp"
#include "base/text_file.hpp"
#include "base/units.hpp"
#include "base/words.hpp"
#include "rasternest/nest.hpp"
#include "read/lists/csv_table.hpp"
#include "read/lists/list_cells.hpp"
#include "settings/text.hpp"

namespace rasternest {
namespace read {
namespace {

/// A sheet is given by `sheet`, by `length` and `width`, or by `remnant`, so any may head the list.
CsvTable load_stock_table(const std::string& path) {
  constexpr int leading_columns = 3;
  std::vector<CsvColumn> columns{
      {"sheet", {"size", "sheet_size", "stock"}},
      {"length", {"sheet_length"}, true},
      {"remnant", {"file", "drawing"}},
      {"width", {"sheet_width"}, true},
      {"count", {"quantity", "qty", "sheets", "in_stock"}, true, piece_words()},
      {"price", {"cost", "price_per_sheet"}, true},
      {"units"}};
  const std::string bytes = load_bytes(path);
  for (int next = 1; next <= leading_columns; ++next) {
    try {
      return {path, bytes, columns};
    } catch (const NoHeader&) {
      std::swap(columns.front(), columns[next]);
    }
  }
  refuse("{} has no header; a stock list has the columns sheet (as in 2500x1250), count and price",
         path);
}

/// "2500x1250", and not "2x4-offcut.dxf".
bool is_written_as_size(const std::string& cell) {
  std::string_view rest = cell;
  const std::size_t dot = cell.rfind('.');
  const bool has_extension =
      dot != std::string::npos && cell.find_first_of("0123456789", dot) != dot + 1;
  return take_number(rest) && !has_extension;
}

/// For the unit in the heading of the prices: "€" or "$/sheet", and not "$/lb" or "€ per m²".
bool prices_a_sheet(const std::string& heading_unit) {
  const std::string unit = lowered(heading_unit);
  const auto holds = [&](const char* word) { return unit.find(word) != unit.npos; };
  constexpr std::array sheet_words{"sheet", "plate", "piece", "pc",   "ea",
                                   "unit",  "stk",   "stück", "tafel"};
  if (holds("kg")) return false;
  return !(holds("/") || holds("per ")) ||
         std::any_of(sheet_words.begin(), sheet_words.end(), holds);
}

bool ends_in_digit(const std::string& cell) {
  return !cell.empty() && cell.back() >= '0' && cell.back() <= '9';
}

class StockReader {
 public:
  explicit StockReader(const ReadOptions& options) : options_(options) {}

  StockList finish() { return std::move(list_); }

  void add_remnants(const std::string& source, StockSheet sheet, const ReadOptions& options) {
    Drawing drawing = read_drawing(source, options);
    list_.sources.push_back(source);
    list_.warnings.insert(list_.warnings.end(), drawing.warnings.begin(), drawing.warnings.end());
    if (drawing.parts.size() > 1) {
      list_.warnings.push_back(
          fmt::format("{} has {} outlines, and each is taken for a remnant; name one as FILE#N",
                      source, drawing.parts.size()));
    }
    for (Part& part : drawing.parts) {
      sheet.remnant = std::move(part);
      list_.sheets.push_back(sheet);
    }
  }

  void add_table(const std::string& path) {
    const CsvTable table = load_stock_table(path);
    if (table.rows() == 0) refuse("{} lists no sheet below its header", path);
    if (table.has("price") && !prices_a_sheet(table.unit("price"))) {
      refuse(
          "{}: the column price is in '{}'; give the price of one sheet there, or a price a kg as "
          "--price",
          path, excerpt(table.unit("price")));
    }
    list_.sources.push_back(path);
    list_.warnings.insert(list_.warnings.end(), table.warnings().begin(), table.warnings().end());
    for (std::size_t row = 0; row < table.rows(); ++row) add_row(table, row, path);
  }

 private:
  /// What a number with no unit of its own is in: the heading's unit, or else that of --inch.
  [[nodiscard]] std::string bare_unit(const CsvTable& table, const std::string& column) const {
    return table.unit(column).empty() && options_.inch ? "in" : table.unit(column);
  }

  [[nodiscard]] std::optional<double> length_in(const CsvTable& table, std::size_t row,
                                                const std::string& column) const {
    const std::optional<double> length = table.length(row, column);
    if (!length || !ends_in_digit(table.text(row, column)) || !table.unit(column).empty())
      return length;
    return *length * unit_length(bare_unit(table, column)).value_or(1);
  }

  void add_row(const CsvTable& table, std::size_t row, const std::string& path) {
    StockSheet sheet{.price = table.number(row, "price")};
    if (sheet.price.value_or(0) < 0) refuse("{}: must be 0 or more", table.place(row, "price"));
    if (const auto count = table.count(row, "count")) {
      sheet.count = static_cast<int>(std::min<long long>(*count, std::numeric_limits<int>::max()));
    }
    const std::string size = table.text(row, "sheet"), remnant = table.text(row, "remnant");
    const std::optional<double> length = length_in(table, row, "length");
    const std::optional<double> width = length_in(table, row, "width");
    const int ways = int{!size.empty()} + int{!remnant.empty()} + int{length || width};
    if (ways != 1 || length.has_value() != width.has_value()) {
      refuse("{}, line {}: give one of a sheet, a length and a width, or a remnant", path,
             table.line(row));
    }
    const std::string units = table.text(row, "units");
    const bool is_drawing = !length && (size.empty() || !is_written_as_size(size));
    const std::string column = length ? "length" : size.empty() ? "remnant" : "sheet";
    at_place(table.place(row, column), [&] {
      if (is_drawing) {
        ReadOptions options = options_;
        if (!units.empty()) options.units = to_unit(units);
        return add_remnants(listed_source(path, size + remnant), sheet, options);
      }
      if (!units.empty() && to_unit(units) != Unit::mm) {
        refuse("the column units is for drawings; write a size with its unit, as in 96x48in");
      }
      std::tie(sheet.length, sheet.width) =
          length ? std::pair{*length, *width}
                 : settings::size_of(ends_in_digit(size) ? size + bare_unit(table, "sheet") : size);
      list_.sheets.push_back(sheet);
    });
  }

  const ReadOptions& options_;
  StockList list_;
};

}  // namespace
}  // namespace read

StockList read_stock(const std::string& source, const ReadOptions& options) {
  read::StockReader reader(options);
  if (read::is_list_name(source)) {
    reader.add_table(source);
  } else {
    reader.add_remnants(source, {}, options);
  }
  return reader.finish();
}

}  // namespace rasternest

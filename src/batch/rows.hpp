#pragma once

#include <string>
#include <vector>

#include "rasternest/batch.hpp"
#include "report/data/json.hpp"
#include "report/text/shop_units.hpp"
#include "report/text/table.hpp"

/// A part's rows are kept as the text of a JSON array of flat objects, one for each layout. This is
/// the only file of the folder that parses it.
namespace rasternest::batch {

/// Invalid UTF-8 is replaced.
std::string one_line(const report::Json& value);

/// What names a part in its rows.
struct Label {
  std::string source{};  ///< As `strip` would take it: "set.dxf#3".
  std::string name{};
};

std::string solved_rows(const Label& label, const StripResult& result, const std::string& picture);
std::string failed_row(const Label& label, const std::string& reason);

/// Each row as a line of JSON, without its line break.
std::vector<std::string> json_lines(const std::string& rows);

/// Every column of a batch, with no rows.
report::Table empty_table(const report::ShopUnits& units);

/// Throws if there is none of that key.
const report::Column& column_of(const report::Table& table, const std::string& key);

/// A part's rows, for reading.
struct PartRows {
  PartRows(const std::string& rows, const report::ShopUnits& units);

  [[nodiscard]] const report::Column& column(const std::string& key) const {
    return column_of(table, key);
  }
  [[nodiscard]] const std::string& text(const std::string& key, std::size_t row = 0) const;
  [[nodiscard]] std::optional<double> number(const std::string& key, std::size_t row = 0) const;
  /// A number as people read it, or nothing.
  [[nodiscard]] std::string shown(const std::string& key, std::size_t row = 0) const;
  /// The key of the utilization that was maximised.
  [[nodiscard]] std::string yield_key() const {
    if (number("sheet_utilization")) return "sheet_utilization";
    return number("coil_utilization") ? "coil_utilization" : "utilization";
  }
  /// The key of the saving that may lead a report. Its total is under "total_" and that key.
  [[nodiscard]] std::string saving_key() const {
    return number("saving_over_current") ? "saving_over_current" : "saving_over_one_up";
  }

  report::Table table;
  std::size_t recommended = 0;     ///< The first row, if none is marked.
  bool is_of_release_1_0 = false;  ///< Then none is, and no saving may lead a report.
  std::size_t count = 0;
  std::vector<std::string> warnings;
};

}  // namespace rasternest::batch

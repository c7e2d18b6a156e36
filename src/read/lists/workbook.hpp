#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "read/lists/csv_table.hpp"

namespace rasternest::read {

/// Cells that are merged down one column. Rows count from 1, and columns from 0.
struct MergedCells {
  std::size_t column = 0;
  std::size_t first_row = 0;
  std::size_t last_row = 0;
};

struct Worksheet {
  std::string name{};
  std::vector<CsvRecord> rows{};  ///< Those that are not empty, with their numbers as lines.
  std::vector<MergedCells> merged{};
  std::size_t hidden_rows = 0;
};

/// Whether a file starts as a workbook does, of any kind.
bool is_workbook(std::string_view bytes);

/// The sheets of an .xlsx file that are not hidden, with what each formula last came to. Throws for
/// other kinds of workbook.
std::vector<Worksheet> read_workbook(std::string_view bytes);

/// Throws if the text of a cell only stands for a date, an error or a formula with no value.
void check_workbook_cell(const std::string& text);

/// Gives each row below `header_row` the value of the merged cells that it runs through.
void repeat_merged_cells(Worksheet& sheet, std::size_t header_row);

}  // namespace rasternest::read

#pragma once

#include <string>
#include <string_view>

namespace rasternest::read {

/// The text of a cell whose format is that of a date or a time.
inline constexpr const char* date_cell = "a date or time";

/// What a workbook's number format changes about the meaning of a cell. Its rounding is ignored.
struct NumberFormat {
  bool date = false;  ///< Or a time, which is what a spreadsheet makes of 1.5 or 0:45 by mistake.
  bool percent = false;
  std::size_t digits = 0;  ///< To which a part number is padded with zeros.
  std::string unit{};      ///< A unit of length or a gauge that it shows after the number.

  /// The cell as a CSV list would hold it, to the 15 digits that spreadsheets keep.
  [[nodiscard]] std::string text(double value) const;
};

/// `code` is the workbook's own for that `id`, or empty for a format that is built in.
NumberFormat number_format(int id, std::string_view code);

}  // namespace rasternest::read

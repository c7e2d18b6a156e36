#include "read/lists/number_format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "base/units.hpp"
#include "base/words.hpp"

namespace rasternest::read {
namespace {

/// Those that are not converted count too, so that 16 ga is refused, and not read as 16 mm.
bool is_unit_of_size(std::string_view word) {
  static const std::set<std::string> unconverted{
      "ga", "ga.", "gauge", "swg", "awg", "mil", "mils", "thou", "um", "µm", "μm", "in.", "'"};
  return unit_length(word) || unconverted.contains(lowered(word));
}

}  // namespace

std::string NumberFormat::text(double value) const {
  if (date) return date_cell;
  if (percent) return fmt::format("{:.15g}%", 100 * value);
  std::string figures = fmt::format("{:.15g}", value);
  if (value >= 0 && value == std::floor(value) && figures.size() < digits)
    figures.insert(0, digits - figures.size(), '0');
  return unit.empty() ? figures : figures + " " + unit;
}

NumberFormat number_format(int id, std::string_view code) {
  constexpr std::size_t longest_code = 255;
  const auto within = [&](int first, int last) { return id >= first && id <= last; };
  if (code.empty()) {
    return {within(14, 22) || within(27, 36) || within(45, 47) || within(50, 58), within(9, 10)};
  }
  // Only the first section, for positive numbers, is looked at.
  std::string symbols;
  std::string literal;
  for (code = code.substr(0, longest_code); !code.empty() && code.front() != ';';) {
    const char c = code.front();
    code.remove_prefix(1);
    const bool enclosed = c == '"' || c == '[';
    const std::size_t size = enclosed                            ? code.find(c == '[' ? ']' : c)
                             : c == '\\' || c == '_' || c == '*' ? 1
                                                                 : 0;
    if (c == '"' || c == '\\') literal += code.substr(0, size);
    if (!enclosed && size == 0) symbols += c;
    code.remove_prefix(std::min(code.size(), std::min(size, code.size()) + (enclosed ? 1 : 0)));
  }
  return {lowered(symbols).find_first_of("dhmsy") != std::string::npos,
          symbols.find('%') != symbols.npos,
          symbols.find_first_not_of('0') == symbols.npos ? symbols.size() : 0,
          is_unit_of_size(trimmed(literal)) ? std::string(trimmed(literal)) : ""};
}

}  // namespace rasternest::read

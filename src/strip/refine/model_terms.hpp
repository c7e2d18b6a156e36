#pragma once

#include <algorithm>
#include <cmath>

#include "geometry/point.hpp"
#include "shop/strip_job.hpp"

/// What the linear models of a row and of a cell have in common.
namespace rasternest::strip {

/// What a mm of width and a mm of shortfall cost, in mm of pitch.
struct StepCosts {
  double width = 0;
  double shortfall = 0;
};

inline StepCosts step_costs(double pitch, double width, const shop::StockRule& stock) {
  // A coil charges the same for any width that gives as many strips; the narrower wins a tie.
  constexpr double tie_break = 1e-5;
  // Far more than any gain in pitch, so that an overlap is never worth having.
  constexpr double cost_of_shortfall = 1e4;
  const double aspect = pitch / width;
  return {aspect * (stock.coil_width > 0 ? tie_break : 1), cost_of_shortfall * (1 + aspect)};
}

/// Adds a row that a step may miss by the unknown `shortfall`. `violation` grows to what the row is
/// missed by now.
template <class Program>
void add_soft_row(Program& program, typename Program::Row row, int shortfall, double& violation) {
  violation = std::max(violation, -row.constant);
  row.factors[shortfall] = 1;
  program.rows.push_back(row);
}

/// Copies of a blank, in pitches from the blank itself. There are none if `last` is below `first`.
struct CopyRange {
  long first = 0;
  long last = -1;
};

/// The copies of the box `other`, moved by `offset`, that reach into `near`.
inline CopyRange copies_reaching(const geometry::Box& near, const geometry::Box& other,
                                 Point offset, double pitch, bool of_the_same_blank) {
  if (other.low.y + offset.y > near.high.y || other.high.y + offset.y < near.low.y) return {};
  const auto first = static_cast<long>(std::ceil((near.low.x - other.high.x - offset.x) / pitch));
  const auto last = static_cast<long>(std::floor((near.high.x - other.low.x - offset.x) / pitch));
  // If a connected blank clears its first neighbour, it clears them all.
  return of_the_same_blank ? CopyRange{1, std::min(last, 1L)} : CopyRange{first, last};
}

}  // namespace rasternest::strip

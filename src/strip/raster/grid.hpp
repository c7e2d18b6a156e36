#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "strip/problem.hpp"

namespace rasternest::strip {

/// The finest raster that the kernels take, in rows across a problem's diameter.
inline constexpr double most_rows_across = 16384;

/// The cell that holds a shift across the strip.
inline int offset_at(double shift, double row) {
  return static_cast<int>(std::floor(shift / row + 0.5));
}

/// Cells that share their angles. Cell j holds the shifts across the strip within half a row of j.
struct Block {
  std::uint32_t angle;  ///< An index into `Grid::angles`,
  std::uint32_t turn;   ///< and one into `Grid::turns`.
  std::int32_t first_offset;
  std::int32_t count;
};

/// Boxes of angles and shifts that are still to be looked at, on a raster of one row height.
struct Grid {
  double row = 0;
  std::vector<AngleRange> angles{};  ///< Of the first blank.
  std::vector<AngleRange> turns{};   ///< Of `Arrangement::second_turn`.
  std::vector<Block> blocks{};
};

/// A cell as the kernels scored it.
struct Cell {
  double cost;  ///< No layout in the cell costs less.
  std::uint32_t angle;
  std::uint32_t turn;
  std::int32_t offset;
  float pitch;
  float shift;
};

/// How fine a grid is: its row height and its widest cells, in degrees.
struct Fineness {
  double row;
  double angle_step;
  double turn_step;
};

/// How far the true curves of a job's parts may lie from their outlines.
double curve_tolerance(const shop::StripJob& job);

/// The angle steps at which a cell's turn and its shift blur the blanks about equally.
Fineness balanced(const Problem& problem, double row);

/// Cuts ranges in equal pieces no wider than `step`.
std::vector<AngleRange> cut_up(const std::vector<AngleRange>& ranges, double step);
std::size_t count_cut_up(const std::vector<AngleRange>& ranges, double step);

/// Every shift that could pay, at each of these angles and turns.
Grid whole_grid(const Problem& problem, double row, std::vector<AngleRange> angles,
                std::vector<AngleRange> turns);

/// Throws if a sweep of every shift, at so many angles and turns, would be too large.
void require_feasible_sweep(const Problem& problem, double row, std::size_t angles,
                            std::size_t turns);

/// Finer cells that cover these, angle by angle.
Grid split(const Problem& problem, const Grid& grid, std::span<const Cell> cells,
           const Fineness& to);

double middle(AngleRange range);
/// The width of the widest.
double widest(const std::vector<AngleRange>& ranges);

/// The layout at the middle of a cell.
Arrangement arrangement_in(const Problem& problem, const Grid& grid, const Cell& cell);

}  // namespace rasternest::strip

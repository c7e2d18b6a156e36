#include "strip/raster/grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>

#include "kernels/radix_sort.hpp"
#include "rasternest/error.hpp"
#include "strip/raster/sector.hpp"

namespace rasternest::strip {
using namespace geometry;
namespace {

void add_block(const Problem& problem, Grid& grid, Block block) {
  if (!problem.has_second()) block = {block.angle, block.turn, 0, 1};
  if (problem.traits().level) {
    constexpr double rounding = 1e-3;
    // Top and bottom each move by no more than the blank's rim does.
    const AngleRange range = grid.angles[block.angle];
    const double play = problem.first().radius() * radians(range.to - range.from) +
                        2 * (curve_tolerance(problem.job()) + asymmetry(problem)) +
                        rounding * grid.row;
    const double level = problem.level_shift(middle(range));
    const auto cell_of = [&](double y) { return offset_at(y, grid.row); };
    const int end = std::min(block.first_offset + block.count, cell_of(level + play) + 1);
    block.first_offset = std::max(block.first_offset, cell_of(level - play));
    block.count = end - block.first_offset;
  }
  if (block.count > 0) grid.blocks.push_back(block);
}

int pieces_in(AngleRange range, double step) {
  constexpr double rounding = 1e-6;  // Of a whole number of steps.
  return std::max(1, static_cast<int>(std::ceil((range.to - range.from) / step - rounding)));
}

void append_pieces(AngleRange range, double step, std::vector<AngleRange>& pieces) {
  const double span = range.to - range.from;
  const int count = pieces_in(range, step);
  double from = range.from;
  for (int i = 1; i <= count; ++i) {
    const double to = i == count ? range.to : range.from + span * i / count;
    pieces.push_back({std::exchange(from, to), to});
  }
}

/// Cuts up only the ranges that are asked for, each once.
class RangeCutter {
 public:
  RangeCutter(const std::vector<AngleRange>& parents, double step, std::vector<AngleRange>& pieces)
      : parents_(parents), step_(step), pieces_(pieces), made_(parents.size()) {}

  /// The first and the end index of a parent's pieces.
  std::pair<std::uint32_t, std::uint32_t> operator()(std::uint32_t parent) {
    auto& [begin, end] = made_[parent];
    if (begin == end) {
      begin = static_cast<std::uint32_t>(pieces_.size());
      append_pieces(parents_[parent], step_, pieces_);
      end = static_cast<std::uint32_t>(pieces_.size());
    }
    return made_[parent];
  }

 private:
  const std::vector<AngleRange>& parents_;
  double step_;
  std::vector<AngleRange>& pieces_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> made_;
};

/// Joins cells that lie one above the other, and sorts them by angle and turn.
std::vector<Block> runs_of(const Grid& grid, std::span<const Cell> cells) {
  // Offsets are within ±2^15, and the gap keeps the runs of two turns apart.
  constexpr int offset_bits = 17;
  constexpr int lowest_offset = -(1 << (offset_bits - 1));
  std::vector<std::uint64_t> places;
  places.reserve(cells.size());
  for (const Cell& cell : cells) {
    const std::uint64_t angles = cell.angle * grid.turns.size() + cell.turn;
    places.push_back(angles << offset_bits |
                     static_cast<std::uint64_t>(cell.offset - lowest_offset));
  }
  kernels::radix_sort(places, [](std::uint64_t place) { return place; });
  std::vector<Block> runs;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (i == 0 || places[i] > places[i - 1] + 1) {
      const std::uint64_t angles = places[i] >> offset_bits;
      runs.push_back({static_cast<std::uint32_t>(angles / grid.turns.size()),
                      static_cast<std::uint32_t>(angles % grid.turns.size()),
                      static_cast<int>(places[i] & ((1 << offset_bits) - 1)) + lowest_offset, 0});
    }
    if (i == 0 || places[i] != places[i - 1]) ++runs.back().count;
  }
  return runs;
}

}  // namespace

double curve_tolerance(const shop::StripJob& job) {
  return std::max(job.parts.front().curve_tolerance, job.parts.back().curve_tolerance);
}

Fineness balanced(const Problem& problem, double row) {
  return {row, degrees(row / problem.first().radius()), degrees(row / problem.second().radius())};
}

std::vector<AngleRange> cut_up(const std::vector<AngleRange>& ranges, double step) {
  std::vector<AngleRange> pieces;
  for (const AngleRange range : ranges) append_pieces(range, step, pieces);
  return pieces;
}

std::size_t count_cut_up(const std::vector<AngleRange>& ranges, double step) {
  std::size_t count = 0;
  for (const AngleRange range : ranges) count += pieces_in(range, step);
  return count;
}

void require_feasible_sweep(const Problem& problem, double row, std::size_t angles,
                            std::size_t turns) {
  constexpr std::size_t most_blocks = 8'000'000;
  if (angles * turns > most_blocks) {
    throw Error(ErrorKind::bad_input,
                fmt::format("a sweep of {} by {} angles is over the limit of {} combinations; give "
                            "a larger --angle-step or --resolution, or narrow --angles",
                            angles, turns, most_blocks));
  }
  // Some minutes of a CPU.
  constexpr double most_row_pairs = 1e13;
  const double rows = problem.diameter() / row;
  const double row_pairs =
      static_cast<double>(angles * turns) * rows * (problem.has_second() ? rows : 1);
  if (row_pairs > most_row_pairs) {
    throw Error(
        ErrorKind::bad_input,
        fmt::format(
            "a sweep of {} angles on {:.0f} rows compares {:.1e} pairs of rows, over the limit of "
            "{:.0e}; give a larger --angle-step or --resolution, or narrow --angles",
            angles * turns, rows, row_pairs, most_row_pairs));
  }
}

Grid whole_grid(const Problem& problem, double row, std::vector<AngleRange> angles,
                std::vector<AngleRange> turns) {
  require_feasible_sweep(problem, row, angles.size(), turns.size());
  Grid grid{row, std::move(angles), std::move(turns), {}};
  const double clear = problem.first().radius() + problem.second().radius() + problem.job().bridge;
  const int reach = static_cast<int>(clear / row) + 1;
  for (std::uint32_t angle = 0; angle < grid.angles.size(); ++angle) {
    for (std::uint32_t turn = 0; turn < grid.turns.size(); ++turn) {
      const int lowest = problem.shifts_only_up(grid.turns[turn].from) ? 0 : -reach;
      add_block(problem, grid, {angle, turn, lowest, reach + 1 - lowest});
    }
  }
  return grid;
}

Grid split(const Problem& problem, const Grid& grid, std::span<const Cell> cells,
           const Fineness& to) {
  const std::vector<Block> runs = runs_of(grid, cells);
  Grid finer{to.row, {}, {}, {}};
  RangeCutter cut_angle(grid.angles, to.angle_step, finer.angles);
  RangeCutter cut_turn(grid.turns, to.turn_step, finer.turns);
  const double factor = grid.row / to.row;
  // A fine sweep has megabytes of them, which would be copied again and again as the lists grow.
  const auto pieces = static_cast<std::size_t>(widest(grid.angles) / to.angle_step) + 1;
  finer.angles.reserve(std::min(runs.size(), grid.angles.size()) * pieces);
  finer.blocks.reserve(runs.size() * pieces);
  // The blocks of one angle stay together, so that its raster is made once.
  for (auto first = runs.begin(); first != runs.end();) {
    const auto last = std::find_if(first, runs.end(),
                                   [&](const Block& run) { return run.angle != first->angle; });
    const auto [first_angle, end_angle] = cut_angle(first->angle);
    for (std::uint32_t angle = first_angle; angle < end_angle; ++angle) {
      for (const Block& run : std::span(first, last)) {
        const int lowest = offset_at((run.first_offset - 0.5) * factor, 1);
        const int highest = -offset_at((0.5 - run.first_offset - run.count) * factor, 1);
        const auto [first_turn, end_turn] = cut_turn(run.turn);
        for (std::uint32_t turn = first_turn; turn < end_turn; ++turn)
          add_block(problem, finer, {angle, turn, lowest, highest + 1 - lowest});
      }
    }
    first = last;
  }
  return finer;
}

double middle(AngleRange range) { return (range.from + range.to) / 2; }

double widest(const std::vector<AngleRange>& ranges) {
  double width = 0;
  for (const AngleRange range : ranges) width = std::max(width, range.to - range.from);
  return width;
}

Arrangement arrangement_in(const Problem& problem, const Grid& grid, const Cell& cell) {
  const Point shift{cell.shift, cell.offset * grid.row};
  return {middle(grid.angles[cell.angle]),
          middle(grid.turns[cell.turn]),
          problem.has_second() ? shift : Point{},
          cell.pitch,
          {}};
}

}  // namespace rasternest::strip

#include "strip/raster/scorer.hpp"

#include <algorithm>

#include "geometry/tolerance.hpp"
#include "geometry/transform.hpp"
#include "strip/raster/sector.hpp"

namespace rasternest::strip {
using namespace geometry;
namespace {

/// Covers the rounding of a few operations on floats.
constexpr double float_noise = 1e-6;

kernels::Pose pose_at(std::uint32_t shape, double angle) {
  const Point turn = direction(angle);
  const auto cosine = static_cast<float>(turn.x);
  const auto sine = static_cast<float>(turn.y);
  return {shape, cosine, -sine, sine, cosine, 0};
}

/// What makes the first blank's raster that of a second blank that is tied to it.
std::uint32_t flip_for(const Problem& problem, double turn) {
  const std::uint32_t half_turn = turn == 180 ? kernels::flip_x | kernels::flip_y : 0;
  return problem.traits().is_reflected() ? half_turn ^ kernels::flip_y : half_turn;
}

/// Where the piece of a grid ends that starts at `begin`.
std::size_t end_of_piece(const Problem& problem, const Grid& grid, std::size_t begin, bool timed) {
  constexpr std::size_t most_tiles = 1'000'000;  // Bounds the memory.
  const std::size_t end = std::min(grid.blocks.size(), begin + most_tiles);
  if (!timed) return end;
  // About a second of one core. A raster costs as much as so many cells.
  constexpr double most_row_pairs = 4e9;
  constexpr double rows_of_overhead = 300;
  constexpr double cells_per_raster = 30;
  double cells = most_row_pairs / (problem.diameter() / grid.row + rows_of_overhead);
  for (; begin < end && cells > 0; ++begin) cells -= grid.blocks[begin].count + cells_per_raster;
  return begin;
}

/// The stock rule in rows and steps. `lenience` is 1 to round in the layout's favour, else -1.
kernels::Pricing pricing_of(const shop::StockRule& stock, double margin, double row, double step,
                            double lenience) {
  // The limits of `kernels::Pricing`.
  constexpr float least_width = 1e-3F;
  constexpr double longest_min_pitch = 1e6;
  constexpr double longest_max_pitch = 2e9;
  const auto rows = [&](double length, double sign) {
    return static_cast<float>(length / row * (1 + sign * lenience * float_noise));
  };
  const auto steps = [&](double length, double most) {
    return static_cast<std::int32_t>(std::clamp(length, 1.0, most));
  };
  return {static_cast<float>(margin / row),
          std::max(rows(stock.min_width, -1), least_width),
          rows(stock.max_width, 1),
          rows(stock.coil_width, -1),
          rows(stock.usable_coil(), 1),
          rows(stock.slit_loss, -1),
          steps(std::floor(stock.min_pitch / step), longest_min_pitch),
          steps(std::ceil(stock.max_pitch / step), longest_max_pitch)};
}

/// No layout has a shorter pitch: a blank's area fits between its copies, over its own height.
double least_pitch(const Problem& problem) {
  const shop::StripJob& job = problem.job();
  const double tolerance = curve_tolerance(job);
  const auto mean_width = [&](const Blank& blank) {
    return (blank.area() - tolerance * blank.perimeter()) / (2 * (blank.radius() + tolerance));
  };
  return std::max({mean_width(problem.first()), mean_width(problem.second()),
                   job.bridge - 2 * tolerance, job.stock.min_pitch, distance_tolerance});
}

}  // namespace

kernels::Sweep Scorer::empty_sweep(const Grid& grid) {
  const shop::StripJob& job = problem_.job();
  const double row = grid.row;
  // How far a blank's rim moves within a cell, by turning; and each blank, by half the shift.
  const double first_turn = problem_.first().radius() * radians(widest(grid.angles)) / 2;
  const double second_turn = problem_.coupling() != 0
                                 ? first_turn
                                 : problem_.second().radius() * radians(widest(grid.turns)) / 2;
  const double shift = problem_.has_second() ? row / 4 : 0;

  // A grown raster must also show what lies between two rows, and in a run's rounded-off ends.
  const bool shrunk = bias_ != Bias::grown;
  // A job's bridge and edge allow for curves that lie outside their outlines. They may lie inside.
  const double curves = bias_ == Bias::within_curves ? 2 * curve_tolerance(job) : 0;
  const double inside = shrunk ? curves + asymmetry(problem_) : 0;
  const double outward = row * (shape_error + 1) + problem_.diameter() / kernels::max_reach;
  const auto shape_of = [&](const Blank& blank, double turn) {
    // Rounded to the safe side, so that grids that differ by a hair share their shapes.
    const double grain = row / 64;
    const double change =
        shrunk ? -std::ceil((turn + shift + shape_error * row) / grain) * grain : outward;
    return shapes_->shape(blank, job.bridge / 2 - inside + change, row);
  };
  kernels::Sweep sweep;
  sweep.shapes.push_back(shape_of(problem_.first(), first_turn));
  if (problem_.coupling() == 0) sweep.shapes.push_back(shape_of(problem_.second(), second_turn));
  const double radius = problem_.diameter() / 2 + (shrunk ? 0 : outward + shape_error * row);
  sweep.steps_per_row = static_cast<float>((kernels::max_reach - 2) * row / radius);
  const double float_error = row / 100;
  const double height_error = shrunk
                                  ? -2 * (std::max(first_turn, second_turn) + shift) - float_error
                                  : 2 * shape_error * row;
  sweep.pricing = pricing_of(job.stock, 2 * (job.edge - inside) + height_error, row,
                             row / sweep.steps_per_row, shrunk ? 1 : -1);
  return sweep;
}

void Scorer::fill(const Grid& grid, std::size_t first_block, std::size_t end_block,
                  kernels::Sweep& sweep) const {
  sweep.poses.clear();
  sweep.tiles.clear();
  sweep.poses.reserve(std::min(grid.angles.size(), end_block - first_block) + grid.turns.size());
  sweep.tiles.reserve(end_block - first_block);
  std::vector<std::uint32_t> firsts(grid.angles.size(), kernels::no_pose);
  std::vector<std::uint32_t> seconds(grid.turns.size(), kernels::no_pose);
  const auto pose_index = [&](std::uint32_t& known, std::uint32_t shape, AngleRange range) {
    if (known == kernels::no_pose) {
      known = static_cast<std::uint32_t>(sweep.poses.size());
      sweep.poses.push_back(pose_at(shape, middle(range)));
    }
    return known;
  };
  const bool is_tied = problem_.coupling() != 0;
  for (std::size_t i = first_block; i < end_block; ++i) {
    const Block& block = grid.blocks[i];
    kernels::Tile tile{pose_index(firsts[block.angle], 0, grid.angles[block.angle]),
                       kernels::no_pose, block.first_offset, block.count};
    if (!is_tied) {
      tile.second = pose_index(seconds[block.turn], 1, grid.turns[block.turn]);
    } else if (problem_.has_second()) {
      tile.second = tile.first;
      tile.flip = flip_for(problem_, grid.turns[block.turn].from);
    }
    sweep.tiles.push_back(tile);
  }
}

std::optional<std::vector<Cell>> Scorer::score(const Grid& grid, double limit, std::size_t keep,
                                               const std::function<bool()>& give_up) {
  kernels::Sweep sweep = empty_sweep(grid);
  sweep.keep = static_cast<std::uint32_t>(keep);
  const double step = grid.row / sweep.steps_per_row;
  // The kernels know no pitch under one step, but a hair-thin blank can have one.
  const double hair = bias_ == Bias::grown ? 1 : std::min(1.0, least_pitch(problem_) / step);
  const double cost_unit = grid.row * step * hair * (1 - float_noise);
  std::vector<Cell> cells;
  for (std::size_t done = 0; done < grid.blocks.size();) {
    if (give_up && give_up()) return std::nullopt;
    const std::size_t end = end_of_piece(problem_, grid, done, static_cast<bool>(give_up));
    fill(grid, done, end, sweep);
    if (cells.size() == keep) limit = cells.back().cost;
    sweep.cost_limit = static_cast<float>(limit / cost_unit * (1 + float_noise));
    const auto before = static_cast<std::ptrdiff_t>(cells.size());
    const std::vector<kernels::Candidate> candidates = engine_.sweep(sweep);
    cells.reserve(cells.size() + candidates.size());
    for (const kernels::Candidate& found : candidates) {
      const Block& block = grid.blocks[done + found.tile];
      if (found.cost * cost_unit >= limit) break;
      cells.push_back({found.cost * cost_unit, block.angle, block.turn, found.offset,
                       static_cast<float>(found.pitch * step),
                       static_cast<float>(found.shift * step)});
    }
    std::inplace_merge(cells.begin(), cells.begin() + before, cells.end(),
                       [](const Cell& a, const Cell& b) { return a.cost < b.cost; });
    cells.resize(std::min(cells.size(), keep));
    done = end;
  }
  return cells;
}

std::vector<Arrangement> Scorer::stack(const Grid& grid, double limit, std::size_t keep) {
  kernels::Sweep sweep = empty_sweep(grid);
  fill(grid, 0, grid.blocks.size(), sweep);
  const double step = grid.row / sweep.steps_per_row;
  sweep.keep = static_cast<std::uint32_t>(keep);
  sweep.cost_limit = static_cast<float>(limit / (grid.row * step));
  // The pitch goes up to twice its least in rungs of 8 %; for one blank, thrice in rungs of 2 %.
  const auto [rungs, loosening] = problem_.has_second() ? std::pair{10, 82} : std::pair{56, 20};
  // Shrunk blanks may pack closer than their area allows, but not by much.
  constexpr double densest = 0.9;
  const kernels::Stacking stacking{
      .rows = problem_.job().rows,
      .reach = static_cast<int>(problem_.diameter() / grid.row) + 1,
      .rungs = rungs,
      .loosening = loosening,
      .least_area = static_cast<float>(densest * problem_.area() / (grid.row * step))};
  std::vector<Arrangement> stacks;
  for (const auto& [unit, rise, stagger] : engine_.stack(sweep, stacking)) {
    const Block& block = grid.blocks[unit.tile];
    const Cell cell{0,
                    block.angle,
                    block.turn,
                    unit.offset,
                    static_cast<float>(unit.pitch * step),
                    static_cast<float>(unit.shift * step)};
    stacks.push_back(arrangement_in(problem_, grid, cell));
    stacks.back().stagger = {stagger * step, rise * grid.row};
  }
  return stacks;
}

}  // namespace rasternest::strip

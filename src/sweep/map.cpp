#include "sweep/map.hpp"

#include <algorithm>

#include "kernels/in_flight.hpp"
#include "kernels/stop.hpp"
#include "sweep/cells.hpp"

namespace rasternest::sweep {
namespace {

/// About as many points as a picture shows. An odd count of offsets has 0 among them.
constexpr double most_map_angles = 360;
constexpr std::size_t map_offsets = 129;
/// Each point of a pair's map is a search of all offsets, so it has fewer: one every 2°.
constexpr double most_pair_angles = 90;
constexpr double most_pair_turns = 180;
constexpr std::size_t angles_a_batch = 8;

/// Rows across the diameter: colours show less than a curve does.
constexpr double map_rows = 2048;
/// A pair's offsets are first tried on rows this many times as high.
constexpr int rough_factor = 16;

/// At most about `most` of a run's angles, evenly spaced.
std::vector<double> thinned_out(const Run& run, double most) {
  const auto stride =
      static_cast<std::size_t>(std::ceil(static_cast<double>(run.count - 1) / most));
  std::vector<double> angles;
  for (std::size_t i = 0; i < run.count; i += std::max<std::size_t>(stride, 1)) {
    angles.push_back(run.angle(i));
  }
  return angles;
}

std::vector<AngleRange> as_ranges(std::span<const double> angles) {
  std::vector<AngleRange> ranges;
  for (const double angle : angles) ranges.push_back({angle, angle});
  return ranges;
}

/// Fills some columns of a map with one variant's layouts, where they are better.
struct Columns {
  const Variant& variant;
  strip::Scorer& shrunk;
  strip::Scorer& grown;
  SweepMap& map;
  std::size_t first;
  const strip::Problem& problem = variant.problem();
  std::span<const double> angles =
      std::span(map.angles).subspan(first, std::min(angles_a_batch, map.angles.size() - first));

  /// Should a raster's layout ever fail the check, one with its boxes apart stands in.
  void offer(const Grid& grid, const Cell& cell, std::size_t level) const {
    const Arrangement arrangement = laid_out(problem, grid, cell, angles[cell.angle]);
    SweepPoint point = variant.checked(arrangement);
    if (point.pitch == 0) point = variant.checked(problem.spread_out(arrangement));
    keep_better(map.points[level * map.angles.size() + first + cell.angle], point);
  }

  void by_offset() const {
    const std::vector<AngleRange> turns = problem.second_turns();
    // A slender blank's levels lie closer than the usual rows.
    const double row = std::min(problem.diameter() / map_rows, (map.levels[1] - map.levels[0]) / 2);
    Grid grid{std::max(row, 2 * grown.finest_row()), as_ranges(angles), turns};
    for (std::uint32_t turn = 0; turn < turns.size(); ++turn) {
      for (std::uint32_t angle = 0; angle < angles.size(); ++angle) {
        const double second = problem.second_angle({angles[angle], turns[turn].from});
        const double flush =
            problem.first().box(angles[angle]).low.y - problem.second().box(second).low.y;
        for (const double offset : map.levels) {
          grid.blocks.push_back({angle, turn, strip::offset_at(flush + offset, grid.row), 1});
        }
      }
    }
    const ScoredCells cells(grown, grid, GroupBy::angle_and_turn);
    for (std::size_t group = 0; group < angles.size() * turns.size(); ++group) {
      const auto blocks = std::span(grid.blocks).subspan(group * map_offsets, map_offsets);
      for (const Cell& cell : cells[group]) {
        auto block = std::partition_point(blocks.begin(), blocks.end(), [&](const auto& b) {
          return b.first_offset < cell.offset;
        });
        for (; block != blocks.end() && block->first_offset == cell.offset; ++block) {
          offer(grid, cell, block - blocks.begin());
        }
      }
    }
  }

  /// A rough grown raster misses interlocks and a shrunk one invents them, so both are followed.
  void by_turn() const {
    const double row = problem.diameter() / map_rows;
    const Grid rough =
        strip::whole_grid(problem, rough_factor * row, as_ranges(angles), as_ranges(map.levels));
    const std::size_t groups = angles.size() * map.levels.size();
    const ScoredCells hopeful(shrunk, rough, GroupBy::angle_and_turn);
    const ScoredCells valid(grown, rough, GroupBy::angle_and_turn);
    constexpr int window = 3 * rough_factor / 2;  // The best rough cell and its two neighbours.
    Grid fine{row, rough.angles, rough.turns};
    for (std::size_t group = 0; group < groups; ++group) {
      for (const std::span<const Cell> cells : {hopeful[group], valid[group]}) {
        if (cells.empty()) continue;
        const Cell& best = cells.front();
        fine.blocks.push_back(
            {best.angle, best.turn, best.offset * rough_factor - window, 2 * window + 1});
      }
    }
    const ScoredCells cells(grown, fine, GroupBy::angle_and_turn);
    for (std::size_t group = 0; group < groups; ++group) {
      if (!cells[group].empty()) offer(fine, cells[group].front(), cells[group].front().turn);
    }
  }
};

SweepMap empty_map(const Subject& subject, const std::vector<Run>& runs) {
  const double step = runs.front().step;
  const double span = runs.back().angle(runs.back().count - 1) - runs.front().first;
  const Run all{runs.front().first, step, static_cast<std::size_t>(std::llround(span / step)) + 1};
  SweepMap map;
  if (subject.traits().mixes_parts()) {
    const bool listed = !subject.question().settings.angles.empty();
    map.angles = thinned_out(all, most_pair_angles);
    map.levels = listed ? map.angles : thinned_out({0, step, 2 * all.count}, most_pair_turns);
  } else {
    map.angles = thinned_out(all, most_map_angles);
    // Further apart than this, the blanks only widen the strip.
    const strip::Problem& problem = subject.variants().back().problem();
    double reach = 0;
    for (const double angle : map.angles) {
      reach = std::max(reach, problem.first().box(angle).height() + problem.job().bridge);
    }
    for (std::size_t i = 0; i < map_offsets; ++i) {
      map.levels.push_back(reach * (2.0 * static_cast<double>(i) / (map_offsets - 1) - 1));
    }
  }
  for (std::size_t level = 0; level < map.levels.size(); ++level) {
    for (const double angle : map.angles) map.points.push_back({.angle = angle});
  }
  return map;
}

void mark_forbidden(const Subject& subject, SweepMap& map) {
  const shop::AngleSet& seconds = subject.variants().front().problem().job().second_angles;
  for (std::size_t i = 0; i < map.points.size(); ++i) {
    const double level = map.levels[i / map.angles.size()];
    map.points[i].allowed = subject.allowed().contains(map.points[i].angle) &&
                            (!subject.traits().mixes_parts() || seconds.contains(level));
  }
}

}  // namespace

SweepMap map_of(const Subject& subject, const std::vector<Run>& runs,
                const std::function<void(double)>& advance) {
  SweepMap map = empty_map(subject, runs);
  const strip::Question& question = subject.question();
  const std::size_t batches = (map.angles.size() + angles_a_batch - 1) / angles_a_batch;
  for (const Variant& variant : subject.variants()) {
    strip::Scorer shrunk(variant.problem(), question.engine, strip::Bias::shrunk);
    strip::Scorer grown(variant.problem(), question.engine, strip::Bias::grown);
    kernels::run_in_flight(question.engine, batches, [&](std::size_t batch) {
      kernels::throw_if_stopped(question.stop);
      const Columns columns{variant, shrunk, grown, map, batch * angles_a_batch};
      subject.traits().mixes_parts() ? columns.by_turn() : columns.by_offset();
      advance(1 / static_cast<double>(batches * subject.variants().size()));
    });
  }
  mark_forbidden(subject, map);
  return map;
}

}  // namespace rasternest::sweep

#include "kernels/sharing/request.hpp"

#include <algorithm>
#include <utility>

#include "kernels/sharing/keep_best.hpp"

namespace rasternest::kernels {
namespace {

// What these cost the CPU, in row pairs. They size jobs and chunks, and choose no device.
constexpr double work_per_raster_row = 20;
constexpr double work_per_point = 200;
constexpr double work_per_candidate = 300;

/// About how many rows a shape has in any pose.
double typical_rows(const Shape& shape) {
  if (shape.points.empty()) return 0;
  const auto [left, right] = std::minmax_element(shape.points.begin(), shape.points.end(),
                                                 [](Float2 a, Float2 b) { return a.x < b.x; });
  const auto [bottom, top] = std::minmax_element(shape.points.begin(), shape.points.end(),
                                                 [](Float2 a, Float2 b) { return a.y < b.y; });
  return (right->x - left->x + top->y - bottom->y) / 2;
}

/// The work of a sweep's poses and tiles.
class Tariff {
 public:
  explicit Tariff(const Sweep& sweep) : sweep_(sweep), rows_(sweep.shapes.size()) {
    std::transform(sweep.shapes.begin(), sweep.shapes.end(), rows_.begin(), typical_rows);
  }

  [[nodiscard]] double of(const Pose& pose) const {
    return work_per_raster_row * rows_[pose.shape] +
           work_per_point * static_cast<double>(sweep_.shapes[pose.shape].points.size());
  }
  [[nodiscard]] double of(const Tile& tile) const {
    return tile.count * (work_per_candidate + rows_[sweep_.poses[tile.first].shape]);
  }

 private:
  const Sweep& sweep_;
  std::vector<double> rows_;
};

}  // namespace

double work_of(const Sweep& sweep, int rungs) {
  const Tariff tariff(sweep);
  double work = 0;
  for (const Pose& pose : sweep.poses) work += tariff.of(pose);
  for (const Tile& tile : sweep.tiles) work += rungs * tariff.of(tile);
  return work;
}

Request::Request(Sweep sweep, double chunk_work) : sweep_(std::move(sweep)) {
  const Tariff tariff(sweep_);
  std::vector<const Chunk*> last_user(sweep_.poses.size());
  double work = 0;  // Of the last chunk.
  for (std::uint32_t index = 0; index < sweep_.tiles.size(); ++index) {
    if (chunks_.empty() || work >= chunk_work) {
      work = 0;
      chunks_.emplace_back().first_tile = index;
    }
    Chunk& chunk = chunks_.back();
    const Tile& tile = sweep_.tiles[index];
    chunk.end_tile = index + 1;
    work += tariff.of(tile);
    for (const std::uint32_t pose : {tile.first, tile.second}) {
      if (pose == no_pose || std::exchange(last_user[pose], &chunk) == &chunk) continue;
      work += tariff.of(sweep_.poses[pose]);
    }
  }
  chunks_left_ = chunks_.size();
}

Request::Request(Errand errand) : errand_(std::move(errand)), chunks_(1), chunks_left_(1) {}

Sweep Request::sweep_of(const Chunk& chunk) const {
  Sweep part{
      .shapes = sweep_.shapes,
      .tiles = {sweep_.tiles.begin() + chunk.first_tile, sweep_.tiles.begin() + chunk.end_tile},
      .steps_per_row = sweep_.steps_per_row,
      .pricing = sweep_.pricing,
      .cost_limit = cost_limit_from(chunk.first_tile),
      .keep = sweep_.keep};
  std::vector<std::uint32_t> renumbered(sweep_.poses.size(), no_pose);
  for (Tile& tile : part.tiles) {
    for (std::uint32_t* pose : {&tile.first, &tile.second}) {
      if (*pose == no_pose) continue;
      if (renumbered[*pose] == no_pose) {
        renumbered[*pose] = static_cast<std::uint32_t>(part.poses.size());
        part.poses.push_back(sweep_.poses[*pose]);
      }
      *pose = renumbered[*pose];
    }
  }
  return part;
}

float Request::cost_limit_from(std::uint32_t tile) const {
  const std::lock_guard lock(mutex_);
  if (best_.empty() || best_.size() < sweep_.keep) return sweep_.cost_limit;
  // Of equal costs the earlier tile wins.
  const Candidate& last = best_.back();
  return last.tile < tile ? last.cost : std::nextafter(last.cost, INFINITY);
}

void Request::hand_in(Chunk& chunk, std::vector<Candidate> found) {
  if (chunk.done.exchange(true)) return;
  for (Candidate& candidate : found) candidate.tile += chunk.first_tile;
  const std::lock_guard lock(mutex_);
  keep_best(best_, std::move(found), sweep_.keep);
  --chunks_left_;
}

void Request::hand_in(Chunk& chunk, std::any answer) {
  if (chunk.done.exchange(true)) return;
  const std::lock_guard lock(mutex_);
  answer_ = std::move(answer);
  --chunks_left_;
}

std::vector<Candidate> Request::take_candidates() {
  const std::lock_guard lock(mutex_);
  return std::exchange(best_, {});
}

std::any Request::take_answer() {
  const std::lock_guard lock(mutex_);
  return std::move(answer_);
}

}  // namespace rasternest::kernels

#include "kernels/cpu/raster.hpp"

#include <algorithm>

namespace rasternest::kernels::cpu {
namespace {

template <class Run>
int widest_overlap_at(const Run& run, const std::vector<Run>& others) {
  int widest = -1;
  int width = 0;
  for (int i = 0; i < static_cast<int>(others.size()); ++i) {
    const int overlap = std::min(run.right, others[i].right) - std::max(run.left, others[i].left);
    if (overlap > width) {
      width = overlap;
      widest = i;
    }
  }
  return widest;
}

}  // namespace

void flip(const Raster& raster, std::uint32_t flips, Raster& result) {
  result.pieces = raster.pieces;
  result.extent = flipped(raster.extent, flips);
  if ((flips & flip_y) == 0) {
    result.lanes = raster.lanes;
  } else {
    result.lanes.resize(raster.lanes.size());
    reverse_lanes(raster.lanes.data(), static_cast<int>(raster.lanes.size()), result.lanes.data());
  }
  for (Piece& piece : result.pieces) {
    if ((flips & flip_x) != 0) std::swap(piece.negated_left_at, piece.right_at);
    if ((flips & flip_y) == 0) continue;
    piece.first_row = 1 - piece.first_row - piece.rows;
    for (int* at : {&piece.negated_left_at, &piece.right_at})
      *at = static_cast<int>(raster.lanes.size()) - *at - piece.rows;
  }
}

void Rasterizer::operator()(const Shape& shape, const Pose& pose, float steps_per_row,
                            Raster& raster) {
  const RingEdges ring = room_for(std::max(shape.points.size(), shape.hull.size()));
  pose_points(pose, 1, shape.hull.data(), static_cast<int>(shape.hull.size()), ring.x, ring.y);
  raster.extent = extent_of(ring.y, static_cast<int>(shape.hull.size()));

  crossings_used_ = 0;
  chains_.clear();
  std::uint32_t begin = 0;
  for (const std::uint32_t end : shape.ring_ends) {
    const int count = static_cast<int>(end - begin);
    pose_points(pose, steps_per_row, shape.points.data() + begin, count, ring.x, ring.y);
    ring.x[count] = ring.x[0];
    ring.y[count] = ring.y[0];
    trace_ring(ring, count);
    begin = end;
  }

  // Between two rows at which a chain starts or ends, the same chains are active.
  std::sort(chains_.begin(), chains_.end(),
            [](const Chain& a, const Chain& b) { return a.first_row < b.first_row; });
  active_.clear();
  runs_.clear();
  stretches_.clear();
  pieces_.clear();
  auto next = chains_.begin();
  for (int row = -max_row - 1; next != chains_.end() || !active_.empty();) {
    for (; next != chains_.end() && next->first_row <= row; ++next) active_.push_back(*next);
    int end_row = next != chains_.end() ? next->first_row : INT32_MAX;
    for (const Chain& chain : active_) end_row = std::min(end_row, chain.end_row);
    scan_band(row, end_row);
    row = end_row;
    std::erase_if(active_, [row](const Chain& chain) { return chain.end_row <= row; });
  }
  pack(raster);
}

RingEdges Rasterizer::room_for(std::size_t points) {
  if (point_rows_.size() < points + scan_padding) {
    point_rows_.resize(points + scan_padding);
    crossing_edges_.resize(2 * point_rows_.size());
    edge_lanes_.assign(5 * point_rows_.size(), 0);
  }
  const auto lanes = [this](int nth) { return edge_lanes_.data() + nth * point_rows_.size(); };
  return {lanes(0), lanes(1), point_rows_.data(), lanes(2), lanes(3), lanes(4)};
}

void Rasterizer::trace_ring(const RingEdges& ring, int count) {
  prepare_edges(ring, count);
  int* const edges = crossing_edges_.data();
  int crossing = 0;
  for (int i = 0; i < count; ++i) {
    edges[crossing] = i;
    crossing += static_cast<int>(ring.row[i] != ring.row[i + 1]);
  }
  if (crossing == 0) return;
  const auto rises = [&](int i) { return ring.row[edges[i]] < ring.row[edges[i] + 1]; };
  // The ring's start may lie within a chain, whose first edges are then moved to the end.
  int begin = 0;
  for (const bool last_rises = rises(crossing - 1); rises(begin) == last_rises;)
    edges[crossing++] = edges[begin++];
  while (begin < crossing) {
    int end = begin + 1;
    for (const bool rising = rises(begin); end < crossing && rises(end) == rising;) ++end;
    trace_chain(ring, edges + begin, end - begin);
    begin = end;
  }
}

void Rasterizer::trace_chain(const RingEdges& ring, const int* edges, int count) {
  const int from = ring.row[edges[0]];
  const int to = ring.row[edges[count - 1] + 1];
  const auto [first_row, end_row] = std::minmax(from, to);
  const std::size_t needed = crossings_used_ + end_row - first_row + scan_padding;
  if (crossings_.size() < needed) crossings_.resize(2 * needed);
  scan_chain(ring, from < to ? edges : edges + count - 1, from < to ? 1 : -1, count,
             crossings_.data() + crossings_used_);
  chains_.push_back({first_row, end_row, crossings_used_ - first_row});
  crossings_used_ += end_row - first_row;
}

void Rasterizer::scan_band(int row, int end_row) {
  if (active_.empty() || active_.size() > max_crossings) {
    runs_.clear();
    return;
  }
  while (row < end_row) {
    scan_row(row++);
    const int steady_rows = steady_until(row, end_row) - row;
    if (steady_rows == 0) continue;
    row += steady_rows;
    for (std::size_t i = 0; i < runs_.size(); ++i) {
      Stretch& stretch = stretches_[stretches_.size() - runs_.size() + i];
      stretch.rows += steady_rows;
      pieces_[stretch.piece].rows += steady_rows;
      runs_[i].left = crossings_[stretch.left_zero_at + row - 1] + 1;
      runs_[i].right = crossings_[stretch.right_zero_at + row - 1];
    }
  }
}

void Rasterizer::scan_row(int row) {
  const auto x = [&](const Chain& chain) { return crossings_[chain.row_zero_at + row]; };
  std::sort(active_.begin(), active_.end(),
            [&](const Chain& a, const Chain& b) { return x(a) < x(b); });
  std::swap(runs_, below_);
  runs_.clear();
  const std::size_t first_stretch = stretches_.size();
  for (std::size_t i = 0; i + 1 < active_.size(); i += 2) {
    if (x(active_[i]) + 1 >= x(active_[i + 1])) continue;
    runs_.push_back({x(active_[i]) + 1, x(active_[i + 1]), 0});
    stretches_.push_back({0, row, 1, active_[i].row_zero_at, active_[i + 1].row_zero_at});
  }
  for (int i = 0; i < static_cast<int>(runs_.size()); ++i) {
    const int parent = widest_overlap_at(runs_[i], below_);
    if (parent >= 0 && widest_overlap_at(below_[parent], runs_) == i) {
      runs_[i].piece = below_[parent].piece;
    } else {
      runs_[i].piece = static_cast<int>(pieces_.size());
      pieces_.push_back({row, 0, 0, 0});
    }
    ++pieces_[runs_[i].piece].rows;
    stretches_[first_stretch + i].piece = runs_[i].piece;
  }
}

// Most rows just continue each run of the row below: every run overlaps its own and no other.
int Rasterizer::steady_until(int row, int end_row) const {
  if (2 * runs_.size() != active_.size()) return row;
  int rows = end_row - row;
  for (std::size_t i = 0; i + 1 < active_.size() && rows > 0; ++i) {
    const std::int16_t* left = crossings_.data() + (active_[i].row_zero_at + row);
    const std::int16_t* right = crossings_.data() + (active_[i + 1].row_zero_at + row);
    rows = i % 2 == 0 ? first_unlinked(left, right, rows) : first_unparted(left, right, rows);
  }
  return row + rows;
}

void Rasterizer::pack(Raster& raster) {
  std::vector<Piece>& pieces = raster.pieces;
  pieces.swap(pieces_);
  int size = profile_padding;
  int kept = 0;
  for (Piece& piece : pieces) {
    if (piece.rows < 2 || ++kept > max_pieces) {
      piece.rows = 0;
      continue;
    }
    piece.negated_left_at = size;
    piece.right_at = size + piece.rows + profile_padding;
    size += 2 * (piece.rows + profile_padding);
  }
  std::vector<std::int16_t>& lanes = raster.lanes;
  lanes.resize(size);
  for (const Stretch& stretch : stretches_) {
    const Piece& piece = pieces[stretch.piece];
    if (piece.rows == 0) continue;
    const int into = stretch.first_row - piece.first_row;
    copy_runs(crossings_.data() + (stretch.left_zero_at + stretch.first_row),
              crossings_.data() + (stretch.right_zero_at + stretch.first_row), stretch.rows,
              lanes.data() + piece.negated_left_at + into, lanes.data() + piece.right_at + into);
  }
  std::erase_if(pieces, [](const Piece& piece) { return piece.rows == 0; });
  // Last, since a stretch is copied in whole vectors, and may spill into the padding.
  std::fill_n(lanes.data(), profile_padding, no_row);
  for (const Piece& piece : pieces) {
    for (const int at : {piece.negated_left_at, piece.right_at})
      std::fill_n(lanes.data() + at + piece.rows, profile_padding, no_row);
  }
  std::sort(pieces.begin(), pieces.end(),
            [](const Piece& a, const Piece& b) { return a.rows > b.rows; });
}

}  // namespace rasternest::kernels::cpu

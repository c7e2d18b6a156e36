#pragma once

#include <cstdint>

#include "kernels/arithmetic.hpp"

/// The vector loops of the rasterizer.
namespace rasternest::kernels::cpu {

/// Lanes that the loops may touch past the rows that they are given.
inline constexpr int scan_padding = 32;

/// A posed ring. Edge i runs from point i to point i + 1, and the last point repeats the first.
struct RingEdges {
  float* x;
  float* y;
  int* row;  ///< The first at or above each point.
  float* low_x;
  float* low_y;
  float* slope;
};

void pose_points(const Pose& pose, float steps_per_row, const Float2* points, int count, float* xs,
                 float* ys);

/// Of one or more values.
Extent extent_of(const float* ys, int count);

/// Fills in the rest from the points of `count` edges.
void prepare_edges(const RingEdges& ring, int count);

/// Writes each row's `crossing` of a chain to `out[row - first row of the chain]`. The chain rises
/// from edge `edges[0]`, taking every `stride`th entry: 1, or -1 if the ring falls along it.
void scan_chain(const RingEdges& ring, const int* edges, int stride, int count, std::int16_t* out);

/// Copies the runs from `left[i] + 1` to `right[i]`, with their left ends negated.
void copy_runs(const std::int16_t* left, const std::int16_t* right, int count,
               std::int16_t* negated_left_to, std::int16_t* right_to);

/// Copies `count` values in reverse order. There are none, or `scan_padding` at least.
void reverse_lanes(const std::int16_t* from, int count, std::int16_t* to);

/// The first i below `count` at which a run from `left[i] + 1` to `right[i]` does not overlap the
/// one before it; or `count`.
int first_unlinked(const std::int16_t* left, const std::int16_t* right, int count);

/// The first i below `count` at which the gap from `left[i]` to `right[i]` is closed, or lies
/// wholly beside the one before it; or `count`.
int first_unparted(const std::int16_t* left, const std::int16_t* right, int count);

}  // namespace rasternest::kernels::cpu

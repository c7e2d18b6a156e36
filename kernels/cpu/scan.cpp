#include "kernels/cpu/scan.hpp"

#include <algorithm>
#include <cstring>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/cpu/scan.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rasternest::kernels::cpu::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr int widest_lanes = scan_padding / 2;

/// `posed` for a vector of points.
void pose_point_lanes(const Pose& pose, float steps_per_row, const Float2* points, int count,
                      float* xs, float* ys) {
  const hn::CappedTag<float, widest_lanes> real;
  const int lanes = static_cast<int>(hn::Lanes(real));
  const auto times = [&](float factor, auto v)
                         HWY_ATTR { return hn::Mul(hn::Set(real, factor), v); };
  if (count < lanes) {
    for (int i = 0; i < count; ++i) {
      const Float2 p = posed(pose, points[i], steps_per_row);
      xs[i] = p.x;
      ys[i] = p.y;
    }
    return;
  }
  for (int done = 0; done < count; done += lanes) {
    const int i = std::min(done, count - lanes);
    hn::Vec<decltype(real)> x, y;
    hn::LoadInterleaved2(real, &points[i].x, x, y);
    hn::StoreU(times(steps_per_row, hn::Add(times(pose.xx, x), times(pose.xy, y))), real, xs + i);
    hn::StoreU(hn::Add(hn::Add(times(pose.yx, x), times(pose.yy, y)), hn::Set(real, pose.lift)),
               real, ys + i);
  }
}

Extent extent_of_lanes(const float* ys, int count) {
  const hn::CappedTag<float, widest_lanes> real;
  auto bottom = hn::Set(real, ys[0]);
  auto top = bottom;
  for (int i = 0; i < count; i += static_cast<int>(hn::Lanes(real))) {
    const auto y = hn::IfThenElse(hn::FirstN(real, count - i), hn::LoadU(real, ys + i), top);
    bottom = hn::Min(bottom, y);
    top = hn::Max(top, y);
  }
  return {hn::GetLane(hn::MinOfLanes(real, bottom)), hn::GetLane(hn::MaxOfLanes(real, top))};
}

/// `scan_edge` for a vector of edges.
void prepare_edge_lanes(const RingEdges& ring, int count) {
  const hn::CappedTag<float, widest_lanes> real;
  const hn::Rebind<std::int32_t, decltype(real)> whole;
  for (int i = 0; i <= count; i += static_cast<int>(hn::Lanes(real))) {
    const auto ax = hn::LoadU(real, ring.x + i), bx = hn::LoadU(real, ring.x + i + 1);
    const auto ay = hn::LoadU(real, ring.y + i), by = hn::LoadU(real, ring.y + i + 1);
    const auto rising = hn::Lt(ay, by);
    const auto low_x = hn::IfThenElse(rising, ax, bx);
    const auto low_y = hn::Min(ay, by);
    const auto rise = hn::Max(hn::Sub(hn::Max(ay, by), low_y), hn::Set(real, least_rise));
    hn::StoreU(low_x, real, ring.low_x + i);
    hn::StoreU(low_y, real, ring.low_y + i);
    hn::StoreU(hn::Div(hn::Sub(hn::IfThenElse(rising, bx, ax), low_x), rise), real, ring.slope + i);
    hn::StoreU(hn::ConvertTo(whole, hn::Ceil(ay)), whole, ring.row + i);
  }
}

/// `crossing` for two vectors of rows. Each edge's spare lanes are overwritten by the edge above.
///
/// One vector has the even rows and one the odd, so that their 16-bit results pair up in 32-bit
/// lanes with no shuffle.
void scan_chain_rows(const RingEdges& ring, const int* edges, int stride, int count,
                     std::int16_t* out) {
  const hn::CappedTag<float, widest_lanes> real;
  const hn::RebindToUnsigned<decltype(real)> bits;
  const int rows_at_once = 2 * static_cast<int>(hn::Lanes(real));
  const auto even_numbers = hn::Add(hn::Iota(real, 0), hn::Iota(real, 0));
  // Added to a whole number, this leaves it in the float's lowest bits.
  const auto to_lowest_bits = hn::Set(real, 0x1.8p23F);
  const int* const first_rows = ring.row + (stride > 0 ? 0 : 1);
  const int* const end_rows = ring.row + (stride > 0 ? 1 : 0);
  std::int16_t* at = out;
  for (int i = 0; i < count; ++i) {
    const int edge = edges[i * stride];
    const auto low_x = hn::Set(real, ring.low_x[edge]);
    const auto low_y = hn::Set(real, ring.low_y[edge]);
    const auto slope = hn::Set(real, ring.slope[edge]);
    const auto crossings = [&](auto rows) HWY_ATTR {
      const auto x = hn::Floor(hn::Add(low_x, hn::Mul(hn::Sub(rows, low_y), slope)));
      return hn::BitCast(bits, hn::Add(x, to_lowest_bits));
    };
    auto rows = hn::Add(hn::Ceil(low_y), even_numbers);
    std::int16_t* const end = at + (end_rows[edge] - first_rows[edge]);
    do {
      const auto even = hn::And(crossings(rows), hn::Set(bits, UINT16_MAX));
      const auto odd = hn::ShiftLeft<16>(crossings(hn::Add(rows, hn::Set(real, 1))));
      std::uint32_t pairs[widest_lanes];
      hn::StoreU(hn::Or(even, odd), bits, pairs);
      std::memcpy(at, pairs, rows_at_once * sizeof *at);
      rows = hn::Add(rows, hn::Set(real, static_cast<float>(rows_at_once)));
      at += rows_at_once;
    } while (at < end);
    at = end;
  }
}

void copy_run_lanes(const std::int16_t* left, const std::int16_t* right, int count,
                    std::int16_t* negated_left_to, std::int16_t* right_to) {
  const hn::CappedTag<std::int16_t, scan_padding> tag;
  for (int i = 0; i < count; i += static_cast<int>(hn::Lanes(tag))) {
    hn::StoreU(hn::Not(hn::LoadU(tag, left + i)), tag, negated_left_to + i);
    hn::StoreU(hn::LoadU(tag, right + i), tag, right_to + i);
  }
}

void reverse_vectors(const std::int16_t* from, int count, std::int16_t* to) {
  const hn::CappedTag<std::int16_t, scan_padding> tag;
  const int lanes = static_cast<int>(hn::Lanes(tag));
  for (int done = 0; done < count; done += lanes) {
    const int i = std::min(done, count - lanes);
    hn::StoreU(hn::Reverse(tag, hn::LoadU(tag, from + i)), tag, to + (count - lanes - i));
  }
}

/// The first i at which the rows i and i - 1 of two chains share less than `least` steps.
int first_narrower(const std::int16_t* left, const std::int16_t* right, int count, int least) {
  const hn::CappedTag<std::int16_t, scan_padding> tag;
  const int lanes = static_cast<int>(hn::Lanes(tag));
  for (int i = 0; i < count; i += lanes) {
    const auto from = hn::Max(hn::LoadU(tag, left + i), hn::LoadU(tag, left + i - 1));
    const auto to = hn::Min(hn::LoadU(tag, right + i), hn::LoadU(tag, right + i - 1));
    const auto narrow =
        hn::Lt(hn::SaturatedSub(to, from), hn::Set(tag, static_cast<std::int16_t>(least)));
    const int lane = static_cast<int>(hn::FindFirstTrue(tag, narrow));
    if (lane >= 0) return std::min(count, i + lane);
  }
  return count;
}

}  // namespace rasternest::kernels::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rasternest::kernels::cpu {

HWY_EXPORT(pose_point_lanes);
HWY_EXPORT(extent_of_lanes);
HWY_EXPORT(prepare_edge_lanes);
HWY_EXPORT(scan_chain_rows);
HWY_EXPORT(copy_run_lanes);
HWY_EXPORT(reverse_vectors);
HWY_EXPORT(first_narrower);

void pose_points(const Pose& pose, float steps_per_row, const Float2* points, int count, float* xs,
                 float* ys) {
  HWY_DYNAMIC_DISPATCH(pose_point_lanes)(pose, steps_per_row, points, count, xs, ys);
}

Extent extent_of(const float* ys, int count) {
  return HWY_DYNAMIC_DISPATCH(extent_of_lanes)(ys, count);
}

void prepare_edges(const RingEdges& ring, int count) {
  HWY_DYNAMIC_DISPATCH(prepare_edge_lanes)(ring, count);
}

void scan_chain(const RingEdges& ring, const int* edges, int stride, int count, std::int16_t* out) {
  HWY_DYNAMIC_DISPATCH(scan_chain_rows)(ring, edges, stride, count, out);
}

void copy_runs(const std::int16_t* left, const std::int16_t* right, int count,
               std::int16_t* negated_left_to, std::int16_t* right_to) {
  HWY_DYNAMIC_DISPATCH(copy_run_lanes)(left, right, count, negated_left_to, right_to);
}

void reverse_lanes(const std::int16_t* from, int count, std::int16_t* to) {
  HWY_DYNAMIC_DISPATCH(reverse_vectors)(from, count, to);
}

int first_unlinked(const std::int16_t* left, const std::int16_t* right, int count) {
  return HWY_DYNAMIC_DISPATCH(first_narrower)(left, right, count, 2);
}

int first_unparted(const std::int16_t* left, const std::int16_t* right, int count) {
  return HWY_DYNAMIC_DISPATCH(first_narrower)(left, right, count, 0);
}

}  // namespace rasternest::kernels::cpu
#endif

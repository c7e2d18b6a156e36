#include "kernels/cpu/offsets.hpp"

#include <algorithm>
#include <bit>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/cpu/offsets.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rasternest::kernels::cpu::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Of 32 lanes at most.
template <class Tag>
HWY_INLINE std::uint32_t bits_of(Tag tag, hn::Mask<Tag> mask) {
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(tag, mask, bytes);
  return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | std::uint32_t{bytes[3]} << 24;
}

/// `joint_height` and `charged_width` for a vector of offsets.
void price_offset_lanes(const PairPricing& pair, int first_offset, int count, float* charged,
                        std::int16_t* too_wide) {
  const hn::CappedTag<float, offset_padding> real;
  const hn::Rebind<std::int32_t, decltype(real)> whole;
  const hn::Rebind<std::int16_t, decltype(real)> narrow;
  const auto all = [&](float value) HWY_ATTR { return hn::Set(real, value); };
  const Pricing& pricing = pair.pricing;
  for (int k = 0; k < count; k += static_cast<int>(hn::Lanes(real))) {
    const auto offset = hn::Add(all(static_cast<float>(first_offset + k)), hn::Iota(real, 0));
    const auto top = hn::Max(all(pair.first.top), hn::Add(all(pair.second.top), offset));
    const auto bottom = hn::Min(all(pair.first.bottom), hn::Add(all(pair.second.bottom), offset));
    const auto needed = hn::Add(hn::Sub(top, bottom), all(pricing.margin));
    auto width = hn::Max(needed, all(pricing.min_width));
    auto fits = hn::Le(needed, all(pricing.max_width));
    if (pricing.coil_width != 0) {
      const auto strips =
          hn::Floor(hn::Div(all(pricing.usable_coil), hn::Add(width, all(pricing.slit_loss))));
      fits = hn::And(fits, hn::Ge(strips, all(1)));
      width = hn::Div(all(pricing.coil_width), hn::Max(strips, all(1)));
    }
    hn::StoreU(hn::IfThenElse(fits, width, all(INFINITY)), real, charged + k);
    // Two steps more cover the rounding of this division and of the cost's product.
    const auto hopeless = hn::Add(hn::Div(all(pair.cost_limit), width), all(2));
    const auto live = hn::And(fits, hn::Lt(all(static_cast<float>(pair.own_pitch)), hopeless));
    const auto length = hn::IfThenElseZero(live, hn::Min(hopeless, all(INT16_MAX)));
    hn::StoreU(hn::DemoteTo(narrow, hn::ConvertTo(whole, length)), narrow, too_wide + k);
  }
}

int join_span_lanes(const std::int16_t* negated_low, const std::int16_t* high, int count,
                    std::int16_t* core_low, std::int16_t* core_high, std::int16_t* apart) {
  const hn::CappedTag<std::int16_t, offset_padding> tag;
  int listed = 0;
  for (int k = 0; k < count; k += static_cast<int>(hn::Lanes(tag))) {
    const auto from = hn::Neg(hn::LoadU(tag, negated_low + k));
    const auto to = hn::LoadU(tag, high + k);
    const auto old_from = hn::LoadU(tag, core_low + k);
    const auto old_to = hn::LoadU(tag, core_high + k);
    const auto empty = hn::Eq(old_from, old_to);
    const auto misses = hn::AndNot(empty, hn::Or(hn::Gt(from, old_to), hn::Gt(old_from, to)));
    const auto asked = hn::FirstN(tag, count - k);
    const auto joins = hn::AndNot(misses, asked);
    const auto new_from = hn::IfThenElse(empty, from, hn::Min(from, old_from));
    const auto new_to = hn::IfThenElse(empty, to, hn::Max(to, old_to));
    hn::StoreU(hn::IfThenElse(joins, new_from, old_from), tag, core_low + k);
    hn::StoreU(hn::IfThenElse(joins, new_to, old_to), tag, core_high + k);
    for (std::uint32_t bits = bits_of(tag, hn::And(misses, asked)); bits != 0; bits &= bits - 1)
      apart[listed++] = static_cast<std::int16_t>(k + std::countr_zero(bits));
  }
  return listed;
}

std::pair<int, int> live_lanes(const std::int16_t* core_low, const std::int16_t* core_high,
                               const std::int16_t* too_wide, int begin, int end) {
  const hn::CappedTag<std::int16_t, offset_padding> tag;
  int first = end;
  int last = end - 1;
  for (int k = begin; k < end; k += static_cast<int>(hn::Lanes(tag))) {
    const auto length = hn::Sub(hn::LoadU(tag, core_high + k), hn::LoadU(tag, core_low + k));
    const auto live = hn::Lt(length, hn::LoadU(tag, too_wide + k));
    const std::uint32_t bits = bits_of(tag, hn::And(live, hn::FirstN(tag, end - k)));
    if (bits == 0) continue;
    first = std::min(first, k + std::countr_zero(bits));
    last = k + static_cast<int>(std::bit_width(bits)) - 1;
  }
  return {first, last + 1};
}

/// Shifts are scaled so that the circle is 2^16 round, and the lanes then wrap as it does. Arcs
/// cover a circle if the end of each lies inside another.
int first_uncovered_lane(const Arcs* arcs, int pitch, int rise, int end) {
  const hn::CappedTag<std::uint16_t, offset_padding> tag;
  using Vector = hn::Vec<decltype(tag)>;
  const auto all = [&](int value)
                       HWY_ATTR { return hn::Set(tag, static_cast<std::uint16_t>(value)); };
  const auto load = [&](const std::int16_t* lanes) HWY_ATTR {
    return hn::LoadU(tag, reinterpret_cast<const std::uint16_t*>(lanes));
  };
  const std::uint32_t scale = UINT32_MAX / static_cast<std::uint32_t>(pitch);
  // Rounds down by under 2, and each arc is shortened by more than that at both ends.
  const auto scaled = [&](Vector steps) HWY_ATTR {
    return hn::Add(hn::Mul(steps, all(static_cast<int>(scale >> 16))),
                   hn::MulHigh(steps, all(static_cast<int>(scale))));
  };
  constexpr int error = 5;
  for (; rise < end; rise += static_cast<int>(hn::Lanes(tag))) {
    // Each start is moved by the same 2^15 steps, to be positive.
    const auto start = [&](const Arcs& arc) HWY_ATTR {
      const auto steps = hn::Add(load(arc.from + rise), all(arc.shift + (1 << 15)));
      return hn::Add(scaled(steps), all(error));
    };
    const auto length = [&](const Arcs& arc) HWY_ATTR {
      const auto steps = hn::Min(load(arc.length + rise), all(pitch));
      return hn::SaturatedSub(scaled(steps), all(2 * error));
    };
    const Vector a = start(arcs[0]), b = start(arcs[1]), c = start(arcs[2]), d = start(arcs[3]);
    const Vector a_long = length(arcs[0]), b_long = length(arcs[1]);
    const Vector c_long = length(arcs[2]), d_long = length(arcs[3]);
    // Above 0 if the point is inside an arc.
    const auto depth = [&](Vector point) HWY_ATTR {
      return hn::Or(hn::Or(hn::SaturatedSub(a_long, hn::Sub(point, a)),
                           hn::SaturatedSub(b_long, hn::Sub(point, b))),
                    hn::Or(hn::SaturatedSub(c_long, hn::Sub(point, c)),
                           hn::SaturatedSub(d_long, hn::Sub(point, d))));
    };
    const auto least = hn::Min(hn::Min(depth(hn::Add(a, a_long)), depth(hn::Add(b, b_long))),
                               hn::Min(depth(hn::Add(c, c_long)), depth(hn::Add(d, d_long))));
    const auto longest = hn::Max(hn::Max(load(arcs[0].length + rise), load(arcs[1].length + rise)),
                                 hn::Max(load(arcs[2].length + rise), load(arcs[3].length + rise)));
    const auto excess = hn::SaturatedSub(longest, all(pitch));
    const auto open = hn::Eq(hn::Or(least, excess), all(0));
    const int lane = static_cast<int>(hn::FindFirstTrue(tag, open));
    if (lane >= 0) return std::min(end, rise + lane);
  }
  return end;
}

}  // namespace rasternest::kernels::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rasternest::kernels::cpu {

HWY_EXPORT(price_offset_lanes);
HWY_EXPORT(join_span_lanes);
HWY_EXPORT(live_lanes);
HWY_EXPORT(first_uncovered_lane);

void price_offsets(const PairPricing& pair, int first_offset, int count, float* charged,
                   std::int16_t* too_wide) {
  HWY_DYNAMIC_DISPATCH(price_offset_lanes)(pair, first_offset, count, charged, too_wide);
}

int join_spans(const std::int16_t* negated_low, const std::int16_t* high, int count,
               std::int16_t* core_low, std::int16_t* core_high, std::int16_t* apart) {
  return HWY_DYNAMIC_DISPATCH(join_span_lanes)(negated_low, high, count, core_low, core_high,
                                               apart);
}

std::pair<int, int> live_offsets(const std::int16_t* core_low, const std::int16_t* core_high,
                                 const std::int16_t* too_wide, int begin, int end) {
  return HWY_DYNAMIC_DISPATCH(live_lanes)(core_low, core_high, too_wide, begin, end);
}

int first_uncovered(const Arcs* arcs, int pitch, int rise, int end) {
  if (pitch > INT16_MAX || rise >= end) return rise;
  return HWY_DYNAMIC_DISPATCH(first_uncovered_lane)(arcs, pitch, rise, end);
}

}  // namespace rasternest::kernels::cpu
#endif

#pragma once

#include <cstdint>
#include <utility>

#include "kernels/pitch.hpp"

/// The vector loops over a block of offsets.
namespace rasternest::kernels::cpu {

/// Lanes that the loops may touch past the offsets that they are given.
inline constexpr int offset_padding = 32;

struct PairPricing {
  const Pricing& pricing;
  Extent first;
  Extent second;
  int own_pitch;
  float cost_limit;
};

/// Gives each offset its `charged_width`, and a length of span from which on its cost is surely at
/// the limit or above: 0 if it is so already.
void price_offsets(const PairPricing& pair, int first_offset, int count, float* charged,
                   std::int16_t* too_wide);

/// Joins each offset's new span to its core, where they meet or the core is empty. Lists the
/// offsets at which they do not, and returns how many those are.
int join_spans(const std::int16_t* negated_low, const std::int16_t* high, int count,
               std::int16_t* core_low, std::int16_t* core_high, std::int16_t* apart);

/// Narrows a range of offsets to the first and last whose core is not `too_wide`; maybe to nothing.
std::pair<int, int> live_offsets(const std::int16_t* core_low, const std::int16_t* core_high,
                                 const std::int16_t* too_wide, int begin, int end);

/// An arc of a circle for each rise: the shifts from `from[rise]` to `from[rise] + length[rise]`,
/// moved on by `shift`.
struct Arcs {
  const std::int16_t* from;
  const std::int16_t* length;
  int shift;
};

/// The first rise from `rise` on, or `end`, at which four open arcs may leave a point of a circle
/// of `pitch` steps uncovered. It errs towards the earlier rise.
int first_uncovered(const Arcs* arcs, int pitch, int rise, int end);

}  // namespace rasternest::kernels::cpu

#pragma once

#include <array>
#include <utility>
#include <vector>

#include "kernels/cpu/offsets.hpp"
#include "kernels/cpu/raster.hpp"

namespace rasternest::kernels::cpu {

/// Finds the forbidden shifts of two rasters for a block of offsets at once. It keeps its buffers
/// between calls, so use one a thread.
class OverlapFinder {
 public:
  static constexpr int block = 256;

  /// Looks at `count` offsets, `block` at most. Offset k is given up as soon as it has a span of
  /// `too_wide[k]` steps or more, since no pitch is shorter than a span. Returns a range of k
  /// outside which all were given up. If any may be, `too_wide` has `offset_padding` lanes to
  /// spare.
  std::pair<int, int> find(const Raster& first, const Raster& second, int first_offset, int count,
                           const std::int16_t* too_wide);

  [[nodiscard]] bool given_up(int k) const { return core_high_[k] - core_low_[k] >= too_wide_[k]; }

  /// Nearly all spans of an offset join up into one, its core. It is from 0 to 0 if there are none.
  [[nodiscard]] Span core(int k) const { return {core_low_[k], core_high_[k]}; }
  [[nodiscard]] bool is_all_core(int k) const { return last_other_[k] == 0; }

  /// The spans of an offset that was not given up, sorted and merged, until the next call.
  const std::vector<Span>& spans(int k);

  /// The spans of one offset.
  const std::vector<Span>& spans_at(const Raster& first, const Raster& second, int offset);

 private:
  /// A span that missed its offset's core, in a list that runs backwards.
  struct Other {
    Span span;
    std::uint32_t before;
  };
  using Lanes = std::array<std::int16_t, block + profile_padding>;

  void add_spans(int begin, int count);

  const std::int16_t* too_wide_ = nullptr;
  Lanes core_low_{};
  Lanes core_high_{};
  Lanes negated_low_{};
  Lanes high_{};
  Lanes apart_{};
  std::array<std::uint32_t, block> last_other_{};  ///< Counted from 1; 0 for none.
  std::vector<Other> others_;
  std::vector<Span> spans_;
};

}  // namespace rasternest::kernels::cpu

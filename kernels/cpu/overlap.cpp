#include "kernels/cpu/overlap.hpp"

#include <algorithm>
#include <tuple>

namespace rasternest::kernels::cpu {

std::pair<int, int> OverlapFinder::find(const Raster& first, const Raster& second, int first_offset,
                                        int count, const std::int16_t* too_wide) {
  too_wide_ = too_wide;
  std::fill_n(core_low_.begin(), count, 0);
  std::fill_n(core_high_.begin(), count, 0);
  std::fill_n(last_other_.begin(), count, 0);
  others_.clear();
  int live_begin = 0;
  int live_end = count;
  const auto any_live = [&] {
    // Mostly both ends are still live.
    if (given_up(live_begin) || given_up(live_end - 1)) {
      std::tie(live_begin, live_end) =
          live_offsets(core_low_.data(), core_high_.data(), too_wide, live_begin, live_end);
    }
    return live_begin < live_end;
  };
  if (!any_live()) return {};
  for (const Piece& a : first.pieces) {
    for (const Piece& b : second.pieces) {
      const int rise = b.first_row + first_offset - a.first_row;
      const int begin = std::max(live_begin, 1 - b.rows - rise);
      const int shared = std::min(live_end, a.rows - rise) - begin;
      if (shared <= 0) continue;
      correlate(first.right(a), second.negated_left(b), rise + begin, shared, high_.data());
      correlate(first.negated_left(a), second.right(b), rise + begin, shared, negated_low_.data());
      add_spans(begin, shared);
      if (!any_live()) return {};
    }
  }
  return {live_begin, live_end};
}

void OverlapFinder::add_spans(int begin, int count) {
  const int missed = join_spans(negated_low_.data(), high_.data(), count, core_low_.data() + begin,
                                core_high_.data() + begin, apart_.data());
  for (int i = 0; i < missed; ++i) {
    const int k = apart_[i];
    if (given_up(begin + k)) continue;
    others_.push_back(
        {{static_cast<std::int16_t>(-negated_low_[k]), high_[k]}, last_other_[begin + k]});
    last_other_[begin + k] = static_cast<std::uint32_t>(others_.size());
  }
}

const std::vector<Span>& OverlapFinder::spans(int k) {
  spans_.clear();
  Span joined = core(k);
  for (std::uint32_t i = last_other_[k]; i != 0; i = others_[i - 1].before) {
    const Span span = others_[i - 1].span;
    if (span.low <= joined.high && joined.low <= span.high) {
      joined = {std::min(joined.low, span.low), std::max(joined.high, span.high)};
    } else {
      spans_.push_back(span);
    }
  }
  if (joined.low != joined.high) spans_.push_back(joined);
  if (spans_.size() < 2) return spans_;
  std::sort(spans_.begin(), spans_.end(), [](Span a, Span b) { return a.low < b.low; });
  std::size_t last = 0;
  for (const Span span : spans_) {
    if (span.low > spans_[last].high) spans_[++last] = span;
    spans_[last].high = std::max(spans_[last].high, span.high);
  }
  spans_.resize(last + 1);
  return spans_;
}

const std::vector<Span>& OverlapFinder::spans_at(const Raster& first, const Raster& second,
                                                 int offset) {
  static constexpr std::int16_t never = INT16_MAX;
  find(first, second, offset, 1, &never);
  return spans(0);
}

}  // namespace rasternest::kernels::cpu

#include "kernels/cpu/stack.hpp"

#include <span>

#include "kernels/cpu/tiles.hpp"

namespace rasternest::kernels::cpu {
namespace {

/// The forbidden shifts of two rasters at a range of offsets.
class SpanTable {
 public:
  /// With no `second` it is empty.
  void fill(const Raster& first, const Raster* second, int lowest, int reach,
            OverlapFinder& finder) {
    static const std::vector<std::int16_t> never(OverlapFinder::block, INT16_MAX);
    lowest_ = lowest;
    spans_.clear();
    ends_.assign(1, 0);
    zero_at_ = 3 * reach + offset_padding;
    for (auto* lanes : {&low_, &length_, &negated_high_below_, &length_below_})
      lanes->assign(2 * zero_at_ + 1, 0);
    for (int offset = lowest; second != nullptr && offset <= reach;) {
      const int count = std::min(OverlapFinder::block, reach + 1 - offset);
      finder.find(first, *second, offset, count, never.data());
      for (int k = 0; k < count; ++k) add(offset++, finder.spans(k));
    }
  }

  [[nodiscard]] std::span<const Span> at(int offset) const {
    const auto i = static_cast<std::size_t>(offset - lowest_);
    if (i >= ends_.size() - 1) return {};
    return {spans_.data() + ends_[i], spans_.data() + ends_[i + 1]};
  }

  /// For each rise, the staggers that the longest span forbids at `offset` plus the rise,
  [[nodiscard]] Arcs above(int offset, int shift) const {
    return {&low_[zero_at_ + offset], &length_[zero_at_ + offset], -shift};
  }
  /// and at `offset` less the rise.
  [[nodiscard]] Arcs below(int offset, int shift) const {
    return {&negated_high_below_[zero_at_ - offset], &length_below_[zero_at_ - offset], shift};
  }

 private:
  void add(int offset, const std::vector<Span>& spans) {
    Span longest{};
    for (const Span span : spans) {
      spans_.push_back(span);
      if (span.high - span.low > longest.high - longest.low) longest = span;
    }
    ends_.push_back(static_cast<std::uint32_t>(spans_.size()));
    low_[zero_at_ + offset] = longest.low;
    negated_high_below_[zero_at_ - offset] = static_cast<std::int16_t>(-longest.high);
    length_[zero_at_ + offset] = length_below_[zero_at_ - offset] =
        static_cast<std::int16_t>(longest.high - longest.low);
  }

  int lowest_ = 0;
  int zero_at_ = 0;
  std::vector<Span> spans_;
  std::vector<std::uint32_t> ends_;
  std::vector<std::int16_t> low_, length_, negated_high_below_, length_below_;
};

/// The `Tables` of one tile after another. It keeps its buffers, so use one a thread.
class TileTables {
 public:
  void turn_to(const PosedTile& tile, int reach) {
    reach_ = reach;
    const Raster& first = tile.first.raster;
    const Raster* second = tile.second == nullptr ? nullptr : &tile.second->raster;
    if (!tile.same_first) firsts_.fill(first, &first, 0, reach, finder_);
    if (!tile.same_second)
      seconds_.fill(second == nullptr ? first : *second, second, 0, reach, finder_);
    if (!tile.same_first || !tile.same_second) between_.fill(first, second, -reach, reach, finder_);
  }

  [[nodiscard]] std::span<const Span> firsts(int offset) const { return firsts_.at(offset); }
  [[nodiscard]] std::span<const Span> seconds(int offset) const { return seconds_.at(offset); }
  [[nodiscard]] std::span<const Span> between(int offset) const { return between_.at(offset); }

  /// Most rises are ruled out by the longest spans of the next row alone.
  [[nodiscard]] int next_rise(const Candidate& unit, int rise) const {
    if (std::abs(unit.offset) > reach_) return rise;
    const std::array<Arcs, 4> arcs{firsts_.above(0, 0), seconds_.above(0, 0),
                                   between_.above(unit.offset, unit.shift),
                                   between_.below(unit.offset, unit.shift)};
    return first_uncovered(arcs.data(), unit.pitch, rise, end_rise_);
  }

  /// `next_rise` looks no further than this. That is safe, since it may always stop early.
  void end_at(float rise) {
    end_rise_ = static_cast<int>(std::clamp(rise, 0.0F, static_cast<float>(2 * reach_)));
  }

 private:
  int reach_ = 0;
  int end_rise_ = 0;
  OverlapFinder finder_;
  SpanTable firsts_;
  SpanTable seconds_;
  SpanTable between_;
};

thread_local TileTables tile_tables;

/// Most rungs end at their first test, so the calls down to it would be much of the work.
[[gnu::flatten]] void stack_units(TileTables& tables, const StackRule& rule, const Tile& tile,
                                  const PosedTile& posed, Shortlist<Stack>& shortlist) {
  const Stacking& stacking = rule.stacking;
  const Extent own = posed.first.raster.extent;
  for (int offset = tile.first_offset; offset < tile.first_offset + tile.count; ++offset) {
    const float height = posed.second == nullptr
                             ? own.top - own.bottom
                             : joint_height(own, posed.second->raster.extent, offset);
    int pitch = first_rung(tables, rule, offset);
    for (int rung = 0; rung < stacking.rungs; ++rung, pitch = next_rung(stacking, pitch)) {
      // From this rise on, even the bare strip costs too much.
      const float spare_width =
          shortlist.limit() / static_cast<float>(pitch) - height - rule.pricing.margin;
      tables.end_at(spare_width / static_cast<float>(stacking.rows - 1) + 2);
      shortlist.add(
          stack_on_rung(tables, rule, posed.index, offset, height, pitch, shortlist.limit()));
    }
  }
}

}  // namespace

std::vector<Stack> run_stack(const Sweep& sweep, const Stacking& stacking, const Stop& stop) {
  const StackRule rule{stacking, sweep.pricing, static_cast<int>(sweep.steps_per_row)};
  const auto score = [&](const PosedTile& posed, Shortlist<Stack>& shortlist) {
    tile_tables.turn_to(posed, stacking.reach);
    stack_units(tile_tables, rule, sweep.tiles[posed.index], posed, shortlist);
  };
  return cheapest_of_tiles<Stack>(sweep, stop, score);
}

}  // namespace rasternest::kernels::cpu

#pragma once

#include <bit>
#include <cmath>

#include "kernels/radix_sort.hpp"
#include "kernels/stack.hpp"

namespace rasternest::kernels::cpu {

inline float cost_in(const Candidate& candidate) { return candidate.cost; }
inline float cost_in(const Stack& stack) { return stack.unit.cost; }
inline bool precedes(const Candidate& a, const Candidate& b) { return ranks_before(a, b); }
inline bool precedes(const Stack& a, const Stack& b) { return stacks_before(a, b); }

/// The cheapest results so far. Once it is full its limit falls, which prunes the rest.
template <class Result>
class Shortlist {
 public:
  Shortlist(std::size_t keep, float limit) : keep_(keep), limit_(limit) {}

  [[nodiscard]] float limit() const { return limit_; }

  void add(const Result& result) {
    if (!(cost_in(result) < limit_)) return;
    list_.push_back(result);
    if (list_.size() > 2 * keep_) thin_out();
  }
  void add_all(Shortlist&& other) {
    if (list_.empty()) {
      list_.swap(other.list_);
    } else {
      list_.insert(list_.end(), other.list_.begin(), other.list_.end());
    }
  }
  std::vector<Result> sorted() && {
    if (list_.size() > keep_) thin_out();
    trim();
    return std::move(list_);
  }

 private:
  /// Drops what costs more than the last that can be kept. Finding that cost is far less work than
  /// to sort, which is left for when too many tie with it.
  [[gnu::noinline]] void thin_out() {
    costs_.resize(list_.size());
    for (std::size_t i = 0; i < list_.size(); ++i) costs_[i] = cost_in(list_[i]);
    const auto cut = costs_.begin() + static_cast<std::ptrdiff_t>(keep_);
    std::nth_element(costs_.begin(), cut, costs_.end());
    limit_ = std::nextafter(*cut, INFINITY);
    std::size_t kept = 0;
    for (const Result& result : list_) {
      const bool stays = cost_in(result) < limit_;
      list_[kept] = result;  // With no branch, which would be taken at random.
      kept += stays ? 1 : 0;
    }
    list_.resize(kept);
    if (2 * kept > 3 * keep_) trim();
  }

  void trim() {
    // Costs are positive, so their bits sort as they do. Ties are mostly in order already.
    radix_sort(list_, [](const Result& r) { return std::bit_cast<std::uint32_t>(cost_in(r)); });
    const auto before = [](const Result& a, const Result& b) { return precedes(a, b); };
    for (auto tie = list_.begin(); tie != list_.end();) {
      const auto end = std::find_if(tie + 1, list_.end(),
                                    [&](const Result& r) { return cost_in(r) != cost_in(*tie); });
      if (!std::is_sorted(tie, end, before)) std::sort(tie, end, before);
      tie = end;
    }
    if (list_.size() <= keep_) return;
    limit_ = std::nextafter(cost_in(list_[keep_]), INFINITY);  // An equal cost may rank earlier.
    list_.resize(keep_);
  }

  std::size_t keep_;
  float limit_;
  std::vector<Result> list_;
  std::vector<float> costs_;
};

}  // namespace rasternest::kernels::cpu

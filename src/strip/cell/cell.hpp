#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "kernels/stop.hpp"
#include "shop/rules.hpp"
#include "shop/strip_job.hpp"

/// Repeating cells of several blanks, each at its own angle and place.
namespace rasternest::cell {

/// What a cell asks of one of the job's parts.
struct Member {
  int count = 1;
  shop::AngleSet angles{};
};

/// The job's own angles and rows have no say; `members` follows its parts.
struct Job {
  const shop::StripJob& strip;
  const StockLimits& limits;  ///< For the sizes that can be ordered.
  /// If there are such sizes: the pattern on the next ones up, at what that costs, if it holds
  /// there.
  std::function<std::optional<shop::Pattern>(shop::Pattern)> ordered{};
  std::vector<Member> members{};
  kernels::Stop stop{};

  [[nodiscard]] int blanks() const {
    int sum = 0;
    for (const Member& member : members) sum += member.count;
    return sum;
  }
  /// A cell may hold its counts once, or twice if that stays within the limit.
  [[nodiscard]] int most_sets() const { return 2 * blanks() <= shop::most_cell_blanks ? 2 : 1; }
  /// The stock that a pattern takes for one set of the counts, by which cells are compared.
  [[nodiscard]] double cost_a_set(const shop::Pattern& pattern) const {
    return pattern.cost * blanks() / static_cast<double>(pattern.placements.size());
  }
};

}  // namespace rasternest::cell

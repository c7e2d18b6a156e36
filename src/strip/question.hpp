#pragma once

#include <atomic>
#include <chrono>
#include <functional>

#include "kernels/engine.hpp"
#include "shop/rules.hpp"
#include "strip/raster/search.hpp"
#include "verify/checker.hpp"

namespace rasternest::strip {

/// Shares the time for proofs among searches, so that those that start last get their part.
class ProofClock {
 public:
  ProofClock(double seconds, std::size_t searches);
  /// The deadline of a search that starts now.
  std::chrono::steady_clock::time_point next_deadline();

 private:
  std::chrono::steady_clock::time_point end_;
  std::atomic<long> waiting_;
};

/// A question, and what answers it. Side questions are copies with other settings.
struct Question {
  const std::vector<Part>& parts;  ///< Cleaned and grown.
  const check::Checker& checker;
  kernels::Engine& engine;
  const std::function<bool()>& stop;
  StripSettings settings{};
  std::vector<LayoutType> types{};
  std::size_t part = 0;  ///< Which of two parts a layout of one is about.
  std::shared_ptr<ShapeCache> shapes = std::make_shared<ShapeCache>();

  /// The same question, for the best layouts alone: no proof, no runners-up, and a cell's seeds
  /// only.
  [[nodiscard]] Question plain() const;
};

/// A search, and the bridge and edge that its layouts report.
struct Task {
  shop::StripJob job{};
  shop::Spacing spacing{};
  bool crosswise = false;  ///< The strip is sheared across a sheet's length.

  /// The degrees between the strip and the grain.
  [[nodiscard]] double grain_turn() const { return crosswise ? 90 : 0; }
};

/// Runs one task by the question's method. It knows the task's limits, and no other rule.
using Searcher = std::function<shop::Findings(const Task&, const SearchOptions&)>;

/// The searches for one type, coil (0 for none) and count of rows: one for each bridge that the
/// thickness rules may ask for, the narrower first, and for each way of shearing a sheet.
std::vector<Task> tasks_for(const Question& question, LayoutType type, double coil, int rows);

/// The angles at which the list of angles and the grain let a part lie on a task's strip.
shop::AngleSet allowed_angles(const Question& question, const Task& task, const Part& part);

/// Where the search's own blanks, counted from 0, are among the question's parts.
std::vector<Placement> renumbered(std::vector<Placement> placements, std::size_t first_part);

/// Holds a pattern to the task's bridge and edges alone.
shop::PatternCheck distance_check(const Question& question, const Task& task);

/// Their check passes only patterns that `to_layout` can take.
SearchOptions search_options(const Question& question, const Task& task);

/// Leaves the `count` cheapest, one of each cost, in that order.
void keep_cheapest(std::vector<shop::Pattern>& patterns, int count);

/// A pattern with its strip and its figures, all but the economics.
StripLayout to_layout(const Question& question, const Task& task, const shop::Pattern& pattern);

/// The utilization that is maximised: the coil's or the sheet's, if there is one.
inline double yield(const StripLayout& layout) {
  if (layout.sheet) return layout.sheet->utilization;
  return layout.coil ? layout.coil->utilization : layout.utilization;
}

inline double coil_width(const StripLayout& layout) { return layout.coil ? layout.coil->width : 0; }

}  // namespace rasternest::strip

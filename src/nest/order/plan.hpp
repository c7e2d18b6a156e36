#pragma once

#include "nest/pattern/pattern.hpp"
#include "nest/pattern/supply.hpp"
#include "nest/pattern/tier.hpp"

namespace rasternest::nesting {

/// What is wanted, and what it can be cut from.
struct Order {
  /// An open strip is one sheet that is known to be long enough.
  std::vector<Supply> supplies{};
  bool open_strip = false;
  Counts quantities{};
  std::vector<Tier> tiers{};  ///< By level, and within a level the largest kind first.

  /// For what does not depend on the stock.
  [[nodiscard]] const Job& job() const { return supplies.front().job; }
  [[nodiscard]] std::size_t levels() const { return tiers.back().level + 1; }
  /// A shop pays for each pattern in programming. Filling each kind by itself takes up to two: its
  /// full sheets and its last. Two more leave room to mix them.
  [[nodiscard]] std::size_t most_patterns() const { return 2 * quantities.size() + 2; }
};

/// A pattern, and how often it is cut.
struct Run {
  SharedPattern pattern{};
  int copies = 0;
};

/// Sheets to cut, and what they leave of the order and of the stock.
class Plan {
 public:
  explicit Plan(const Order& order);

  [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }
  [[nodiscard]] const Counts& left() const { return left_; }
  [[nodiscard]] std::size_t pieces_left() const { return pieces_left_; }
  [[nodiscard]] int in_stock(std::size_t supply) const { return in_stock_[supply]; }
  [[nodiscard]] int sheets() const;
  /// The run that is cut last: of the bought sheets, the one with the most to spare.
  [[nodiscard]] const Run& last() const;
  /// How often the order and the stock still allow a pattern to be cut.
  [[nodiscard]] int room_for(const Pattern& pattern) const;

  /// Patterns of the same pieces on the same stock become one run, of the shorter.
  void cut(const SharedPattern& pattern, int copies);
  /// Takes one sheet of a run back.
  void uncut(const Pattern& pattern);
  /// Cuts each sheet of a layout, for as long as the stock lasts.
  void cut_all(const Layout& layout, std::size_t supply);

  /// It leaves less unplaced, level by level. Failing that it is nearer to `most_patterns`, costs
  /// less, or uses less of its last sheet in fewer patterns.
  [[nodiscard]] bool beats(const Plan& other) const;
  /// Those figures, for `is_clearly_less`.
  [[nodiscard]] std::vector<double> score() const;

  /// With the last sheet last. The placements name kinds.
  [[nodiscard]] std::vector<Sheet> patterns() const;

 private:
  void book(const Pattern& pattern, int copies);
  std::vector<Run>::iterator run_of(const Pattern& pattern);

  const Order* order_;
  std::vector<Run> runs_;
  Counts left_;
  std::size_t pieces_left_ = 0;
  std::vector<int> in_stock_;
};

/// Whether `a` comes before `b`, by the first of their figures that differ by more than rounding.
bool is_clearly_less(const std::vector<double>& a, const std::vector<double>& b);

}  // namespace rasternest::nesting

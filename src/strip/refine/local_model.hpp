#pragma once

#include <vector>

#include "strip/problem.hpp"
#include "strip/refine/contacts.hpp"
#include "strip/refine/linear_program.hpp"

namespace rasternest::strip {

/// The unknowns of one step, all in mm: a turn is measured at the blank's radius.
enum Unknown {
  first_turn,
  second_turn,
  shift_x,
  shift_y,
  pitch_change,
  stagger_x,
  stagger_y,
  top_change,
  bottom_change,
  width_change,
  shortfall,  ///< By how much the step may miss the bridge and the greatest width.
};

/// What a refinement may not leave. The angle ranges may run past 0 and 360.
struct Bounds {
  AngleRange angle{};
  AngleRange second_turn{};
  double max_width = geometry::infinity;
  bool holds_offset = false;
};

/// The layout problem, made linear about one arrangement. It keeps its buffers between steps.
class LocalModel {
 public:
  /// The unknowns before this one move the blanks.
  static constexpr int moves = top_change;
  static constexpr int shortfall_unknown = shortfall;

  LocalModel(const Problem& problem, const Bounds& bounds) : problem_(problem), bounds_(bounds) {}

  /// For steps of up to `trust` mm, from an arrangement that misses the bridge by `overlap` at
  /// most. `heading` is the sign of the last turn.
  void build(const Arrangement& at, double trust, double overlap, double heading);

  [[nodiscard]] const LinearProgram& program() const { return program_; }
  /// By how much the arrangement misses the bridge or the greatest width.
  [[nodiscard]] double violation() const { return violation_; }
  /// Of the strip that the arrangement needs.
  [[nodiscard]] double width() const { return width_; }
  [[nodiscard]] Arrangement stepped(const LinearProgram::Vector& step) const;
  /// What a step saves, in mm of pitch.
  [[nodiscard]] double gain(const LinearProgram::Vector& step) const {
    return -step[pitch_change] - step[width_change] * program_.costs[width_change];
  }
  /// Blanks that have sunk into each other show no contacts, and would close up without end.
  [[nodiscard]] bool has_collapsed(const Arrangement& at) const {
    return at.pitch * width_ < problem_.area() / 2;
  }

 private:
  void set_bounds();
  void add_width_rows(double heading);
  double add_side_rows(double up, double heading);
  void add_neighbours(int from, int to, int row, const ContactRange& range);
  void add_turn(LinearProgram::Row& row, int blank, double per_radian) const;

  const Problem& problem_;
  Bounds bounds_;
  Arrangement at_{};
  double trust_ = 0;
  std::array<Body, 2> bodies_{};
  std::array<geometry::Box, 2> boxes_{};
  LinearProgram program_{};
  double violation_ = 0;
  double width_ = 0;
  std::vector<Contact> contacts_;
  std::vector<Extreme> extremes_;
};

}  // namespace rasternest::strip

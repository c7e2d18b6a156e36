#pragma once

#include <vector>

#include "strip/cell/cell.hpp"
#include "strip/refine/contacts.hpp"
#include "strip/refine/linear_program.hpp"

namespace rasternest::cell {

/// The unknowns of a cell, on a strip from y = 0 to `width`.
struct Poses {
  struct Pose {
    double angle = 0;
    Point centre{};
  };
  std::vector<Pose> blanks{};
  double pitch = 0;
  double width = 0;
};

/// One blank of a cell, and the angles that it may turn through.
struct Seat {
  const strip::Blank* blank = nullptr;
  AngleRange angles{};
};

/// A cell made linear about its poses, as `strip::LocalModel` does for a row. Each blank has three
/// unknowns, all in mm: its turn, measured at its radius, and its shift.
class Model {
 public:
  using Program = strip::CellProgram;
  static constexpr int pitch_change = 3 * shop::most_cell_blanks;
  static constexpr int width_change = pitch_change + 1;
  static constexpr int shortfall_unknown = pitch_change + 2;
  static constexpr int moves = width_change;
  static_assert(Program::unknowns == shortfall_unknown + 1);

  Model(std::vector<Seat> seats, const shop::StockRule& stock, const Job& job)
      : seats_(std::move(seats)), stock_(stock), job_(job) {}

  /// Throws `interrupted` once the job is stopped.
  void build(const Poses& at, double trust, double overlap, double heading);
  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] double violation() const { return violation_; }
  [[nodiscard]] Poses stepped(const Program::Vector& step) const;
  [[nodiscard]] double gain(const Program::Vector& step) const;
  [[nodiscard]] bool has_collapsed(const Poses& at) const;

 private:
  void set_bounds_and_costs();
  void add_side_rows(std::size_t blank);
  void add_neighbours(std::size_t from, std::size_t to, double overlap);

  std::vector<Seat> seats_;
  shop::StockRule stock_;
  const Job& job_;
  Poses at_{};
  double trust_ = 0;
  std::vector<strip::Body> bodies_;
  std::vector<geometry::Box> boxes_;
  Program program_{};
  double violation_ = 0;
  std::vector<strip::Contact> contacts_;
  std::vector<strip::Extreme> extremes_;
};

}  // namespace rasternest::cell

#pragma once

#include <optional>
#include <vector>

#include "shop/strip_job.hpp"
#include "strip/refine/blank.hpp"

namespace rasternest::strip {

/// The unknowns of a layout. Blanks are placed by their turning centres, the first at the origin.
struct Arrangement {
  double angle = 0;
  /// What the second blank's angle has beyond its tie to the first: see `Problem::second_angle`.
  double second_turn = 0;
  Point shift{};  ///< Of the second blank.
  double pitch = 0;
  Point stagger{};  ///< From one row to the next.
};

/// A job with its blanks prepared, and the rules of its type of layout.
class Problem {
 public:
  explicit Problem(const shop::StripJob& job);

  [[nodiscard]] const shop::StripJob& job() const { return job_; }
  [[nodiscard]] const shop::LayoutTraits& traits() const { return job_.traits(); }
  [[nodiscard]] bool has_second() const { return traits().has_second(); }
  [[nodiscard]] const Blank& first() const { return first_; }
  [[nodiscard]] const Blank& second() const { return second_ ? *second_ : first_; }

  /// How the second blank turns with the first: 1, -1 for a mirror image, or 0 in a pair.
  [[nodiscard]] double coupling() const;
  [[nodiscard]] double second_angle(const Arrangement& a) const {
    return coupling() * a.angle + a.second_turn;
  }
  /// The values that `second_turn` may take.
  [[nodiscard]] std::vector<AngleRange> second_turns() const;
  /// Whether swapping the blanks shows that only upward shifts need to be searched.
  [[nodiscard]] bool shifts_only_up(double second_turn) const;

  /// A layout that is turned half round is the same layout, so the first blank may be searched at
  /// these angles, of which `searched_angles` is the half that needs a sweep.
  [[nodiscard]] const shop::AngleSet& equivalent_angles() const { return equivalent_angles_; }
  [[nodiscard]] std::vector<AngleRange> searched_angles() const;

  /// The diameter of a circle that holds either blank with half a bridge round it.
  [[nodiscard]] double diameter() const;
  /// The mean width of the thinner blank's arms, with half a bridge round them.
  [[nodiscard]] double mean_thickness() const;
  /// The mean length of the sides of the blank that has the longer.
  [[nodiscard]] double mean_side() const;
  /// The longest step that is quick to refine. A rough outline of very many sides has about as
  /// many contacts as the square of the sides within a step.
  [[nodiscard]] double longest_quick_step() const;
  /// The area of one pitch's blanks. No layout costs less.
  [[nodiscard]] double area() const;
  /// About that, with half a bridge round each blank.
  [[nodiscard]] double bridged_area() const;
  /// The shift across the strip that puts a two-pass layout's blanks in one row.
  [[nodiscard]] double level_shift(double angle) const;
  /// The box round the blanks of one row.
  [[nodiscard]] geometry::Box unit_box(const Arrangement& a) const;
  [[nodiscard]] double width(const Arrangement& a) const;
  [[nodiscard]] double cost(const Arrangement& a) const {
    return job_.stock.cost(a.pitch, width(a));
  }

  /// Whether no blank of one arrangement is much more than `within` mm from its place in the other.
  [[nodiscard]] bool is_near(const Arrangement& a, const Arrangement& b, double within) const;
  /// The same angles and height of the second blank, with all boxes a bridge apart: always valid.
  [[nodiscard]] Arrangement spread_out(Arrangement a) const;
  /// Whether there is a second blank that may lie at any height.
  [[nodiscard]] bool can_pile_up() const { return has_second() && !traits().level; }
  /// As `spread_out`, but with the second box on top of the first. Only if `can_pile_up`.
  [[nodiscard]] Arrangement piled_up(Arrangement a) const;
  /// The placements on the strip, turned half round if only that has the first blank in `allowed`.
  [[nodiscard]] shop::Pattern pattern(Arrangement a, const shop::AngleSet& allowed) const;

 private:
  [[nodiscard]] Arrangement with_boxes_apart(Arrangement a) const;

  const shop::StripJob& job_;
  Blank first_;
  std::optional<Blank> second_;
  bool folds_;
  shop::AngleSet equivalent_angles_;
};

}  // namespace rasternest::strip

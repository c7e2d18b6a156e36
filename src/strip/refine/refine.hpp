#pragma once

#include <optional>
#include <vector>

#include "strip/problem.hpp"

namespace rasternest::strip {

/// Costs within this share of each other are a tie.
inline constexpr double tied_costs = 1e-10;

/// Where a refinement begins.
struct Start {
  Arrangement arrangement{};
  /// How far it may be from a valid layout, in mm; about a raster's row. Blanks may overlap by a
  /// few times as much.
  double coarseness = 0;
  bool hold_angle = false;   ///< Of the first blank.
  bool hold_offset = false;  ///< Of the second, across the strip.
};

/// The local optimum near a start, on the exact lines and arcs, by a sequence of linear programs
/// over the contacts. Those land on kinks exactly. Nothing if the blanks do not fit there.
std::optional<Arrangement> refine(const Problem& problem, const Start& start);

/// A layout to beat.
struct Rival {
  double cost = geometry::infinity;
  std::optional<Arrangement> at{};  ///< If it is known.
};

/// What came of a refinement that had a layout to beat.
struct Attempt {
  std::optional<Arrangement> optimum{};
  /// Where it was given up, near an optimum that would have cost more.
  std::optional<Arrangement> given_up_at{};
};

/// As `refine`, but spares the last steps, which are most, where the optimum costs more than the
/// rival, or is the rival itself.
Attempt refine_to_beat(const Problem& problem, const Start& start, const Rival& to_beat);

/// Layouts as good as an optimum, but at rounder angles, the roundest first.
std::vector<Arrangement> at_round_angles(const Problem& problem, const Arrangement& optimum);

}  // namespace rasternest::strip

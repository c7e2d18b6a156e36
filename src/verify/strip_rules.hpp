#pragma once

#include <string>
#include <vector>

#include "geometry/edge.hpp"
#include "rasternest/strip.hpp"
#include "verify/checker.hpp"
#include "verify/shop_rules.hpp"

namespace rasternest::check {

using Faults = std::vector<std::string>;

/// `verify` for a result whose parts are already cleaned and in `checker`.
Faults strip_faults(const StripResult& result, const Checker& checker);

/// Figures are true to this share, and lengths among them to so many mm. Both leave room for a
/// result that was saved with fewer digits.
inline constexpr double figure_tolerance = 1e-6;
inline constexpr double length_tolerance = 1e-4;

/// The parts of one pitch: blanks, or where parts are mixed the sets of them.
int sets_per_pitch(const StripLayout& layout);

/// The direction of the grain on the strip, which is across one that is sheared crosswise.
inline double grain_of(const StripLayout& layout) {
  return layout.sheet && layout.sheet->crosswise ? 90 : 0;
}

/// The blanks of each row are those that the layout's name promises.
void check_pattern(const StripLayout& layout, const Checker& checker, Faults& faults);

/// Layout type, angles, grain, rows, stock, width, pitch and force are what the settings allow.
void check_constraints(const StripLayout& layout, const StripResult& result, const Checker& checker,
                       Faults& faults);

/// The carriers, pilots and ties that the layout has are sound, and of the settings' sizes.
void check_carriers(const StripLayout& layout, const StripResult& result, const Checker& checker,
                    double bridge, Faults& faults);

/// It has the carriers that are asked for, and no others.
void check_carrier_place(const StripLayout& layout, std::optional<CarrierPlace> place,
                         const Checker& checker, Faults& faults);

/// The figures are true of the placements. A figure that a result leaves out is not a fault.
void check_figures(const StripLayout& layout, const StripResult& result, const Checker& checker,
                   Faults& faults);

/// Those of the press, and those of mass and money, for a layout that takes `material` a part.
void check_force(const StripLayout& layout, const StripResult& result, Faults& faults);
void check_money(const StripLayout& layout, const StripResult& result, double material,
                 Faults& faults);

/// Each adds a fault if a figure differs from its true value by more than its tolerance.
void check_figure(const char* name, double reported, double truth, Faults& faults);
void check_length(const char* name, double reported, double truth, Faults& faults);

/// Holds each blank within its sheared piece, and the pieces to their shape and to a tiling.
void check_pieces(const StripLayout& layout, const StripResult& result, const Checker& checker,
                  Faults& faults);

/// Of pieces that hold: the cut that takes the most force, or of two such the one nearer to `near`.
std::vector<geometry::Edge> longest_cut(const StripLayout& layout, Point near);

}  // namespace rasternest::check

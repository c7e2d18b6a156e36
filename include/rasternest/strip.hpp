#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "rasternest/compute.hpp"
#include "rasternest/materials.hpp"
#include "rasternest/part.hpp"

namespace rasternest {

/// The blanks of one pitch, the simpler die first. From `rectangle` to `arc` the coil is sheared
/// into pieces of that shape, and a `cell` holds any number of blanks.
enum class LayoutType {
  one_up,
  two_pass,
  opposed,
  two_up,
  mirror,
  pair,
  rectangle,
  parallelogram,
  trapezoid,
  chevron,
  arc,
  cell,
};

/// How layouts are found: on rasters, or on exact no-fit paths.
enum class Method { raster, nfp };

/// The angles from `from` up to `to`; a single angle if they are equal.
struct AngleRange {
  double from = 0;
  double to = 0;
};

/// A sheet that can be bought. Its length lies along x.
struct SheetSize {
  double length = 0;
  double width = 0;
};

/// What the coil, the slitter and the press allow.
struct StockLimits {
  std::vector<double> coil_widths{};  ///< Each layout is optimised for each, and all are ranked.
  double slit_trim = 0;               ///< Lost at each side of the coil.
  double slit_loss = 0;               ///< Lost between two strips.
  std::optional<double> min_width{};
  std::optional<double> max_width{};
  std::optional<double> max_pitch{};
  std::optional<double> pitch{};        ///< A fixed pitch.
  std::optional<double> strip_width{};  ///< A fixed width.
  std::vector<double> strip_widths{};   ///< The widths in stock, of which the best is taken.
  std::optional<double> width_step{};   ///< The width is a multiple of this,
  std::optional<double> pitch_step{};   ///< and the pitch of this.
  std::optional<SheetSize> sheet{};     ///< Strips are sheared from it, in place of a coil.
  std::optional<double> max_force{};    ///< kN of cutting force.
};

/// How bends must lie to the grain, which runs along the strip.
struct GrainRule {
  std::vector<double> bend_angles{};  ///< In the drawing. If empty, its bend lines are used.
  std::optional<double> min_angle{};
  std::optional<double> max_angle{};
};

/// What a die costs that cuts so many blanks a stroke.
struct DieCost {
  int blanks = 1;
  double price = 0;
};

/// The strip of the die that makes the part today.
struct CurrentDie {
  double pitch = 0;
  double strip_width = 0;
  int parts = 1;  ///< A pitch.
};

/// What mass, money and force are figured from.
struct Costing {
  std::string material{};                  ///< A name from the table of materials.
  std::optional<double> density{};         ///< kg/m³
  std::optional<double> shear_strength{};  ///< MPa
  std::optional<double> price{};           ///< Per kg.
  std::optional<double> scrap_price{};     ///< Per kg.
  std::optional<double> volume{};          ///< Parts to be made.
  std::optional<double> coil_mass{};       ///< kg
  std::optional<double> press_rate{};      ///< Money an hour.
  std::optional<double> strokes_per_minute{};
  std::vector<DieCost> die_costs{};
  std::optional<double> second_pass{};  ///< Per cent that it adds to the running cost; 15 if unset.
  std::optional<CurrentDie> current{};
  std::string currency{};                 ///< Only a label.
  std::vector<Material> own_materials{};  ///< Looked up before the table of materials.
};

/// Where the carriers of a progressive die run. `one_side` is along y = 0.
enum class CarrierPlace { one_side, both, centre };

/// The bands that carry the blanks through a progressive die. Unset sizes follow the thickness.
struct CarrierRule {
  std::optional<CarrierPlace> place{};  ///< No carrier if unset.
  std::optional<double> width{};
  std::optional<double> tie{};  ///< The least distance from a blank to a carrier.
  std::optional<double> tie_width{};
  std::optional<double> pilot{};  ///< The diameter of the pilot holes.
};

/// Blanks that are placed by hand. What is set is held, and the rest is found as ever.
struct Hold {
  std::optional<double> angle{};         ///< Of the first blank. The other two need it.
  std::optional<double> second_angle{};  ///< In `pair`; or in `mirror`, after mirroring.
  std::optional<double> offset{};        ///< Of the second blank's lowest point above the first's.
};

/// The value of `StripSettings::rows` that takes as many rows as the width allows.
inline constexpr int rows_to_fill = 0;

/// The question put to `solve_strip`.
struct StripSettings {
  std::optional<double> bridge{};  ///< From `thickness` if unset, or else 0.
  std::optional<double> edge{};    ///< The bridge if unset.
  std::optional<double> thickness{};
  double addendum = 0;                ///< Draw stock added all round the blank.
  std::vector<LayoutType> layouts{};  ///< If empty, all five for one part and `pair` for two.
  std::vector<AngleRange> angles{};   ///< Any angle if empty.
  int rows = 1;
  bool use_holes = false;  ///< In `pair`, one blank may sit in a hole of the other.
  StockLimits stock{};
  GrainRule grain{};
  Costing costing{};
  Method method = Method::raster;
  std::optional<double> angle_step{};  ///< Of the first sweep over all angles.
  std::optional<double> resolution{};  ///< The row height of that sweep.
  std::optional<double> certify{};     ///< Prove the answer to within this many points.
  std::optional<double> time{};        ///< Seconds that the proof may take.
  int top = 1;                         ///< Distinct layouts wanted of each type.
  bool curve = false;                  ///< Also find the best layout at every whole degree.
  std::optional<double> lower_edge{};  ///< In place of `edge`, along y = 0,
  std::optional<double> upper_edge{};  ///< and along the other side.
  bool thin_stock = false;  ///< Up to a thickness of 0.6 mm, the bridge follows the strip's width.
  std::optional<double> round_angle{};  ///< Points of utilization to give up for a round angle.
  CarrierRule carrier{};
  int stations = 1;  ///< Holes are pierced at the first, and the outline is cut at the last.
  std::vector<int> counts{};               ///< Blanks of each part in a cell.
  std::optional<double> max_cut_angle{};   ///< How far off square a cut-off shear can swing.
  std::uint64_t seed = 1;                  ///< Of the search for a cell.
  std::function<void(double)> progress{};  ///< Told the share of that search that is done.
  Hold hold{};
};

/// How a coil is slit for a layout.
struct CoilUse {
  double width = 0;
  int strips = 0;
  double leftover = 0;
  double utilization = 0;
};

/// How a sheet is sheared into strips for a layout.
struct SheetYield {
  double length = 0;
  double width = 0;
  int strips = 0;
  int parts = 0;
  int pitches = 0;         ///< Of one strip.
  bool crosswise = false;  ///< The strips run across the sheet's length, and so across the grain.
  double utilization = 0;
};

/// A carrier: all of the strip between two values of y.
struct CarrierBand {
  double low = 0;
  double high = 0;
};

/// A round hole in a carrier, by which the die locates the strip.
struct Pilot {
  Point centre{};
  double diameter = 0;
};

/// Mass, money and force, as far as the settings allow them to be figured. A "part" is one blank,
/// or one of each in `pair`.
struct Economics {
  std::optional<double> gross_mass{};  ///< kg of stock a part.
  std::optional<double> net_mass{};    ///< kg a part.
  std::optional<double> cost{};        ///< A part, less the scrap's value.
  std::optional<double> total_cost{};  ///< Of the whole volume.
  std::optional<double> parts_per_coil{};
  std::optional<double> saving{};         ///< Share of the stock saved against the baseline.
  std::optional<double> cost_saving{};    ///< A part, against the baseline.
  std::optional<double> total_saving{};   ///< Over the whole volume.
  std::optional<double> cutting_force{};  ///< kN a stroke.
  Point centre_of_pressure{};             ///< Of one stroke, on the strip.
  std::optional<double> cut_length{};     ///< What one stroke cuts.
  std::optional<double> press_force{};    ///< kN that the press should have.
  /// Shares of the stock saved against `best_one_ups`, against `best_alone` and against today's
  /// die. Unlike `saving`, they do not depend on how the part was drawn.
  std::optional<double> saving_over_one_up{};
  std::optional<double> saving_over_separate{};
  std::optional<double> saving_over_current{};
  /// The same in money, over the whole volume.
  std::optional<double> total_saving_over_one_up{};
  std::optional<double> total_saving_over_separate{};
  std::optional<double> total_saving_over_current{};
  std::optional<double> running_cost{};  ///< Of the press, a part.
  std::optional<double> die_price{};
  std::optional<double> full_cost{};  ///< A part: stock, press and die.
  /// The volume from which this die costs less in all than every cheaper die of the result.
  std::optional<double> break_even_volume{};
  std::optional<double> stock_mass{};  ///< kg to buy for the volume,
  std::optional<double> coils{};       ///< in so many coils,
  std::optional<double> sheets{};      ///< or so many sheets.
  std::optional<double> drawn_mass{};  ///< kg a part, without its addendum.
  std::vector<double> cost_by_part{};  ///< In a cell, the cost of one blank of each part.
};

/// One repeating layout. The strip runs along x, between y = 0 and `strip_width`.
struct StripLayout {
  LayoutType type = LayoutType::one_up;
  double pitch = 0;
  double strip_width = 0;
  double utilization = 0;
  double net_utilization = 0;
  std::vector<Placement> placements{};  ///< The blanks of one pitch, row by row.
  int rows = 1;
  double bridge = 0;  ///< As used here: the thickness rule makes it depend on the pitch.
  double edge = 0;
  double material_per_part = 0;  ///< mm² of stock, the coil's left-over included.
  std::optional<CoilUse> coil{};
  std::optional<double> upper_bound{};              ///< On the utilization that was maximised.
  std::vector<std::vector<double>> grain_angles{};  ///< For each placement, each bend's.
  std::optional<double> grain_cost{};               ///< Points of utilization lost to the rule.
  Economics economics{};
  std::vector<std::string> notes{};
  int parts_per_stroke = 0;
  std::optional<double> lower_edge{};  ///< From the blanks to y = 0, if it is more than `edge`.
  std::optional<double> upper_edge{};  ///< Likewise to the other side.
  std::optional<double> drawn_utilization{};  ///< Of the strip, by the parts without the addendum.
  std::optional<SheetYield> sheet{};
  std::vector<CarrierBand> carriers{};
  std::vector<Pilot> pilots{};  ///< Of one pitch.
  std::vector<Ring> ties{};     ///< What joins the blanks to the carriers.
  std::vector<Ring> pieces{};   ///< For each placement, the sheared piece of a cut-off layout.
};

/// The best layout with the first blank at one angle.
struct CurvePoint {
  double angle = 0;
  bool allowed = true;  ///< By the angle and grain rules.
  StripLayout layout{};
};

/// Utilization against angle for one type of layout. Angles at which nothing fits are left out.
struct AngleCurve {
  LayoutType type = LayoutType::one_up;
  std::vector<AngleRange> allowed{};  ///< Within 0 to 360.
  std::vector<CurvePoint> points{};
};

/// The answer. Every layout in it has passed the independent check.
struct StripResult {
  std::vector<Part> parts{};  ///< With the addendum, if there is one.
  StripSettings settings{};
  std::vector<StripLayout> layouts{};     ///< The best of each type and coil, best first.
  std::vector<StripLayout> runners_up{};  ///< Further distinct layouts, for `top` above 1.
  /// What savings are measured against: one-up as drawn, or for a pair each part's best one-up.
  std::vector<StripLayout> baselines{};
  std::vector<AngleCurve> curves{};
  std::string backend{};  ///< What ran the kernels.
  std::vector<std::string> warnings{};
  std::size_t recommended = 0;              ///< The index in `layouts` of the die to build.
  std::vector<StripLayout> best_one_ups{};  ///< Each part's best one-up under the same rules.
  std::vector<StripLayout> best_alone{};  ///< For several parts, each one's best strip of its own.
  std::vector<Part> drawn_parts{};        ///< Without the addendum, if there is one.
};

/// Finds the best strip layouts of one part, or two.
StripResult solve_strip(const std::vector<Part>& parts, const StripSettings& settings = {},
                        const Compute& compute = {});

}  // namespace rasternest

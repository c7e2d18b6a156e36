#include "report/text/strip_settings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/words.hpp"
#include "report/text/fact_list.hpp"
#include "settings/names.hpp"
#include "shop/economics.hpp"
#include "shop/rules.hpp"

namespace rasternest::report {
namespace {

bool has_skeleton(const StripLayout& layout) { return layout.pieces.empty(); }

bool any_has_skeleton(const StripResult& result) {
  return std::any_of(result.layouts.begin(), result.layouts.end(), has_skeleton);
}

/// "2 mm", or "1.25 to 1.5 mm" where the thickness rule gave the skeletons different ones.
std::string span_text(const StripResult& result, double StripLayout::*member, Unit unit) {
  double low = geometry::infinity;
  double high = 0;
  const bool of_skeletons = any_has_skeleton(result);
  for (const StripLayout& layout : result.layouts) {
    if (has_skeleton(layout) != of_skeletons) continue;
    low = std::min(low, layout.*member);
    high = std::max(high, layout.*member);
  }
  const Quantity length = length_in(unit);
  return (low == high ? "" : length.brief(low) + " to ") + length.text(high);
}

std::string bridge_text(const StripResult& result, Unit unit) {
  std::string span = span_text(result, &StripLayout::bridge, unit);
  if (result.settings.bridge) return span;
  if (!any_has_skeleton(result)) return span + " (no skeleton)";
  if (!result.settings.thickness) return span + " (none given: blanks touch)";
  const bool all_have_one = std::all_of(result.layouts.begin(), result.layouts.end(), has_skeleton);
  return fmt::format(
      "{} ({}{})", span,
      shop::goes_by_width(result.settings) ? "the rule for thin stock" : "Wilson's rule",
      all_have_one ? "" : "; none when cut off");
}

std::string edge_text(const StripResult& result, Unit unit) {
  const StripLayout& best = result.layouts.front();
  const Quantity length = length_in(unit);
  std::string text = "edge " + span_text(result, &StripLayout::edge, unit);
  if (best.lower_edge || best.upper_edge) {
    text = fmt::format("lower edge {}, upper {}", length.text(best.lower_edge.value_or(best.edge)),
                       length.text(best.upper_edge.value_or(best.edge)));
  }
  if (best.carriers.empty()) return text;
  return fmt::format("{}, {} {} wide", text, counted(best.carriers.size(), "carrier"),
                     length.text(best.carriers[0].high - best.carriers[0].low));
}

template <class Item, class Show>
std::string comma_list(const std::vector<Item>& items, const Show& show) {
  std::string text;
  for (const Item& item : items) text += (text.empty() ? "" : ", ") + show(item);
  return text;
}

std::string range_text(const AngleRange& range) {
  const std::string from = in_degrees().text(range.from);
  return range.from == range.to ? from : from + " to " + in_degrees().text(range.to);
}

Quantity as_given(const std::string& unit) { return {unit, 7}; }

void add_stock_facts(FactList& list, const StockLimits& stock, const ShopUnits& units) {
  const Quantity length = length_in(units.length);
  const auto as_length = [&](double width) { return length.text(width); };
  list.add("Coil width", comma_list(stock.coil_widths, as_length));
  if (stock.sheet)
    list.add("Sheet", size_text(stock.sheet->length, stock.sheet->width, units.length));
  if (!stock.coil_widths.empty() || stock.sheet) {
    list.add("Slit trim", stock.slit_trim, length);
    list.add("Slit loss", stock.slit_loss, length);
  }
  list.add("Narrowest strip", stock.min_width, length);
  list.add("Widest strip", stock.max_width, length);
  list.add("Longest pitch", stock.max_pitch, length);
  list.add("Fixed pitch", stock.pitch, length);
  list.add("Fixed strip width", stock.strip_width, length);
  list.add("Widths in stock", comma_list(stock.strip_widths, as_length));
  list.add("Width step", stock.width_step, length);
  list.add("Pitch step", stock.pitch_step, length);
  list.add("Greatest force", stock.max_force, units.force());
}

void add_die_facts(FactList& list, const StripSettings& settings, const Quantity& length) {
  list.add("Lower edge", settings.lower_edge, length);
  list.add("Upper edge", settings.upper_edge, length);
  if (settings.stations > 1) list.add("Stations", settings.stations, as_count());
  if (!settings.carrier.place) return;
  const shop::CarrierSizes sizes = shop::carrier_sizes(settings);
  list.add("Carrier", shop::carrier_names.at(static_cast<std::size_t>(*settings.carrier.place)));
  list.add("Carrier width", sizes.width, length);
  list.add("Blank to carrier", sizes.tie, length);
  list.add("Tie width", sizes.tie_width, length);
  list.add("Pilot diameter", sizes.pilot, length);
}

void add_grain_facts(FactList& list, const GrainRule& grain) {
  list.add("Bends", comma_list(grain.bend_angles, [](double a) { return in_degrees().text(a); }));
  list.add("Least angle to the grain", grain.min_angle, in_degrees());
  list.add("Greatest angle to the grain", grain.max_angle, in_degrees());
}

void add_costing_facts(FactList& list, const Costing& costing, const ShopUnits& units) {
  const auto money_per = [&](const std::string& what, double size = 1) {
    return Quantity{units.currency + (units.currency.empty() ? "per " : " per ") + what, 7, "",
                    size};
  };
  const Quantity price = money_per(units.mass().unit, 1 / units.mass().size);
  list.add("Material", costing.material);
  list.add("Density", shop::property(costing, costing.density, &Material::density),
           as_given("kg/m³"));
  list.add("Shear strength",
           shop::property(costing, costing.shear_strength, &Material::shear_strength),
           as_given("MPa"));
  list.add("Price", costing.price, price);
  list.add("Scrap price", costing.scrap_price, price);
  if (costing.volume) list.add("Volume", grouped(*costing.volume));
  list.add("Coil mass", costing.coil_mass, {units.mass().unit, 3, "", units.mass().size});
  list.add("Press rate", costing.press_rate, money_per("hour"));
  list.add("Strokes a minute", costing.strokes_per_minute, as_given(""));
  list.add("A second pass adds", costing.second_pass, as_given("%"));
  for (const DieCost& die : costing.die_costs)
    list.add("Die for " + counted(die.blanks, "blank"), units.total_text(die.price));
  if (const std::optional<CurrentDie>& die = costing.current) {
    list.add("Today's die", fmt::format("{} on {}", counted(die->parts, "part"),
                                        size_text(die->pitch, die->strip_width, units.length)));
  }
}

}  // namespace

std::string spacing_sentence(const StripResult& result, Unit unit) {
  const double addendum = result.settings.addendum;
  return fmt::format("{}Bridge {}, {}.",
                     addendum > 0 ? "Sizes include an addendum of " +
                                        length_in(unit).text(addendum) + " all round.\n"
                                  : "",
                     bridge_text(result, unit), edge_text(result, unit));
}

std::vector<Fact> setting_facts(const StripResult& result, const ShopUnits& units) {
  const Unit unit = units.length;
  const StripSettings& settings = result.settings;
  const Quantity length = length_in(unit);
  FactList list;
  list.add("Bridge", bridge_text(result, unit));
  list.add("Edge", span_text(result, &StripLayout::edge, unit));
  list.add("Thickness", settings.thickness, length);
  if (settings.addendum > 0) list.add("Addendum", settings.addendum, length);
  list.add("Layouts", comma_list(settings.layouts, [](auto t) { return std::string(name_of(t)); }));
  list.add("Angles", settings.angles.empty() ? "any" : comma_list(settings.angles, range_text));
  list.add("Angle held", settings.hold.angle, as_given("°"));
  list.add("Second angle held", settings.hold.second_angle, as_given("°"));
  list.add("Offset held", settings.hold.offset, length);
  list.add("Rows",
           settings.rows == rows_to_fill ? "as many as fit" : std::to_string(settings.rows));
  list.add("Steepest cut", settings.max_cut_angle, in_degrees());
  list.add("Counts", comma_list(settings.counts, [](int count) { return std::to_string(count); }));
  if (settings.use_holes) list.add("Blanks in holes", "allowed");
  list.add("Given up for a round angle", settings.round_angle, as_given("points"));
  add_die_facts(list, settings, length);
  add_stock_facts(list, settings.stock, units);
  add_grain_facts(list, settings.grain);
  add_costing_facts(list, shop::with_prices(settings.costing), units);
  list.add("Method", name_of(settings.method));
  list.add("Angle step", settings.angle_step, as_given("°"));
  list.add("Resolution", settings.resolution, length);
  list.add("Proof asked to within", settings.certify, as_given("points"));
  list.add("Time allowed", settings.time, as_given("s"));
  if (settings.top > 1) list.add("Layouts of each type", settings.top, as_count());
  list.add("Back end", result.backend);
  return list.facts;
}

}  // namespace rasternest::report

#include "strip/advice.hpp"

#include <fmt/format.h>

#include <set>

#include "base/words.hpp"
#include "shop/choice.hpp"
#include "shop/economics.hpp"
#include "strip/safe_angles.hpp"
#include "strip/validate.hpp"

namespace rasternest::strip {
namespace {

/// Points. A gap that is over by less was closed, but for rounding.
constexpr double gap_rounding = 1e-6;
/// A share. Parts that tile today's strip may come to this much more than its area.
constexpr double area_rounding = 1e-6;

/// The names of the types whose layouts meet `test`, as a list.
template <class Test>
std::string types_where(const StripResult& result, const Test& test) {
  std::set<LayoutType> types;
  for (const StripLayout& layout : result.layouts) {
    if (test(layout)) types.insert(layout.type);
  }
  std::string names;
  for (const LayoutType type : types)
    names += fmt::format("{}{}", names.empty() ? "" : ", ", shop::name_of(type));
  return names;
}

void advise_on_bridge(StripResult& result) {
  const StripSettings& settings = result.settings;
  const auto skeleton =
      std::find_if(result.layouts.begin(), result.layouts.end(),
                   [](const StripLayout& layout) { return layout.pieces.empty(); });
  if (skeleton == result.layouts.end()) return;
  if (!settings.bridge && !settings.thickness) {
    result.warnings.emplace_back(
        "the bridge is 0, so the blanks touch; give --bridge or --thickness");
  }
  const double handbook = shop::thin_stock_bridges.front().bridge;
  if (settings.thickness && *settings.thickness <= shop::thin_stock_limit &&
      skeleton->bridge < handbook) {
    result.warnings.push_back(
        fmt::format("for stock of {:g} mm or less, handbooks ask for a bridge of {:g} mm or more; "
                    "--thin-stock follows their rule, in place of --bridge",
                    shop::thin_stock_limit, handbook));
  }
}

std::string note_on(shop::Drawback drawback, const std::string& cure_for_bend) {
  if (drawback == shop::Drawback::wrong_hand) {
    return "it yields a left-hand and a right-hand part, which cannot replace each other unless "
           "one may be turned over";
  }
  if (drawback == shop::Drawback::carrier_fed_twice)
    return "the first run trims away the scrap round the ties, and the second run's blanks with it";
  return fmt::format("a bend lies within {:g}° of the grain, where it may crack; {}",
                     shop::risky_grain_angle,
                     cure_for_bend.empty() ? "--min-grain-angle keeps it away" : cure_for_bend);
}

/// What is true of one layout is its own note, and no warning about the whole result.
void add_notes(const StripResult& result, StripLayout& layout,
               const std::string& cure_for_bend = "") {
  for (const shop::Drawback drawback : shop::drawbacks(layout, result))
    layout.notes.push_back(note_on(drawback, cure_for_bend));
  if (result.settings.hold.angle)
    layout.notes.emplace_back("it is placed by hand, so a search may find a better one");
  if (shop::traits(layout.type).passes > 1) {
    layout.notes.emplace_back(layout.economics.running_cost
                                  ? "the strip takes a second run through the press"
                                  : "the strip takes a second run through the press, which the "
                                    "figures do not count");
  }
  if (shop::traits(layout.type).family == shop::Family::cell)
    layout.notes.emplace_back(
        "a cell is the best that was found, with no proof; more --time or another --seed may "
        "better it");
  if (!layout.pieces.empty() && layout.economics.full_cost)
    layout.notes.emplace_back("the full cost holds no die, blade or later trimming");
  if (!result.settings.costing.die_costs.empty() && !layout.economics.die_price) {
    layout.notes.push_back(
        fmt::format("--die-cost has no price for {} a stroke, so it has no full cost",
                    counted(shop::blanks_per_stroke(layout), "blank")));
  }
}

void advise_on_missing_layouts(const Question& question, StripResult& result) {
  const std::vector<double>& listed = question.settings.stock.coil_widths;
  for (const double coil :
       listed.empty() ? std::set{0.0} : std::set(listed.begin(), listed.end())) {
    std::vector<const char*> missing;
    for (const LayoutType type : question.types) {
      const auto is_it = [&](const StripLayout& layout) {
        return layout.type == type && coil_width(layout) == coil;
      };
      if (std::none_of(result.layouts.begin(), result.layouts.end(), is_it))
        missing.push_back(shop::name_of(type));
    }
    if (missing.empty()) continue;
    result.warnings.push_back(fmt::format(
        "nothing fits the limits{} as {}; ask for that alone to learn what would",
        coil > 0 ? fmt::format(" on the {:g} mm coil", coil) : "", fmt::join(missing, ", ")));
  }
  if (question.settings.rows == rows_to_fill && result.layouts.front().rows == shop::most_rows) {
    result.warnings.push_back(fmt::format("--rows max stops at {} rows", shop::most_rows));
  }
}

void advise_on_proof(StripResult& result) {
  const StripSettings& settings = result.settings;
  if (!settings.certify) return;
  const std::string types = types_where(result, [&](const StripLayout& layout) {
    return 100 * (layout.upper_bound.value_or(1) - yield(layout)) >
           *settings.certify + gap_rounding;
  });
  if (types.empty()) return;
  const double tolerance =
      std::max(result.parts.front().curve_tolerance, result.parts.back().curve_tolerance);
  std::string reason =
      "the upper bounds still hold, and more --time tightens them only if it ran out";
  if (tolerance > 0) {
    reason += fmt::format(
        "; they allow for curves that were read to within {:.2g} mm, which a finer --tolerance "
        "narrows",
        tolerance);
  }
  if (settings.rows != 1 || settings.method != Method::raster)
    reason = "--certify proves single rows of the raster method only";
  if (!types_where(result, [](const StripLayout& l) { return !l.pieces.empty(); }).empty())
    reason = "a cut-off layout gets no bound, and " + reason;
  if (settings.stock.sheet) reason = "--certify does not prove the count of parts a sheet";
  if (settings.carrier.place) reason += "; a bound leaves the ties out, which may be the gap";
  result.warnings.push_back(
      fmt::format("not proved to within {:g} points: {}; {}", *settings.certify, types, reason));
}

/// A slip in its figures would show as a saving, or as a loss.
void advise_on_todays_die(StripResult& result) {
  const std::optional<CurrentDie>& die = result.settings.costing.current;
  if (!die) return;
  const StripLayout& best = result.layouts.front();
  const double metal =
      best.net_utilization * best.pitch * best.strip_width / shop::parts_per_pitch(best);
  if (die->pitch * die->strip_width < die->parts * metal * (1 - area_rounding)) {
    result.warnings.push_back(
        fmt::format("--current: a pitch of {:g} × {:g} mm has less area than its {}; check its "
                    "figures and their unit",
                    die->pitch, die->strip_width, counted(die->parts, "part")));
  }
  const StockLimits& stock = result.settings.stock;
  double widest = stock.sheet ? std::max(stock.sheet->length, stock.sheet->width) : 0;
  for (const double coil : stock.coil_widths) widest = std::max(widest, coil);
  if (widest > 0 && die->strip_width > widest) {
    result.warnings.push_back(
        fmt::format("--current: its strip of {:g} mm is wider than the stock, so it is charged its "
                    "own width alone",
                    die->strip_width));
  }
}

void advise_on_idle_settings(StripResult& result) {
  const StripSettings& settings = result.settings;
  const Costing costing = shop::with_prices(settings.costing);
  const auto warn_if = [&](bool idle, const char* text) {
    if (idle) result.warnings.emplace_back(text);
  };
  const bool weighed = result.layouts.front().economics.gross_mass.has_value();
  const bool wants_mass =
      !costing.material.empty() || costing.density || costing.price || costing.coil_mass;
  warn_if(wants_mass && !weighed, "mass and cost need --thickness, and --material or --density");
  warn_if(costing.shear_strength && !settings.thickness, "the cutting force needs --thickness");
  const bool wants_costs = costing.scrap_price || costing.press_rate ||
                           !costing.die_costs.empty() ||
                           (costing.volume && !weighed && !settings.stock.sheet);
  warn_if(wants_costs && !costing.price, "costs need --price");
  warn_if(costing.press_rate.has_value() != costing.strokes_per_minute.has_value(),
          "the press's cost needs both --press-rate and --spm");
  warn_if(!costing.die_costs.empty() && !(costing.volume > 0.0),
          "the full cost needs --volume, to share out --die-cost");
  warn_if(costing.price && costing.scrap_price > costing.price,
          "--scrap-price is above --price, so waste shows as a gain; both are per kg");
  warn_if((settings.stock.slit_trim > 0 || settings.stock.slit_loss > 0) &&
              settings.stock.coil_widths.empty() && !settings.stock.sheet,
          "slitting is only allowed for with --coil-width or --sheet");
  warn_if(settings.thin_stock && !settings.thickness, "--thin-stock needs --thickness");
  warn_if(settings.use_holes && result.parts.size() == 1, "--use-holes needs a second part");
  const bool is_cell = asks_for_cell(settings);
  warn_if(settings.time && !settings.certify && !is_cell,
          "--time only limits --certify and --count");
  warn_if(settings.seed != StripSettings{}.seed && !is_cell, "--seed only matters with --count");
  warn_if(settings.max_cut_angle && !asks_for_cut_off(settings),
          "--max-cut-angle only limits the layouts of --layout cut-off");
}

}  // namespace

void advise(const Question& question, StripResult& result) {
  advise_on_bridge(result);
  const std::vector<std::string> cures = cures_for_bends(question, result);
  for (std::size_t i = 0; i < cures.size(); ++i) add_notes(result, result.layouts[i], cures[i]);
  for (StripLayout& layout : result.runners_up) add_notes(result, layout);
  if (asks_for_cell(result.settings) && question.stop && question.stop()) {
    result.warnings.emplace_back("the search was stopped early; this is its best cell so far");
  } else {
    advise_on_missing_layouts(question, result);
  }
  advise_on_proof(result);
  advise_on_todays_die(result);
  advise_on_idle_settings(result);
}

}  // namespace rasternest::strip

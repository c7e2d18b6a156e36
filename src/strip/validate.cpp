#include "strip/validate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "rasternest/materials.hpp"
#include "settings/declarations.hpp"
#include "shop/economics.hpp"
#include "shop/press_load.hpp"
#include "shop/rules.hpp"
#include "shop/sizes.hpp"
#include "strip/carrier/carried.hpp"
#include "strip/held.hpp"

namespace rasternest::strip {
namespace {

using namespace shop;
using settings::require;

void require_order(const char* low_flag, std::optional<double> low, const char* high_flag,
                   std::optional<double> high) {
  if (!low || !high || *low <= *high) return;
  require(false, fmt::format("{} {:g} is above {} {:g}; change or drop one", low_flag, *low,
                             high_flag, *high));
}

void validate_stock(const StockLimits& stock) {
  for (const double coil : stock.coil_widths) {
    require(coil > 2 * stock.slit_trim,
            fmt::format("--slit-trim {:g} at each side leaves nothing of --coil-width {:g}",
                        stock.slit_trim, coil));
  }
  require_order("--min-width", stock.min_width, "--max-width", stock.max_width);
  require_order("--min-width", stock.min_width, "--strip-width", stock.strip_width);
  require_order("--strip-width", stock.strip_width, "--max-width", stock.max_width);
  require_order("--pitch", stock.pitch, "--max-pitch", stock.max_pitch);
  require(!stock.strip_width || stock.strip_widths.empty(),
          "--strip-width takes one fixed width or a list of them, not both");
  require(!stock.sheet || stock.coil_widths.empty(), "give --coil-width or --sheet, not both");
  const auto require_step = [](const char* flag, std::optional<double> size, const char* step_flag,
                               const NearSizes& near) {
    require(!size || near.is_exact(),
            fmt::format("{} {:g} is no multiple of {}; {:g} is, or drop one", flag,
                        size.value_or(0), step_flag, near.above));
  };
  const StockLimits steps{.width_step = stock.width_step, .pitch_step = stock.pitch_step};
  require_step("--strip-width", stock.strip_width, "--width-step",
               widths_near(steps, stock.strip_width.value_or(0)));
  require_step("--pitch", stock.pitch, "--pitch-step",
               pitches_near(steps, stock.pitch.value_or(0)));
}

void validate_die(const StripSettings& settings) {
  if (settings.stock.max_force) {
    require(cutting_force({}, settings).has_value(),
            "--max-force needs --thickness, and --material or --shear-strength");
  }
  if (!settings.carrier.place) return;
  const CarrierSizes sizes = carrier_sizes(settings);
  require(
      sizes.pilot < sizes.width,
      fmt::format("--pilot {:g} leaves nothing of --carrier-width {:g}", sizes.pilot, sizes.width));
  require(settings.carrier.place != CarrierPlace::centre || settings.rows == 1 ||
              settings.rows % 2 == 0,
          "--carrier centre runs between equal halves, so --rows must be 1, even or max");
}

void validate_family(const StripSettings& settings) {
  const auto refuse_any = [&](const char* what, const std::vector<std::string>& names) {
    for (const std::string& name : settings::changed(settings)) {
      require(std::count(names.begin(), names.end(), name) == 0,
              fmt::format("--{} does not go with {}; drop it", name, what));
    }
  };
  const std::vector<LayoutType>& types = settings.layouts;
  if (asks_for_cell(settings)) {
    require(std::count(types.begin(), types.end(), LayoutType::cell) == std::ssize(types),
            "--count finds a cell, and no other --layout; drop one");
    const int blanks = std::accumulate(settings.counts.begin(), settings.counts.end(), 0);
    require(blanks <= most_cell_blanks,
            fmt::format("--count asks for {}, and a cell holds {} blanks at most", blanks,
                        most_cell_blanks));
    refuse_any("a cell",
               {"rows", "carrier", "round-angle", "certify", "method", "angle-step", "resolution"});
  } else if (asks_for_cut_off(settings)) {
    refuse_any("a cut-off layout",
               {"rows", "carrier", "stations", "lower-edge", "upper-edge", "method"});
  }
}

void validate_costing(const Costing& costing) {
  // With both figures given, the material's name is only a label.
  if (!(costing.density && costing.shear_strength)) property(costing, {}, &Material::density);
  std::set<int> priced;
  for (const DieCost& die : costing.die_costs) {
    require(priced.insert(die.blanks).second,
            fmt::format("--die-cost gives two prices for {} a stroke; drop one", die.blanks));
  }
}

}  // namespace

bool asks_for_cut_off(const StripSettings& settings) {
  return std::any_of(settings.layouts.begin(), settings.layouts.end(),
                     [](LayoutType type) { return traits(type).family == Family::cut_off; });
}

void validate(const StripSettings& settings) {
  settings::check_limits(settings);
  validate_stock(settings.stock);
  require_order("--min-grain-angle", settings.grain.min_angle, "--max-grain-angle",
                settings.grain.max_angle);
  validate_costing(settings.costing);
  validate_family(settings);
  validate_die(settings);
  if (settings.rows == rows_to_fill) {
    const StockLimits& stock = settings.stock;
    require(stock.max_width || stock.strip_width || !stock.strip_widths.empty() ||
                !stock.coil_widths.empty() || stock.sheet,
            "--rows max needs a width to fill: give --max-width, --strip-width or --coil-width");
  }
  require(settings.rows == 1 || settings.method == Method::raster,
          "--method nfp lays out one row only; drop it or --rows");
}

std::vector<LayoutType> layout_types(const StripSettings& settings, std::size_t parts) {
  const bool is_cell = asks_for_cell(settings);
  require(
      is_cell || parts == 1 || parts == 2,
      fmt::format(
          "a strip takes one part or two, not {}; for a cell of more, give --count, as in 2,1,1",
          parts));
  if (is_cell) {
    require(parts >= 1 && parts <= most_cell_parts,
            fmt::format("a cell takes 1 to {} parts, not {}", most_cell_parts, parts));
    require(settings.counts.empty() || settings.counts.size() == parts,
            fmt::format("--count needs one number for each part: {}, not {}", parts,
                        settings.counts.size()));
    return {LayoutType::cell};
  }
  std::vector<LayoutType> types = settings.layouts;
  const auto suits = [&](LayoutType type) {
    return shop::traits(type).mixes_parts() == (parts == 2);
  };
  const auto can_be_carried = [&](LayoutType type) {
    return settings.carrier.place != CarrierPlace::centre || has_two_halves(type, settings.rows);
  };
  if (types.empty()) {
    for (const LayoutTraits& layout : layout_table) {
      if (layout.family == Family::blanked && suits(layout.type) && can_be_carried(layout.type) &&
          (!settings.hold.offset || can_slide(layout.type)))
        types.push_back(layout.type);
    }
  }
  std::sort(types.begin(), types.end());
  types.erase(std::unique(types.begin(), types.end()), types.end());
  for (const LayoutType type : types) {
    require(suits(type),
            fmt::format("--layout {} takes {}", name_of(type),
                        parts == 1 ? "two parts; name the same one twice to pair it with itself"
                                   : "one part; two parts are laid out as a pair"));
    require(can_be_carried(type),
            fmt::format("--carrier centre runs between two rows, and {} has one; give --rows 2, or "
                        "a layout such as two-up",
                        name_of(type)));
  }
  return types;
}

}  // namespace rasternest::strip

#include "base/units.hpp"
#include "rasternest/materials.hpp"
#include "settings/declarations.hpp"
#include "settings/die_settings.hpp"
#include "settings/names.hpp"
#include "shop/layouts.hpp"
#include "shop/rules.hpp"

namespace rasternest::settings {
namespace {

Kind layout_kind() {
  Value sheared;
  for (const shop::LayoutTraits& layout : shop::layout_table) {
    if (layout.family == shop::Family::cut_off)
      sheared.emplace_back(static_cast<double>(layout.type));
  }
  return kinds::one_of({shop::layout_names.begin(), shop::layout_names.end()})
      .with_word("cut-off", sheared);
}

Group cut_off_and_cell_group(StripSettings& settings) {
  Setting cell_seed = seed(settings.seed);
  cell_seed.help = "The start of the random choices in the search for a cell (1)";
  cell_seed.needs_section = true;
  return {"Cut-off shapes and cells",
          {{"max-cut-angle", kinds::degrees().within(0, 80), Field::of(settings.max_cut_angle),
            "How far off square the shear of a cut-off layout can cut (60)"},
           {.name = "count",
            .kind = kinds::whole(1, shop::most_cell_blanks).at_most(shop::most_cell_parts),
            .field = Field::of(settings.counts),
            .help = "Find a repeating cell with so many blanks of each part, as in 2,1,1",
            .json_key = "counts"},
           cell_seed}};
}

Group hold_group(Hold& hold) {
  const Kind either_way = kinds::distance().within(-kinds::distance().high, kinds::distance().high);
  return {"By hand",
          {{"hold-angle", kinds::degrees(), Field::of(hold.angle),
            "Hold the first blank at this angle. Unlike --angles, it does not bind the one-up that "
            "savings are measured against"},
           {"hold-second-angle", kinds::degrees(), Field::of(hold.second_angle),
            "Likewise the second blank of a pair, or a mirror image"},
           {"hold-offset", either_way, Field::of(hold.offset),
            "Hold the second blank's lowest point this far above the first's, and close up the "
            "pitch"}}};
}

Group layout_group(StripSettings& settings) {
  return {"Layout",
          {bridge(Field::of(settings.bridge)),
           edge(settings.edge),
           thickness(settings.thickness),
           {.name = "addendum",
            .kind = kinds::length().with_word("0", {0.0}),
            .field = Field::of(settings.addendum),
            .help = "Draw stock to add all round the blank",
            .saved = Saved::always},
           {.name = "layout",
            .kind = layout_kind(),
            .field = Field::of(settings.layouts),
            .help = "For one part, any of one-up, two-pass, opposed, two-up and mirror (all), and "
                    "the sheared pieces rectangle, parallelogram, trapezoid, chevron and arc, or "
                    "cut-off for those five; for two parts, pair",
            .json_key = "layouts",
            .headings = {"layouts"}},
           angles(settings.angles),
           {.name = "rows",
            .kind = kinds::whole(1, shop::most_rows)
                        .labelled("N|max")
                        .with_word("max", {double{rows_to_fill}}),
            .field = Field::of(settings.rows),
            .help = "Staggered rows on one strip; max takes as many as the width allows (1)",
            .saved = Saved::always},
           use_holes(settings.use_holes),
           {"thin-stock", kinds::on_off(), Field::of(settings.thin_stock),
            "Up to a thickness of 0.6 mm, take the handbook's bridge for the strip's width"},
           {.name = "round-angle",
            .kind = kinds::number("POINTS", 0, 100, " points"),
            .field = Field::of(settings.round_angle),
            .help = "Give up so much utilization for a round angle (0.5)",
            .implied = "0.5"}}};
}

/// One width is fixed, and of several the best is taken.
Setting strip_width(StockLimits& stock) {
  const Field widths{[&stock] {
                       return stock.strip_width ? Value{*stock.strip_width}
                                                : Field::of(stock.strip_widths).get();
                     },
                     [&stock](const Value& value) {
                       Field::of(stock.strip_width).set(value.size() == 1 ? value : Value{});
                       Field::of(stock.strip_widths).set(value.size() == 1 ? Value{} : value);
                     },
                     true};
  return {.name = "strip-width",
          .kind = kinds::length(),
          .field = widths,
          .help = "The strip's fixed width, or the widths in stock",
          .json_key = "strip_widths",
          .headings = {"strip_widths"},
          .key_of_one = "strip_width"};
}

Group with_more(Group group, std::vector<Setting> more) {
  std::move(more.begin(), more.end(), std::back_inserter(group.settings));
  return group;
}

Group stock_group(StockLimits& stock) {
  return {"Coil and press",
          {{.name = "coil-width",
            .kind = kinds::length().at_most(100),
            .field = Field::of(stock.coil_widths),
            .help = "Slit the strips from a coil this wide; several are ranked",
            .json_key = "coil_widths",
            .headings = {"coil", "coils", "coil_widths"}},
           {.name = "slit-trim",
            .kind = kinds::distance(),
            .field = Field::of(stock.slit_trim),
            .help = "Lost at each side of the coil (0)",
            .saved = Saved::always},
           {.name = "slit-loss",
            .kind = kinds::distance(),
            .field = Field::of(stock.slit_loss),
            .help = "Lost between two strips (0)",
            .saved = Saved::always},
           {"min-width", kinds::distance(), Field::of(stock.min_width), "The narrowest strip"},
           {"max-width", kinds::length(), Field::of(stock.max_width), "The widest strip"},
           {"max-pitch", kinds::length(), Field::of(stock.max_pitch), "The longest feed"},
           {"pitch", kinds::length(), Field::of(stock.pitch), "A fixed feed"},
           strip_width(stock)}};
}

std::string material_help() {
  std::string names;
  for (const Material& material : materials()) names += (names.empty() ? "" : ", ") + material.name;
  return "Gives density and shear strength: " + names;
}

Group search_group(StripSettings& settings) {
  return {"Search",
          {{.name = "method",
            .kind = kinds::one_of({method_names.begin(), method_names.end()}),
            .field = Field::of(settings.method),
            .help = "Search on rasters, or on exact no-fit paths (raster)",
            .saved = Saved::always},
           {"angle-step", kinds::degrees().within(0.001, 360), Field::of(settings.angle_step),
            "Of the first sweep, down to 0.001 (chosen for the part)"},
           {"resolution", kinds::length(), Field::of(settings.resolution),
            "The row height of the first sweep (chosen for the part)"},
           {.name = "certify",
            .kind = kinds::number("GAP", 0.001, 100, " points"),
            .field = Field::of(settings.certify),
            .help = "Prove that no layout beats the answer by more than GAP points (0.1)",
            .implied = "0.1"},
           time(settings.time, "with the proof of --certify, or the search for a cell"),
           {.name = "top",
            .kind = kinds::whole(1, 100),
            .field = Field::of(settings.top),
            .help = "Distinct layouts to find of each type (1)",
            .saved = Saved::always}}};
}

}  // namespace

Setting thickness(std::optional<double>& thickness) {
  return {"thickness", kinds::length().within(1e-4, 1000), Field::of(thickness),
          "Of the stock. Sets bridge and edge by Wilson's rule unless they are given; with "
          "neither this nor --bridge, blanks touch"};
}

Group grain_group(GrainRule& grain) {
  return {"Grain",
          {{.name = "bend-angle",
            .kind = kinds::degrees(),
            .field = Field::of(grain.bend_angles),
            .help = "The direction of a bend in the drawing, in degrees (the drawing's bend lines)",
            .json_key = "bend_angles",
            .headings = {"bend_angles"}},
           {"min-grain-angle", kinds::degrees().within(0, 90), Field::of(grain.min_angle),
            "Keep every bend at least this far from the grain"},
           {"max-grain-angle", kinds::degrees().within(0, 90), Field::of(grain.max_angle),
            "Keep every bend at most this far from the grain"}}};
}

Group costing_group(Costing& costing) {
  return {"Money and force",
          {{"material", kinds::text("NAME"), Field::of(costing.material), material_help()},
           {.name = "density",
            .kind = density_kind(),
            .field = Field::of(costing.density),
            .help = "Overrides the material's",
            .heading_units = {"kg/m"}},
           {.name = "shear-strength",
            .kind = strength_kind(),
            .field = Field::of(costing.shear_strength),
            .help = "Overrides the material's",
            .heading_units = {"mpa", "n/mm"}},
           {.name = "price",
            .kind = kinds::price().in_us_units(1 / kg_per_pound),
            .field = Field::of(costing.price),
            .help = "Of a kg of stock",
            .heading_units = {"kg"}},
           {.name = "scrap-price",
            .kind = scrap_price_kind().in_us_units(1 / kg_per_pound),
            .field = Field::of(costing.scrap_price),
            .help = "Of a kg of scrap; below 0 if it costs money to be rid of",
            .heading_units = {"kg"}},
           {.name = "volume",
            .kind = kinds::number("N", 0, 1e12, " parts"),
            .field = Field::of(costing.volume),
            .help = "Parts to be made",
            .headings = {"quantity", "qty", "annual_volume"}},
           {.name = "coil-mass",
            .kind = kinds::number("KG", 0.001, 1e6, " kg").in_us_units(kg_per_pound),
            .field = Field::of(costing.coil_mass),
            .help = "Of one coil",
            .heading_units = {"kg"}}}};
}

Groups of(StripSettings& settings) {
  return {layout_group(settings),
          with_more(stock_group(settings.stock), size_settings(settings.stock)),
          die_group(settings),
          grain_group(settings.grain),
          with_more(costing_group(settings.costing), order_settings(settings.costing)),
          cut_off_and_cell_group(settings),
          hold_group(settings.hold),
          search_group(settings)};
}

}  // namespace rasternest::settings

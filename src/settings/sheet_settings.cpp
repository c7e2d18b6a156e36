#include <fmt/core.h>

#include "base/refuse.hpp"
#include "rasternest/fill.hpp"
#include "rasternest/nest.hpp"
#include "settings/declarations.hpp"
#include "settings/die_settings.hpp"
#include "settings/text.hpp"

namespace rasternest::settings {
namespace {

SheetSize sheet_of(const std::string& text) {
  const auto [length, width] = size_of(text);
  return {length, width};
}

std::string sheet_text(const SheetSize& sheet) {
  return fmt::format("{}x{}", sheet.length, sheet.width);
}

/// "2500x1250", or "2500x1250:4" for four of them.
StockSheet stock_sheet_of(const std::string& text) {
  const std::size_t colon = text.find(':');
  const auto [length, width] = size_of(text.substr(0, colon));
  if (colon == std::string::npos) return {length, width};
  const double count = at_place("the count", [&] {
    return number_of(kinds::whole(0, std::numeric_limits<int>::max()), text.substr(colon + 1));
  });
  return {length, width, static_cast<int>(count)};
}

std::string stock_sheet_text(const StockSheet& sheet) {
  return sheet_text({sheet.length, sheet.width}) +
         (sheet.count ? fmt::format(":{}", *sheet.count) : "");
}

/// A shop's general defaults for its strips must not move the parts on its sheets.
Setting in_section_only(Setting setting) {
  setting.needs_section = true;
  return setting;
}

Group sheet_grain_group(GrainRule& grain) {
  Group group = grain_group(grain);
  for (Setting& setting : group.settings) setting = in_section_only(std::move(setting));
  return group;
}

Group sheet_money_group(Costing& costing) {
  return {"Money",
          picked({costing_group(costing), {"", order_settings(costing)}},
                 {"material", "density", "price", "scrap-price", "currency", "own-material"})};
}

Group stock_group(NestSettings& settings) {
  Field strip_width = Field::of(settings.width);
  strip_width.get = [&settings] { return settings.width == 0 ? Value{} : Value{settings.width}; };
  return {
      "Stock",
      {{.name = "sheet",
        .kind = kinds::text("LxW[:COUNT]"),
        .field = Field::as_text(settings.stock, stock_sheet_of, stock_sheet_text),
        .help = "A size of sheet, and how many there are (any number); part several with commas",
        .excludes = {"strip-width"}},
       {"strip-width", kinds::length(), strip_width,
        "The width of an open strip (an instance file's own)"},
       bridge(Field::of(settings.bridge)),
       edge(settings.edge),
       in_section_only(thickness(settings.thickness)),
       use_holes(settings.use_holes)}};
}

Group search_group(NestSettings& settings) {
  return {
      "Search",
      {time(settings.time, "improving the layout"),
       {"iterations", kinds::any_count(), Field::of(settings.iterations),
        "End after this many moves, on one thread, so that a run repeats"},
       seed(settings.seed),
       {"strategy", kinds::one_of({"optimize", "bottom-left", "random", "scatter"}),
        Field::of(settings.strategy),
        "The optimiser, or an instant baseline: one bottom-left pass at the best or at random "
        "angles, or parts scattered at random positions"},
       {"order", kinds::one_of({"area", "length", "input", "random"}), Field::of(settings.order),
        "The sequence of a pass (area; random for that strategy)"},
       {"corner", kinds::one_of({"bottom-left", "top-left", "bottom-right", "top-right"}),
        Field::of(settings.corner),
        "The corner that the strategies bottom-left and random pack towards (bottom-left)"},
       {"tries", kinds::whole(1, 1e6), Field::of(settings.tries),
        "The random positions that scatter tries for a part before it takes new stock (1000)"}}};
}

}  // namespace

Groups of(FillSettings& settings) {
  return {{"Sheet",
           {{"sheet", kinds::text("LxW").at_most(100),
             Field::as_text(settings.sheets, sheet_of, sheet_text),
             "The size of the sheet; several are ranked"},
            bridge(Field::of(settings.bridge)),
            edge(settings.edge),
            in_section_only(thickness(settings.thickness)),
            angles(settings.angles)}},
          sheet_grain_group(settings.grain),
          sheet_money_group(settings.costing)};
}

Groups of(NestSettings& settings) {
  return {stock_group(settings), sheet_grain_group(settings.grain),
          sheet_money_group(settings.costing), search_group(settings)};
}

Groups of(PartRule& wanted) {
  return {
      {"Parts",
       {{"quantity", kinds::whole(1, std::numeric_limits<int>::max()), Field::of(wanted.quantity),
         "Copies of each part; multiplies the quantities that a file gives (1)"},
        angles(wanted.angles, "an instance file's own, or any"),
        {"mirror", kinds::on_off(), Field::of(wanted.mirror), "Let parts be turned over"}}}};
}

}  // namespace rasternest::settings

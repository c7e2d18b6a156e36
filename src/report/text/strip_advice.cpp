#include "report/text/strip_advice.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "report/text/strip_table.hpp"
#include "report/text/strip_words.hpp"
#include "shop/choice.hpp"
#include "shop/economics.hpp"

namespace rasternest::report {
namespace {

/// A share that would be printed as 0.0 %.
constexpr double unseen_share = 0.0005;

std::string percent(double share) { return fixed(100 * std::abs(share), 1) + " %"; }

const char* drawback_text(shop::Drawback drawback) {
  switch (drawback) {
    case shop::Drawback::wrong_hand:
      return "makes a wrong-handed part";
    case shop::Drawback::carrier_fed_twice:
      return "cannot be fed twice on its carrier";
    case shop::Drawback::bend_along_grain:
      return "has a bend along the grain";
    case shop::Drawback::none:
      break;
  }
  return "";
}

std::string named(const StripResult& result, std::size_t index, const ShopUnits& units) {
  const StripLayout& layout = result.layouts[index];
  std::string name = fmt::format("#{}, {}", index + 1, layout_title(layout));
  if (layout.coil && result.settings.stock.coil_widths.size() > 1)
    name += " from the " + length_in(units.length).text(layout.coil->width) + " coil";
  return name;
}

std::string merit(const StripResult& result, const shop::Choice& choice, const ShopUnits& units) {
  const StripLayout& layout = result.layouts[choice.index];
  const std::optional<double> full_cost = layout.economics.full_cost;
  if (choice.index != choice.first_sound) {
    const double loss =
        shop::ranking_cost(layout) / shop::ranking_cost(result.layouts[choice.first_sound]) - 1;
    return fmt::format("its {} is simpler than that of #{}, for {} more {}",
                       layout.pieces.empty() ? "die" : "cut", choice.first_sound + 1,
                       loss < unseen_share ? "hardly any" : "only " + percent(loss),
                       full_cost ? "cost" : "stock");
  }
  const bool alone = result.layouts.size() == 1;
  const bool is_beaten = leading_saving(layout.economics).share.value_or(0) <= -unseen_share;
  const char* among = choice.index > 0 ? " of the rest" : is_beaten ? " of those listed" : "";
  if (full_cost) {
    return fmt::format("it {} {} a {} in all",
                       alone ? "costs" : fmt::format("costs least{},", among),
                       units.money().text(*full_cost), unit_of_output(layout));
  }
  if (layout.sheet) {
    return fmt::format("it gives {}{} {}s a sheet", alone ? "" : fmt::format("the most{}, ", among),
                       grouped(layout.sheet->parts), unit_of_output(layout));
  }
  return fmt::format("it {} {} of the {}",
                     alone ? "uses" : fmt::format("takes the least stock{}, using", among),
                     percent(ranking_utilization(layout)), layout.coil ? "coil" : "strip");
}

std::string saving_clause(const StripLayout& layout, const ShopUnits& units) {
  const LeadingSaving saving = leading_saving(layout.economics);
  if (!saving.share || std::abs(*saving.share) < unseen_share) return "";
  const std::string money =
      saving.money ? fmt::format(" ({} on the order)", units.total_text(std::abs(*saving.money)))
                   : "";
  if (*saving.share < 0)
    return fmt::format(", but takes {} more stock{} than {}", percent(*saving.share), money,
                       saving.against);
  return fmt::format(", and saves {} of the stock{} against {}", percent(*saving.share), money,
                     saving.against);
}

/// A new die is no saving until the stock that it saves has paid for it.
std::optional<std::string> payback_sentence(const StripResult& result) {
  const std::size_t index = shop::choose(result).index;
  const StripLayout& layout = result.layouts[index];
  const double price = layout.economics.die_price.value_or(0);
  const double saved = layout.economics.total_saving_over_current.value_or(0);
  const double volume = result.settings.costing.volume.value_or(0);
  if (price <= 0 || saved <= 0 || volume <= 0) return std::nullopt;
  return fmt::format(
      "Against today's die, the stock saved pays for the die of #{} from {} {}s on{}.", index + 1,
      grouped(std::ceil(volume * price / saved)), unit_of_output(layout),
      saved < price ? ", which is beyond this order" : "");
}

}  // namespace

LeadingSaving leading_saving(const Economics& economics) {
  if (economics.saving_over_current)
    return {economics.saving_over_current, economics.total_saving_over_current, "today's die"};
  if (economics.saving_over_separate) {
    return {economics.saving_over_separate, economics.total_saving_over_separate,
            "each part's own best strip"};
  }
  return {economics.saving_over_one_up, economics.total_saving_over_one_up, "the best one-up"};
}

const char* unit_of_output(const StripLayout& layout) {
  const double blanks =
      static_cast<double>(layout.placements.size()) / shop::parts_per_pitch(layout);
  return blanks == 1 ? "part" : blanks == 2 ? "pair" : "set";
}

std::string recommendation(const StripResult& result, const ShopUnits& units) {
  const shop::Choice choice = shop::choose(result);
  const StripLayout& layout = result.layouts[choice.index];
  const LeadingSaving saving = leading_saving(layout.economics);
  std::string lead = "Build";
  if (saving.share && *saving.share <= -unseen_share) {
    if (layout.economics.saving_over_separate) lead = "If the parts must share a die, build";
    if (layout.economics.saving_over_current) lead = "If today's die must be replaced, build";
  }
  std::string text = fmt::format("{} {}: ", lead, named(result, choice.index, units));
  if (choice.of_first != shop::Drawback::none)
    text += fmt::format("#1 {}, and ", drawback_text(choice.of_first));
  std::string why = merit(result, choice, units);
  if (choice.of_first != shop::Drawback::none && why.starts_with("it "))
    why.replace(0, 2, "this one");
  text += why;
  std::string saves = saving_clause(layout, units);
  if (choice.index != choice.first_sound && !saves.empty()) saves.insert(saves.find(' ', 2), " it");
  text += saves;
  if (choice.own != shop::Drawback::none) text += fmt::format("; it {}", drawback_text(choice.own));
  return text + ".";
}

std::vector<Fact> order_facts(const StripResult& result, const StripLayout& layout,
                              const ShopUnits& units) {
  const Economics& figures = layout.economics;
  const std::optional<double> volume = result.settings.costing.volume;
  std::vector<Fact> facts;
  if (figures.press_force)
    facts.push_back({"Press needed", units.force().text(*figures.press_force)});
  if (figures.stock_mass || figures.sheets) {
    std::string stock = figures.stock_mass ? units.mass_text(*figures.stock_mass) : "";
    if (const std::optional<double> count = figures.sheets ? figures.sheets : figures.coils) {
      stock += fmt::format("{}{} {}{}", stock.empty() ? "" : " in ", grouped(*count),
                           figures.sheets ? "sheet" : "coil", *count == 1 ? "" : "s");
    }
    facts.push_back({"Stock to buy", stock});
  }
  if (figures.total_cost)
    facts.push_back({"Its cost, less scrap", units.total_text(*figures.total_cost)});
  if (figures.full_cost && volume)
    facts.push_back({"Full cost of the order", units.total_text(*figures.full_cost * *volume)});
  return facts;
}

std::vector<std::string> break_even_sentences(const StripResult& result, const ShopUnits& units) {
  // Of the layouts that share a die's price, the one that pays soonest without a drawback.
  const auto standing = [&](std::size_t i) {
    return std::pair(!shop::drawbacks(result.layouts[i], result).empty(),
                     result.layouts[i].economics.break_even_volume);
  };
  std::map<double, std::size_t> by_price;
  for (std::size_t i = 0; i < result.layouts.size(); ++i) {
    const Economics& figures = result.layouts[i].economics;
    if (!figures.break_even_volume || !figures.die_price) continue;
    std::size_t& soonest = by_price.try_emplace(*figures.die_price, i).first->second;
    if (standing(i) < standing(soonest)) soonest = i;
  }
  std::vector<std::string> sentences;
  for (const auto& [price, index] : by_price) {
    const StripLayout& layout = result.layouts[index];
    sentences.push_back(fmt::format(
        "The dearer die of {}, pays from {} {}s on.", named(result, index, units),
        grouped(std::ceil(*layout.economics.break_even_volume)), unit_of_output(layout)));
  }
  if (const auto payback = payback_sentence(result)) sentences.push_back(*payback);
  return sentences;
}

}  // namespace rasternest::report

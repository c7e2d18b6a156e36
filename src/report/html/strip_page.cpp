#include <fmt/core.h>

#include "report/assets.hpp"
#include "report/html/html.hpp"
#include "report/picture/scenes.hpp"
#include "report/text/part_figures.hpp"
#include "report/text/strip_advice.hpp"
#include "report/text/strip_settings.hpp"
#include "report/text/strip_table.hpp"
#include "report/text/strip_words.hpp"

namespace rasternest::report {
namespace {

/// What a reader who goes no further should know.
std::vector<Fact> strip_headline(const StripResult& result, const StripLayout& layout,
                                 const ShopUnits& units) {
  std::vector<Fact> facts{
      {"Recommended", layout_title(layout)},
      {utilization_title(layout), in_percent().text(ranking_utilization(layout))},
      {"Pitch × strip width", size_text(layout.pitch, layout.strip_width, units.length)}};
  const LeadingSaving saving = leading_saving(layout.economics);
  if (saving.share)
    facts.push_back(
        {fmt::format("Saving against {}", saving.against), in_percent().text(*saving.share)});
  if (saving.money) facts.push_back({"That is, on the order", units.total_text(*saving.money)});
  for (Fact& fact : order_facts(result, layout, units)) facts.push_back(std::move(fact));
  return facts;
}

std::string layout_card(const StripResult& result, const StripLayout& layout, std::size_t rank,
                        const ShopUnits& units) {
  std::vector<std::string> notes = layout.notes;
  if (const std::string bound = bound_sentence(result.parts, layout, units.length); !bound.empty())
    notes.insert(notes.begin(), "Proved: " + bound + " with this type of layout.");
  std::string title = fmt::format("{}. {}", rank, layout_title(layout));
  if (layout.coil && result.settings.stock.coil_widths.size() > 1)
    title += " from a coil of " + length_in(units.length).text(layout.coil->width);
  return html_card(
      {title, in_percent().text(ranking_utilization(layout))}, layout_meaning(layout.type),
      strip_scene(result, layout, units, Captions::left_out), fmt::format("layout{}", rank),
      html_facts(layout_facts(layout, units), "facts") + html_list(notes, "notes"));
}

}  // namespace

std::string strip_page(const StripResult& result, const ShopUnits& units) {
  const StripView view(result, units, Detail::distinct);
  const std::vector<StripLayout> layouts = ranked_layouts(result);
  const std::size_t chosen = view.rows()[view.recommended_row()];
  const auto card = [&](std::size_t i) { return layout_card(result, layouts[i], i + 1, units); };

  std::string html = html_advice(recommendation(result, units));
  html += html_facts(strip_headline(result, layouts[chosen], units), "headline");
  html += html_list(result.warnings, "warnings") + card(chosen);
  html += html_section("Ranking", table_html(view.ranking(), view.recommended_row()) +
                                      html_list(table_notes(result, view, units), "notes"));
  for (const TitledTable& more : view.details())
    html += html_section(more.title, table_html(more.table, view.recommended_row()));
  html += html_paragraph(pressure_note(result));
  std::string explorer = explorer_html(result, units.length);
  if (!explorer.empty() && result.settings.carrier.place) {
    explorer += html_paragraph(
        "The curve has only layouts whose ties fit as they are. Where it plunges, a better layout "
        "may be had by opening the gaps for them.");
  }
  html += html_section("Utilization against angle", explorer);

  std::string others;
  std::string runners_up;
  for (const std::size_t i : view.rows()) {
    if (i != chosen) (i < result.layouts.size() ? others : runners_up) += card(i);
  }
  html += html_section("The other layouts", others) + html_section("Runners-up", runners_up);
  std::string parts;
  for (const Part& part : result.parts) parts += html_paragraph(part_line(part, units.length));
  html += html_section("Settings", parts + html_facts(setting_facts(result, units), "settings"));
  return html_page(parts_title(result.parts), "Strip layout report", html, assets::explorer_js);
}

}  // namespace rasternest::report

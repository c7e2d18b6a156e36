#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "base/words.hpp"
#include "batch/outputs.hpp"
#include "report/escape.hpp"
#include "report/html/html.hpp"

namespace rasternest::batch {
namespace {

using report::markup_text;

constexpr const char* overview_style = R"(<style>
body { max-width: 1320px; }
th button { all: unset; display: block; width: 100%; cursor: pointer; }
th button:hover, th button:focus-visible, th[aria-sort] { color: var(--accent); }
th[aria-sort=ascending] small::after { content: " ▲"; }
th[aria-sort=descending] small::after { content: " ▼"; }
td { vertical-align: top; }
td.words { min-width: 9rem; white-space: normal; overflow-wrap: anywhere; }
td small, details { display: block; color: var(--muted); font-size: 0.8rem; }
td span { white-space: nowrap; }
details { max-width: 22rem; }
summary { color: #a85a00; cursor: pointer; }
td img { display: block; width: 150px; height: 70px; object-fit: contain; }
</style>
)";

/// Empty cells go last in either direction.
constexpr const char* sorting_script = R"(
for (const { parentNode: head } of document.querySelectorAll("th > button")) {
  head.addEventListener("click", () => {
    const numeric = head.classList.contains("number");
    const was = head.getAttribute("aria-sort");
    const sign = (was ? was === "ascending" : numeric) ? -1 : 1;
    for (const other of head.parentNode.cells) other.removeAttribute("aria-sort");
    head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const body = head.closest("table").tBodies[0];
    const collator = new Intl.Collator(undefined, { numeric: true });
    const order = numeric ? (a, b) => a - b : collator.compare;
    const rows = [...body.rows].map((row) => [row.cells[head.cellIndex].firstChild?.data ?? "", row]);
    rows.sort(([a], [b]) => (a === "" || b === "" ? (a === "") - (b === "") : sign * order(a, b)));
    body.replaceChildren();
    for (const [, row] of rows) body.append(row);
  });
})";

/// A link from the page to a picture, which holds as long as they are moved together.
std::string picture_link(const std::string& picture, const std::string& page) {
  const std::filesystem::path folder = std::filesystem::path(destination(page)).parent_path();
  std::string link;
  for (const char c :
       std::filesystem::path(destination(picture)).lexically_relative(folder).string()) {
    const bool plain =
        (c >= '-' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
    link += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return link;
}

/// The columns that some part fills.
report::Table overview_columns(const Results& results, const std::vector<const Entry*>& parts) {
  const std::vector<std::string> keys{"picture",      "part",    "layout",      "parts_per_stroke",
                                      "angle",        "pitch",   "strip_width", "coil_width",
                                      "utilization",  "saving",  "cost",        "full_cost",
                                      "total_saving", "currency"};
  std::vector<std::optional<report::Column>> filled(keys.size());
  for (const Entry* entry : parts) {
    const report::Table row = recommended_row(results.rows(*entry));
    for (std::size_t i = 0; i < keys.size(); ++i) {
      const report::Column& column = column_of(row, keys[i]);
      if (!filled[i] &&
          (column.quantity ? column.numbers[0].has_value() : !column.texts[0].empty()))
        filled[i] = column;
    }
  }
  report::Table columns;
  for (std::optional<report::Column>& column : filled) {
    if (column) columns.push_back(std::move(*column));
  }
  return columns;
}

std::string table_start(const report::Table& columns) {
  std::string html = "<div class=\"table\"><table>\n<thead><tr>";
  for (const report::Column& column : columns) {
    const std::string title = fmt::format("{}<small>{}</small>", column.title,
                                          column.quantity ? column.quantity->unit : "");
    html += fmt::format("<th scope=\"col\"{}>{}</th>", report::html_class(column),
                        column.key == "picture" ? title : "<button>" + title + "</button>");
  }
  return html + "</tr></thead>\n<tbody>\n";
}

constexpr const char* table_end = "</tbody></table></div>\n</section>\n";

std::string part_cell(const PartRows& rows) {
  std::string html = fmt::format("{}<small>{}</small>", markup_text(rows.text("part")),
                                 markup_text(rows.text("source")));
  if (rows.warnings.empty()) return html;
  html += fmt::format("<details><summary>{}</summary>", counted(rows.warnings.size(), "warning"));
  for (const std::string& warning : rows.warnings) html += report::html_paragraph(warning);
  return html + "</details>";
}

std::string layout_cell(const PartRows& rows) {
  std::string others;
  constexpr std::size_t most_named = 5;
  for (std::size_t i = 0; i < std::min(rows.count, most_named); ++i) {
    if (i == rows.recommended) continue;
    others += fmt::format("{}<span>{} {} %</span>", others.empty() ? "" : ", ",
                          markup_text(rows.text("layout", i)), rows.shown(rows.yield_key(), i));
  }
  const std::string notes = rows.is_of_release_1_0
                                ? "Ranked first by release 1.0, which recommended no layout."
                                : rows.text("notes", rows.recommended);
  return fmt::format(
      "{}<small>{}</small>{}", markup_text(rows.text("layout", rows.recommended)), others,
      notes.empty()
          ? ""
          : "<details><summary>Note</summary>" + report::html_paragraph(notes) + "</details>");
}

std::string overview_row(const PartRows& rows, const report::Table& columns,
                         const std::string& page) {
  const report::Table row = recommended_row(rows);
  std::string html = "<tr>";
  for (const report::Column& column : columns) {
    if (column.quantity) {
      const std::optional<double> number = column_of(row, column.key).numbers.front();
      html += fmt::format("<td{}>{}</td>", report::html_class(column),
                          number ? column.quantity->number(*number) : "");
    } else if (column.key == "picture") {
      html +=
          fmt::format(R"(<td><a href="{0}"><img src="{0}" loading="lazy" alt="Layout"></a></td>)",
                      picture_link(rows.text("picture", rows.recommended), page));
    } else {
      const std::string cell = column.key == "part"     ? part_cell(rows)
                               : column.key == "layout" ? layout_cell(rows)
                                                        : markup_text(rows.text(column.key));
      html += "<td class=\"words\">" + cell + "</td>";
    }
  }
  return html + "</tr>\n";
}

std::string headline(const Results& results, const std::vector<const Entry*>& parts) {
  std::vector<report::Fact> facts{{"Parts laid out", std::to_string(parts.size())}};
  if (parts.size() < results.entries.size())
    facts.push_back(
        {"Failed, listed at the end", std::to_string(results.entries.size() - parts.size())});
  double shares = 0;
  std::size_t compared = 0, of_release_1_0 = 0;
  std::map<std::string, double> money;  // By currency.
  for (const Entry* entry : parts) {
    const PartRows rows = results.rows(*entry);
    shares += entry->share_saved;
    if (rows.number(rows.saving_key(), rows.recommended)) ++compared;
    if (rows.is_of_release_1_0) ++of_release_1_0;
    if (entry->money_saved) money[rows.text("currency")] += *entry->money_saved;
  }
  if (compared > 0) {
    facts.push_back({"Mean saving of stock",
                     report::in_percent().text(shares / static_cast<double>(compared))});
  }
  for (const auto& [currency, sum] : money)
    facts.push_back({"Total saving", report::ShopUnits{.currency = currency}.total_text(sum)});
  if (of_release_1_0 > 0)
    facts.push_back({"Kept from release 1.0, with no saving", std::to_string(of_release_1_0)});
  return report::html_facts(facts, "headline");
}

void write_failures(const Results& results, const Sink& sink) {
  const report::Table columns{{"part", "Part"}, {"error", "Reason"}};
  sink("<section>\n<h2>Failed parts</h2>\n" + table_start(columns));
  for (const Entry& entry : results.entries) {
    if (entry.failed()) sink(overview_row(results.rows(entry), columns, ""));
  }
  sink(table_end);
}

}  // namespace

void write_overview(const Results& results, const std::string& path, const std::string& date,
                    const Sink& sink) {
  // The page is cut open at a marker, so that the rows can stream through it.
  const std::string marker = "<!-- rows -->";
  const std::string page =
      report::dated(report::html_page(counted(results.entries.size(), "part"), "Batch overview",
                                      marker, sorting_script),
                    date);
  const std::size_t cut = page.find(marker);
  const std::vector<const Entry*> parts = by_saving(results.entries);
  sink(page.substr(0, cut) + overview_style +
       report::html_advice(parts.empty() ? "No part was laid out." : about_recommendations) +
       headline(results, parts));
  if (!parts.empty()) {
    const report::Table columns = overview_columns(results, parts);
    sink("<section>\n<h2>Recommended layouts, largest saving first</h2>\n" +
         report::html_paragraph("Click a heading to sort by it.") + table_start(columns));
    for (const Entry* entry : parts) sink(overview_row(results.rows(*entry), columns, path));
    sink(table_end);
  }
  if (parts.size() < results.entries.size()) write_failures(results, sink);
  sink(page.substr(cut + marker.size()));
}

}  // namespace rasternest::batch

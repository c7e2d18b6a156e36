#include "batch/rows.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "report/text/strip_table.hpp"

namespace rasternest::batch {
namespace {

using report::Json;

Json row_start(const Label& label, const char* status) {
  return {{"source", label.source}, {"part", label.name}, {"status", status}};
}

void add_cell(const report::Column& column, std::size_t i, Json& row) {
  if (!column.quantity) {
    if (!column.texts[i].empty() && !row.contains(column.key)) row[column.key] = column.texts[i];
  } else if (const std::optional<double> number = column.numbers[i]) {
    const bool whole =
        column.quantity->decimals == 0 && column.quantity->unit.empty() && std::abs(*number) < 1e15;
    row[column.key] = whole ? Json(std::llround(*number)) : Json(*number);
  }
}

}  // namespace

std::string one_line(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string solved_rows(const Label& label, const StripResult& result, const std::string& picture) {
  const report::Table table = report::strip_table(result, report::shop_units(result, {}));
  const StripSettings& settings = result.settings;
  Json rows = Json::array();
  for (const StripLayout& layout : report::ranked_layouts(result)) {
    Json row = row_start(label, "ok");
    for (const report::Column& column : table) add_cell(column, rows.size(), row);
    if (!result.baselines.empty())
      row["baseline_utilization"] = report::ranking_utilization(result.baselines.front());
    if (settings.thickness) row["thickness"] = *settings.thickness;
    if (!settings.costing.material.empty()) row["material"] = settings.costing.material;
    if (settings.costing.volume) row["volume"] = *settings.costing.volume;
    if (!picture.empty() && rows.size() == result.recommended) row["picture"] = picture;
    row["placements"] = report::json_of(layout).at("placements");
    if (!result.warnings.empty()) row["warnings"] = result.warnings;
    rows.push_back(std::move(row));
  }
  return one_line(rows);
}

std::string failed_row(const Label& label, const std::string& reason) {
  Json row = row_start(label, "failed");
  row["error"] = reason;
  return "[" + one_line(row) + "]";
}

std::vector<std::string> json_lines(const std::string& rows) {
  std::vector<std::string> lines;
  for (const Json& row : Json::parse(rows)) lines.push_back(one_line(row));
  return lines;
}

report::Table empty_table(const report::ShopUnits& units) {
  report::Table table{{"source", "File"}, {"part", "Part"}, {"status", "Status"}};
  for (report::Column& column : report::strip_table({}, units)) {
    if (column.key != "part") table.push_back(std::move(column));
  }
  // Scripts may count columns, so those that were added later come after these.
  const auto last = std::find_if(table.begin(), table.end(), [](const report::Column& column) {
    return column.key == report::last_first_release_key;
  });
  table.insert(last + 1, {{"baseline_utilization", "As drawn", report::in_percent()},
                          {"thickness", "Thickness", report::length_in(units.length)},
                          {"material", "Material"},
                          {"volume", "Volume", report::as_count()},
                          {"picture", "Picture"},
                          {"warnings", "Warnings"},
                          {"error", "Reason"}});
  return table;
}

PartRows::PartRows(const std::string& rows, const report::ShopUnits& units)
    : table(empty_table(units)) {
  const Json parsed = Json::parse(rows);
  count = parsed.size();
  for (std::size_t i = 0; i < count; ++i) {
    if (parsed[i].contains("recommended")) recommended = i;
  }
  is_of_release_1_0 = !parsed[recommended].contains("recommended") && !parsed[0].contains("error");
  warnings = parsed.at(0).value("warnings", std::vector<std::string>{});
  for (report::Column& column : table) {
    for (const Json& row : parsed) {
      const auto cell = row.find(column.key);
      if (column.quantity) {
        const bool filled = cell != row.end() && cell->is_number();
        column.numbers.push_back(filled ? std::optional(cell->get<double>()) : std::nullopt);
      } else if (column.key == "warnings") {
        column.texts.push_back(fmt::format("{}", fmt::join(warnings, " | ")));
      } else {
        column.texts.push_back(cell != row.end() ? cell->get<std::string>() : "");
      }
    }
  }
}

const report::Column& column_of(const report::Table& table, const std::string& key) {
  const auto found = std::find_if(table.begin(), table.end(),
                                  [&](const report::Column& c) { return c.key == key; });
  return table.at(found - table.begin());
}

const std::string& PartRows::text(const std::string& key, std::size_t row) const {
  return column(key).texts.at(row);
}

std::optional<double> PartRows::number(const std::string& key, std::size_t row) const {
  return column(key).numbers.at(row);
}

std::string PartRows::shown(const std::string& key, std::size_t row) const {
  const std::optional<double> value = number(key, row);
  return value ? column(key).quantity->number(*value) : "";
}

}  // namespace rasternest::batch

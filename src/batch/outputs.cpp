#include "batch/outputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/words.hpp"
#include "rasternest/device_report.hpp"
#include "rasternest/error.hpp"
#include "report/data/json_fields.hpp"
#include "report/escape.hpp"

namespace rasternest::batch {
namespace {

/// How many failures, warnings and leading parts a terminal is shown.
constexpr std::size_t few = 10;

std::string extension_of(const std::string& path) {
  return lowered(path.substr(std::min(path.rfind('.'), path.size())));
}

void write_csv(const Results& results, const Sink& sink) {
  const std::string header = report::table_csv(empty_table(results.units));
  sink(header);
  for (const Entry& entry : results.entries) {
    const std::string csv = report::table_csv(results.rows(entry).table);
    sink(std::string_view(csv).substr(csv.find('\n') + 1));
  }
}

void write_json_lines(const Results& results, const Sink& sink) {
  for (const Entry& entry : results.entries) {
    for (const std::string& line : json_lines(results.journal.read(entry.rows))) sink(line + "\n");
  }
}

void write_json(const Results& results, const Sink& sink) {
  sink(fmt::format(R"({{"format": "{}", "version": {}, "kind": "batch", "units": "mm", "rows": [)",
                   report::result_format, report::result_version));
  const char* separator = "\n";
  for (const Entry& entry : results.entries) {
    for (const std::string& line : json_lines(results.journal.read(entry.rows))) {
      sink(std::exchange(separator, ",\n") + line);
    }
  }
  sink("\n]");
  if (results.stats != nullptr) sink(R"(, "stats": )" + render(*results.stats, Format::json));
  sink("}\n");
}

/// The recommended layouts of some parts, one a row.
report::Table recommended_layouts(const Results& results, const std::vector<const Entry*>& parts) {
  constexpr std::size_t longest_text = 32;
  report::Table table = recommended_row(results.rows(*parts.front()));
  for (std::size_t next = 1; next < parts.size(); ++next) {
    const report::Table row = recommended_row(results.rows(*parts[next]));
    for (std::size_t i = 0; i < table.size(); ++i) {
      if (table[i].quantity) table[i].numbers.push_back(row[i].numbers.front());
      if (!table[i].quantity) table[i].texts.push_back(row[i].texts.front());
    }
  }
  for (report::Column& column : table) {
    for (std::string& text : column.texts) text = shortened(text, longest_text);
  }
  return report::filled_columns(
      table, {"part", "layout", "parts_per_stroke", "angle", "pitch", "strip_width", "utilization",
              "saving", "total_saving", "currency"});
}

/// Every part if the terminal is all there is, and otherwise the few that save most.
void print_table(const Results& results, const BatchOutput& output) {
  constexpr std::size_t page = 500;
  std::vector<const Entry*> parts = by_saving(results.entries);
  if (!parts.empty()) output.print(wrapped_text("", about_recommendations) + "\n");
  if (!output.files.empty() && parts.size() > few) {
    parts.resize(few);
    output.print(fmt::format("The {} largest savings\n\n", few));
  }
  for (std::size_t first = 0; first < parts.size(); first += page) {
    const std::vector<const Entry*> some(parts.begin() + first,
                                         parts.begin() + std::min(first + page, parts.size()));
    output.print((first > 0 ? "\n" : "") + report::table_text(recommended_layouts(results, some)));
  }
  if (!output.files.empty()) return;
  for (const Entry& entry : results.entries) {
    if (!entry.failed()) continue;
    const PartRows rows = results.rows(entry);
    output.print(printable(rows.text("part") + " failed: " + rows.text("error")) + "\n");
  }
}

}  // namespace

report::Table recommended_row(const PartRows& rows) {
  report::Table row = rows.table;
  for (report::Column& column : row) {
    std::string source = column.key;
    if (column.key == "utilization") source = rows.yield_key();
    if (column.key == "saving") source = rows.saving_key();
    if (column.key == "total_saving") source = "total_" + rows.saving_key();
    if (column.key == "saving") column.title = "Saving";
    if (column.quantity) {
      column.numbers = {rows.number(source, rows.recommended)};
    } else {
      column.texts = {rows.text(source, rows.recommended)};
    }
  }
  return row;
}

void check_extensions(const BatchOutput& output) {
  for (const std::string& path : output.files) {
    const std::string extension = extension_of(path);
    if (extension == ".csv" || extension == ".jsonl" || extension == ".json" ||
        extension == ".html")
      continue;
    throw Error(
        ErrorKind::bad_input,
        "'" + path + "' must end in .csv, .jsonl, .json or .html; for pictures give --pictures");
  }
}

void write_files(const Results& results, const BatchOutput& output) {
  for (const std::string& path : output.files) {
    write_in_pieces(path, [&](const Sink& sink) {
      const std::string extension = extension_of(path);
      if (extension == ".csv") write_csv(results, sink);
      if (extension == ".jsonl") write_json_lines(results, sink);
      if (extension == ".json") write_json(results, sink);
      if (extension == ".html") write_overview(results, path, output.date, sink);
    });
  }
}

void print_results(const Results& results, const BatchOutput& output) {
  if (!output.print) return;
  output.json ? write_json(results, output.print) : print_table(results, output);
}

BatchSummary summarize(const Results& results) {
  BatchSummary summary{.parts = results.entries.size()};
  std::vector<std::size_t> counts;
  std::vector<std::string> first_parts;
  std::size_t of_release_1_0 = 0;
  std::size_t unlisted = 0;
  for (const Entry& entry : results.entries) {
    const PartRows rows = results.rows(entry);
    if (rows.is_of_release_1_0) ++of_release_1_0;
    if (entry.failed() && ++summary.failed <= few) {
      const std::string& reason = rows.text("error");
      const bool named = reason.find(rows.text("source")) != std::string::npos;
      summary.failures.push_back(named ? reason : rows.text("source") + ": " + reason);
    }
    for (const std::string& warning : rows.warnings) {
      const std::size_t at = std::find(summary.warnings.begin(), summary.warnings.end(), warning) -
                             summary.warnings.begin();
      if (at == counts.size() && at < few) {
        summary.warnings.push_back(warning);
        first_parts.push_back(rows.text("part"));
        counts.push_back(0);
      }
      ++(at < counts.size() ? counts[at] : unlisted);
    }
  }
  for (std::size_t i = 0; i < counts.size(); ++i) {
    summary.warnings[i] +=
        fmt::format(" ({})", counts[i] == 1 ? first_parts[i] : counted(counts[i], "part"));
  }
  if (unlisted > 0) {
    summary.warnings.push_back(
        fmt::format("and {}; -o rows.csv lists them all", counted(unlisted, "more warning")));
  }
  if (of_release_1_0 > 0) {
    summary.warnings.push_back(fmt::format(
        "release 1.0 made the rows of {}, so they recommend no layout and give no saving over "
        "one-up; the first row stands in, and a run without --resume makes them anew",
        counted(of_release_1_0, "part")));
  }
  return summary;
}

}  // namespace rasternest::batch

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/refuse.hpp"
#include "report/data/json.hpp"
#include "report/data/npy.hpp"
#include "report/sweep/sweep.hpp"
#include "settings/names.hpp"

namespace rasternest::report {
namespace {

/// A table takes ten times the memory of its text, so rows are written this many at a time.
constexpr std::size_t rows_at_a_time = 4096;
/// More than the ten numbers of a step take in JSON.
constexpr std::size_t most_json_bytes_a_step = 256;

struct PointRow {
  const AngleSweep* sweep;
  SweepStep step;

  /// Nothing where there is no layout, or no second blank to measure.
  [[nodiscard]] std::optional<double> of_layout(double SweepPoint::*member) const {
    return step.best.pitch > 0 ? std::optional(step.best.*member) : std::nullopt;
  }
  [[nodiscard]] std::optional<double> of_second(double SweepPoint::*member) const {
    return shop::traits(sweep->type).has_second() ? of_layout(member) : std::nullopt;
  }
};

/// Collects rows as the text of a CSV file or the bytes of a .npy file.
class RowWriter {
 public:
  RowWriter(Format format, Unit unit, bool with_bounds, const std::vector<std::size_t>& shape)
      : format_(format),
        unit_(unit),
        with_bounds_(with_bounds),
        bytes_(format == Format::npy ? npy_header(table(), shape) : table_csv(table())) {}

  void add(const PointRow& row) {
    rows_.push_back(row);
    if (rows_.size() == rows_at_a_time) flush();
  }
  std::string finished() && {
    flush();
    return std::move(bytes_);
  }

 private:
  [[nodiscard]] Table table() const {
    using Row = const PointRow&;
    const Quantity length = length_in(unit_);
    TableOf<PointRow> t{rows_};
    t.texts("layout", "", [](Row r) { return name_of(r.sweep->type); });
    t.numbers("coil_width", "", length, [](Row r) { return r.sweep->coil_width; });
    t.numbers("angle", "", in_degrees(), [](Row r) { return r.step.best.angle; });
    t.numbers("utilization", "", in_percent(), [](Row r) { return r.step.reachable(); });
    if (with_bounds_) {
      t.numbers("upper_bound", "", in_percent(), [](Row r) { return r.step.upper_bound; });
    }
    t.numbers("pitch", "", length, [](Row r) { return r.of_layout(&SweepPoint::pitch); });
    t.numbers("strip_width", "", length,
              [](Row r) { return r.of_layout(&SweepPoint::strip_width); });
    t.numbers("offset", "", length, [](Row r) { return r.of_second(&SweepPoint::offset); });
    t.numbers("shift", "", length, [](Row r) { return r.of_second(&SweepPoint::shift); });
    t.numbers("second_angle", "", in_degrees(),
              [](Row r) { return r.of_second(&SweepPoint::second_angle); });
    t.numbers("allowed", "", as_count(), [](Row r) { return r.step.best.allowed ? 1 : 0; });
    t.numbers("if_allowed", "", in_percent(), [](Row r) { return r.step.best.utilization; });
    return t.table;
  }

  void flush() {
    if (format_ == Format::npy) {
      bytes_ += npy_records(table());
    } else {
      const std::string text = table_csv(table());
      bytes_.append(text, text.find('\n') + 1);
    }
    rows_.clear();
  }

  Format format_;
  Unit unit_;
  bool with_bounds_;
  std::vector<PointRow> rows_;
  std::string bytes_;
};

std::size_t count_of_steps(const SweepResult& result) {
  std::size_t count = 0;
  for (const AngleSweep& sweep : result.sweeps) count += sweep.steps.size();
  return count;
}

Json peak_json(const SweepPeak& peak) {
  Json json = json_of(peak.layout);
  json["angle"] = peak.place.angle;
  if (shop::traits(peak.layout.type).has_second()) {
    json["second_angle"] = peak.place.second_angle;
    json["offset"] = peak.place.offset;
  }
  json["within_tenth"] = Json::array({peak.within_tenth.from, peak.within_tenth.to});
  json["within_half"] = Json::array({peak.within_half.from, peak.within_half.to});
  return json;
}

Json map_json(const AngleSweep& sweep) {
  const SweepMap& map = sweep.map;
  Json rows = Json::array();
  for (std::size_t i = 0; i < map.points.size(); ++i) {
    if (i % map.angles.size() == 0) rows.push_back(Json::array());
    rows.back().push_back(SweepStep{map.points[i]}.reachable());
  }
  const char* levels = shop::traits(sweep.type).mixes_parts() ? "second_angles" : "offsets";
  return {{"angles", map.angles}, {levels, map.levels}, {"utilization", std::move(rows)}};
}

/// Only one list at a time is held as JSON values, since all of them may be millions.
void append_sweep(std::string& text, const AngleSweep& sweep) {
  const std::string line_start = "\n    ";
  Json json{{"type", name_of(sweep.type)}};
  if (sweep.coil_width) json["coil_width"] = *sweep.coil_width;
  json["period"] = sweep.period;
  for (const SweepPeak& peak : sweep.peaks) json["peaks"].push_back(peak_json(peak));
  if (!sweep.map.points.empty()) json["map"] = map_json(sweep);
  append_json(text, json, line_start);
  text.erase(text.rfind(line_start + "}"));
  const auto add_list = [&](const char* key, const auto& value_of) {
    Json::array_t list;
    list.reserve(sweep.steps.size());
    for (const SweepStep& step : sweep.steps) list.emplace_back(value_of(step));
    text += "," + line_start + "  \"" + key + "\": ";
    append_json(text, Json(std::move(list)), line_start + "  ");
  };
  using Step = const SweepStep&;
  add_list("angles", [](Step s) { return s.best.angle; });
  add_list("utilization", [](Step s) { return s.reachable(); });
  add_list("upper_bound", [](Step s) { return s.upper_bound; });
  add_list("pitch", [](Step s) { return s.best.pitch; });
  add_list("strip_width", [](Step s) { return s.best.strip_width; });
  if (shop::traits(sweep.type).has_second()) {
    add_list("offset", [](Step s) { return s.best.offset; });
    add_list("shift", [](Step s) { return s.best.shift; });
    add_list("second_angle", [](Step s) { return s.best.second_angle; });
  }
  if (!std::all_of(sweep.steps.begin(), sweep.steps.end(), [](Step s) { return s.best.allowed; })) {
    add_list("allowed", [](Step s) { return s.best.allowed; });
    add_list("if_allowed", [](Step s) { return s.best.utilization; });
  }
  text += line_start + "}";
}

}  // namespace

std::string sweep_json(const SweepResult& result) {
  Json head = result_header("sweep");
  for (const Part& part : result.parts) head["parts"].push_back(json_of(part));
  head["settings"] = json_of(result.settings);
  add_derived_settings(head["settings"], result.sweeps.front().peaks.front().layout);
  head["backend"] = result.backend;
  head["warnings"] = result.warnings;
  std::string text = json_text(head);
  text.replace(text.rfind("\n}"), std::string::npos, ",\n  \"sweeps\": [");
  // A text that grew would be held twice while it moved. Room that stays unused takes no memory.
  text.reserve(text.size() + most_json_bytes_a_step * count_of_steps(result));
  for (const AngleSweep& sweep : result.sweeps) {
    text += &sweep == &result.sweeps.front() ? "\n    " : ",\n    ";
    append_sweep(text, sweep);
  }
  text += "\n  ]\n}\n";
  return text;
}

std::string step_rows(const SweepResult& result, Format format, Unit unit) {
  RowWriter writer(format, unit, true, {count_of_steps(result)});
  for (const AngleSweep& sweep : result.sweeps) {
    for (const SweepStep& step : sweep.steps) writer.add({&sweep, step});
  }
  return std::move(writer).finished();
}

std::string map_rows(const SweepResult& result, Format format, Unit unit) {
  std::vector<std::size_t> shape;
  for (const AngleSweep& sweep : result.sweeps) {
    const SweepMap& map = sweep.map;
    if (map.points.empty()) continue;
    if (shape.empty()) shape = {0, map.levels.size(), map.angles.size()};
    if (shape[1] != map.levels.size() || shape[2] != map.angles.size()) {
      refuse("the maps of one result must be of one size");
    }
    ++shape[0];
  }
  RowWriter writer(format, unit, false, shape);
  for (const AngleSweep& sweep : result.sweeps) {
    for (const SweepPoint& point : sweep.map.points) writer.add({&sweep, {point}});
  }
  return std::move(writer).finished();
}

}  // namespace rasternest::report

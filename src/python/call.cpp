#include "python/call.hpp"

#include <chrono>
#include <filesystem>
#include <utility>

#include "base/refuse.hpp"

namespace rasternest::python {

void Call::prepare(const Keywords& keywords, std::vector<Input> inputs) {
  const settings::Groups all = groups();
  assign_keywords(keywords, all, warnings);
  check_together(keywords, all);
  inputs_ = std::move(inputs);
}

Outcome Call::run() {
  Stats stats;
  compute_.stop = [this] { return is_stopped.load(std::memory_order_relaxed); };
  compute_.stats = wants_stats_ ? &stats : nullptr;
  const auto start = std::chrono::steady_clock::now();
  Result result = solve();
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
  Outcome outcome = outcome_of(std::move(result));
  outcome.seconds = spent.count();
  if (wants_stats_) outcome.stats = stats;
  return outcome;
}

Outcome Call::outcome_of(Result result) {
  std::vector<std::string>& all = warnings_of(result);
  all.insert(all.begin(), warnings.begin(), warnings.end());
  return {std::move(result), files_};
}

settings::Groups Call::usual_groups() {
  settings::Groups computing = settings::of(compute_);
  computing.back().settings.push_back(switch_keyword(
      "stats", wants_stats_, "Count the search's work and time, as the result's stats"));
  return reading_keywords(reading_) + std::move(computing);
}

ReadOptions Call::reading_for(const Input& input) {
  ReadOptions reading = reading_;
  if (!input.keywords.empty()) assign_keywords(input.keywords, reading_keywords(reading), warnings);
  return reading;
}

Drawing Call::drawing_of(const Input& input, bool with_flaws) {
  const bool is_in_memory = !input.json.empty();
  if (!is_in_memory) note_file(input.source);
  const ReadOptions reading = reading_for(input);
  Drawing drawing = (with_flaws ? inspect_loaded : read_loaded)(
      is_in_memory ? LoadedSource{input.source, input.json} : load_source(input.source), reading);
  std::vector<Part*> found;
  found.reserve(drawing.parts.size());
  for (Part& part : drawing.parts) {
    // The reader's own note would speak of a JSON file, which the user never saw.
    if (is_in_memory && !reading.units) drawing.unit_note = part.unit_note = "mm, as given";
    found.push_back(&part);
  }
  rename_parts(input, found);
  append(warnings, std::exchange(drawing.warnings, {}));
  return drawing;
}

std::vector<Part> Call::parts() {
  std::vector<Part> all;
  for (const Input& input : inputs_) {
    Drawing drawing = drawing_of(input);
    if (drawing.parts.size() > 1) {
      refuse("{0} holds {1} parts; pick one by its number, as in '{0}#1', or from inspect().parts",
             drawing.source, drawing.parts.size());
    }
    all.push_back(std::move(drawing.parts.front()));
  }
  return all;
}

void Call::note_file(const std::string& path) {
  std::error_code unknown;
  files_.push_back(std::filesystem::absolute(path, unknown).string());
}

void rename_parts(const Input& input, const std::vector<Part*>& parts) {
  for (std::size_t i = 0; i < parts.size() && !input.name.empty(); ++i) {
    parts[i]->name = parts.size() == 1 ? input.name : fmt::format("{}#{}", input.name, i + 1);
  }
}

}  // namespace rasternest::python

#include "python/batch_call.hpp"

#include <algorithm>

#include "base/refuse.hpp"
#include "base/words.hpp"

namespace rasternest::python {
namespace {

/// A chunk ends early once it holds this much, so that large drawings do not swamp a scheduler.
constexpr std::size_t ample_chunk_bytes = std::size_t{8} << 20;

/// Adds to the warnings what the command prints after a batch.
BatchRows summed_up(BatchRows rows) {
  const BatchSummary summary = write_batch(rows, {});
  append(rows.warnings, summary.warnings);
  if (summary.failed > 0) {
    rows.warnings.push_back(fmt::format("{} of {} failed, as the result's failures tell; first {}",
                                        summary.failed, counted(summary.parts, "part"),
                                        summary.failures.at(0)));
  }
  return rows;
}

}  // namespace

settings::Groups BatchCall::groups() { return settings::of(settings_) + usual_groups(); }

settings::Groups BatchCall::input_groups() {
  return settings::of(settings_) + reading_keywords(reading_);
}

void BatchCall::add_list(const Input& input) {
  BatchJob job{input.source, input.name, settings_, reading_};
  try {
    if (!input.keywords.empty()) {
      are_settings_whole_ = false;
      assign_keywords(input.keywords, settings::of(job.settings) + reading_keywords(job.reading),
                      warnings);
    }
  } catch (const Error& error) {
    job.error = error.what();  // As with a bad cell of a list, only this row fails.
  }
  if (!input.json.empty()) {
    job.loaded = {input.source, input.json};
    lists_.push_back({1, [job](std::size_t /*index*/) { return job; }});
    return;
  }
  BatchInputs found = read_batch_inputs({input.source}, job);
  if (found.has_lists) are_settings_whole_ = false;
  for (const std::string& file : found.files) note_file(file);
  append(warnings, found.warnings);
  lists_.push_back(std::move(found.list));
}

std::size_t BatchCall::list_jobs() {
  std::size_t count = 0;
  for (const Input& input : inputs_) {
    add_list(input);
    ends_.push_back(count += lists_.back().size);
  }
  if (are_settings_whole_) check_batch_settings(settings_);
  return count;
}

BatchJob BatchCall::job(std::size_t index) const {
  const std::size_t list = std::upper_bound(ends_.begin(), ends_.end(), index) - ends_.begin();
  return lists_.at(list).job(index - (list == 0 ? 0 : ends_[list - 1]));
}

Result BatchCall::solve() {
  const BatchList list{list_jobs(), [this](std::size_t index) { return job(index); }};
  BatchOptions options;
  options.progress = [this](double share, const std::string& /*name*/) { done = share; };
  return summed_up(solve_batch(list, options, compute_));
}

Chunk BatchCall::chunk(std::size_t first, std::size_t most) const {
  Chunk chunk{.compute = compute_};
  std::size_t bytes = 0;
  const std::size_t end = std::min(first + most, ends_.at(ends_.size() - 1));
  for (std::size_t i = first; i < end && bytes < ample_chunk_bytes; ++i) {
    BatchJob& next = chunk.jobs.emplace_back(job(i));
    try {
      if (next.error.empty() && !next.loaded) next.loaded = load_source(next.source);
    } catch (const Error& error) {
      if (error.kind() == ErrorKind::system) throw;
      next.error = error.what();
    }
    if (next.loaded) bytes += next.loaded->bytes.size();
  }
  return chunk;
}

Outcome BatchCall::join(const std::vector<BatchRows>& chunks) {
  BatchRows all;
  for (const BatchRows& rows : chunks) {
    append(all.parts, rows.parts);
    for (const std::string& warning : rows.warnings) {
      if (std::count(all.warnings.begin(), all.warnings.end(), warning) == 0)
        all.warnings.push_back(warning);
    }
  }
  return outcome_of(summed_up(std::move(all)));
}

BatchRows solve_chunk(const Chunk& chunk) {
  return solve_batch({chunk.jobs.size(), [&](std::size_t index) { return chunk.jobs[index]; }}, {},
                     chunk.compute);
}

}  // namespace rasternest::python

#include "rasternest/batch.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <map>
#include <memory>

#include "base/refuse.hpp"
#include "batch/keys.hpp"
#include "batch/outputs.hpp"
#include "batch/runner.hpp"
#include "rasternest/error.hpp"
#include "strip/validate.hpp"

namespace rasternest {
namespace batch {
namespace {

constexpr int most_shards = 100'000;
constexpr std::size_t most_jobs = 10'000'000;
constexpr const char* journal_suffix = ".journal";

void check_options(const BatchList& list, const BatchOutput& output, const BatchOptions& options) {
  check_extensions(output);
  if (list.size > most_jobs) refuse("a batch takes {} files at most", most_jobs);
  if (options.shard < 1 || options.shard > options.shards || options.shards > most_shards) {
    refuse("--shard K/N needs K from 1 to N, and N up to {}", most_shards);
  }
  if (options.resume && output.files.empty())
    refuse("--resume needs the -o file of the run to go on with");
  if (options.picture_format != Format::svg && options.picture_format != Format::png)
    refuse("pictures are SVG or PNG");
}

void make_folder(const std::string& folder) {
  std::error_code error;
  if (!folder.empty()) std::filesystem::create_directories(folder, error);
  if (error) refuse("cannot make the folder {}: {}", folder, error.message());
}

/// Copies the rows of a finished shard into `journal`, and returns its seal.
Seal take_shard(const std::string& name, Journal& journal, std::vector<Entry>& entries) {
  const std::string path = name.ends_with(journal_suffix) ? name : name + journal_suffix;
  if (std::error_code missing; !std::filesystem::is_regular_file(path, missing)) {
    refuse("there is no {}; name each shard's first -o file, and keep its journal beside it", path);
  }
  const Journal shard(path, Journal::Access::read);
  const Ledger ledger = read_ledger(shard);
  if (!ledger.seal) refuse("{} is not finished; run its shard again with --resume", name);
  for (const Entry& entry : ledger.entries)
    entries.push_back(record(journal, entry, shard.read(entry.rows)));
  return *ledger.seal;
}

}  // namespace
}  // namespace batch

void check_batch_settings(const StripSettings& settings) {
  strip::validate(settings);
  strip::layout_types(settings, 1);
}

BatchSummary run_batch(const BatchList& list, const BatchOutput& output,
                       const BatchOptions& options, const Compute& compute) {
  using batch::Journal;
  batch::check_options(list, output, options);
  batch::make_folder(options.pictures);
  const bool kept = !output.files.empty();
  // Earlier rows stay in the journal until the end, so a forgotten --resume loses none of them.
  const auto journal = kept
                           ? std::make_unique<Journal>(output.files.front() + batch::journal_suffix,
                                                       Journal::Access::append)
                           : std::make_unique<Journal>();
  batch::Runner runner(
      list, options, {.units = output.units, .pounds = output.pounds}, compute, *journal,
      options.resume ? batch::read_ledger(*journal).entries : std::vector<batch::Entry>());
  std::vector<batch::Entry> entries;
  const batch::Results results{*journal, entries, {output.units, output.pounds}, compute.stats};
  try {
    entries = runner.run();
    batch::write_files(results, output);
    if (kept)
      batch::seal_journal(*journal, entries,
                          {options.shard, options.shards, batch::list_key(list), entries.size()});
  } catch (const Error& error) {
    if (!kept || error.kind() == ErrorKind::bad_input) throw;
    throw Error(error.kind(), fmt::format("{}; the finished parts are kept, and the same command "
                                          "with --resume goes on from there",
                                          error.what()));
  }
  batch::print_results(results, output);
  BatchSummary summary = batch::summarize(results);
  summary.reused = runner.reused();
  for (std::string& warning : runner.engine_warnings())
    summary.warnings.push_back(std::move(warning));
  return summary;
}

BatchRows solve_batch(const BatchList& list, const BatchOptions& options, const Compute& compute) {
  batch::check_options(list, {}, options);
  batch::make_folder(options.pictures);
  batch::Journal journal;
  batch::Runner runner(list, options, {}, compute, journal, {});
  BatchRows rows;
  for (const batch::Entry& entry : runner.run()) {
    rows.parts.push_back(
        {journal.read(entry.rows), entry.failed(), entry.money_saved, entry.share_saved});
  }
  rows.warnings = runner.engine_warnings();
  return rows;
}

BatchSummary write_batch(const BatchRows& rows, const BatchOutput& output) {
  batch::check_extensions(output);
  batch::Journal journal;
  std::vector<batch::Entry> entries;
  entries.reserve(rows.parts.size());
  for (const BatchPart& part : rows.parts) {
    // Nothing is resumed from this journal, so a key only has to tell whether the part failed.
    const batch::Entry entry{.key = part.failed ? 0U : 1U,
                             .money_saved = part.money_saved,
                             .share_saved = part.share_saved};
    entries.push_back(batch::record(journal, entry, part.rows));
  }
  const batch::Results results{journal, entries, {output.units, output.pounds}};
  batch::write_files(results, output);
  batch::print_results(results, output);
  return batch::summarize(results);
}

BatchSummary combine_batch(const std::vector<std::string>& shards, const BatchOutput& output) {
  batch::check_extensions(output);
  batch::Journal journal;
  std::vector<batch::Entry> entries;
  std::map<int, std::string> names;
  batch::Seal first;
  for (const std::string& name : shards) {
    const batch::Seal seal = batch::take_shard(name, journal, entries);
    if (names.empty()) first = seal;
    if (seal.shards != first.shards || seal.list != first.list) {
      refuse(
          "{} and {} are not shards of one batch: their inputs, settings or N of "
          "--shard K/N differ",
          shards.front(), name);
    }
    if (!names.emplace(seal.shard, name).second) {
      refuse("{} and {} are both shard {}; name each once", names[seal.shard], name, seal.shard);
    }
  }
  for (int shard = 1; shard <= first.shards; ++shard) {
    if (!names.contains(shard))
      refuse("shard {}/{} is missing; name them all", shard, first.shards);
  }
  batch::sort_as_listed(entries);
  const batch::Results results{journal, entries, {output.units, output.pounds}};
  batch::write_files(results, output);
  batch::print_results(results, output);
  return batch::summarize(results);
}

}  // namespace rasternest

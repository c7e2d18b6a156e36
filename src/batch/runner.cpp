#include "batch/runner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "base/parallel.hpp"
#include "kernels/choose_engine.hpp"
#include "kernels/in_flight.hpp"
#include "kernels/stop.hpp"
#include "rasternest/error.hpp"
#include "read/part_by_part.hpp"
#include "report/text/strip_advice.hpp"
#include "settings/names.hpp"
#include "shop/grain.hpp"
#include "strip/solve.hpp"

namespace rasternest::batch {
namespace {

/// With fewer files a shard, the parts within them are dealt out, to keep the shards even.
constexpr std::size_t files_for_an_even_shard = 16;

bool by_key(const Entry& a, const Entry& b) { return a.key < b.key; }

/// A name that any file system takes.
std::string file_stem(const std::string& name) {
  constexpr std::size_t longest = 100;
  std::string stem;
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    if (stem.size() >= longest && (byte & 0xC0) != 0x80) break;
    const bool plain =
        byte >= 0x80 || (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    stem += plain || (c == '-' && !stem.empty()) ? c : '_';
  }
  return stem;
}

Label label_of(const BatchJob& job, const Drawing& drawing, std::size_t part) {
  const std::string number = drawing.parts.size() > 1 ? fmt::format("#{}", part + 1) : "";
  return {job.source + number, job.name.empty() ? drawing.parts[part].name : job.name + number};
}

/// A catalogue's grain rule is for those of its parts that are bent.
StripSettings settings_for(const Part& part, StripSettings settings,
                           std::vector<std::string>& warnings) {
  if (shop::binds(settings.grain) && shop::bend_directions(part, settings.grain).empty()) {
    warnings.emplace_back("no bend is known, so the grain rule does not apply");
    settings.grain = {};
  }
  return settings;
}

}  // namespace

Runner::Runner(const BatchList& list, const BatchOptions& options, ReportOptions pictured,
               const Compute& compute, Journal& journal, std::vector<Entry> earlier)
    : list_(list),
      options_(options),
      pictured_(std::move(pictured)),
      compute_(compute),
      journal_(journal),
      earlier_(earlier),
      as_listed_(std::move(earlier)),
      engine_(kernels::choose_engine(compute, kernels::JobSize::large)),
      whole_jobs_(list.size >= files_for_an_even_shard * options.shards) {
  pictured_.rank_name = "recommended";
  std::sort(earlier_.begin(), earlier_.end(), by_key);
  sort_as_listed(as_listed_);
  work_to_do_ = static_cast<double>(list.size) / options.shards;
}

std::vector<Entry> Runner::run() {
  with_threads(compute_.threads, [&] {
    kernels::run_in_flight(*engine_, list_.size, [&](std::size_t job) { run_job(job); });
  });
  engine_warnings_ = engine_->warnings();
  engine_.reset();  // Frees the GPUs, and completes the statistics.
  sort_as_listed(entries_);
  return std::move(entries_);
}

bool Runner::is_ours(std::size_t job, std::size_t part) const {
  return static_cast<int>((job + (whole_jobs_ ? 0 : part)) % options_.shards) + 1 == options_.shard;
}

void Runner::run_job(std::size_t index) {
  if (whole_jobs_ && !is_ours(index, 0)) return;
  const BatchJob job = list_.job(index);
  const auto number = static_cast<std::uint32_t>(index);
  const std::string name =
      job.name.empty() ? std::filesystem::path(job.source).stem().string() : job.name;
  read::PartByPart file;
  or_fail({{.job = number}, {job.source, name}}, [&] {
    if (!job.error.empty()) throw Error(ErrorKind::bad_input, job.error);
    file = read::read_part_by_part(job.loaded ? *job.loaded : load_source(job.source), job.reading);
  });
  const Drawing& drawing = file.drawing;
  const std::size_t count = drawing.parts.size();
  kernels::run_in_flight(*engine_, count, [&](std::size_t part) {
    if (!is_ours(index, part)) return;
    const Item item{{.job = number, .part = static_cast<std::uint32_t>(part)},
                    label_of(job, drawing, part),
                    1.0 / count};
    or_fail(item, [&] {
      if (!file.errors[part].empty()) throw Error(ErrorKind::bad_input, file.errors[part]);
      run_part(job, drawing, item);
    });
  });
}

void Runner::run_part(const BatchJob& job, const Drawing& drawing, Item item) {
  const Part& drawn = drawing.parts[item.entry.part];
  const RowSource source{item.label, drawn, job, drawing.warnings, picture_terms(drawn.texts)};
  item.entry.key = row_key(source);
  if (reuse(item) || reuse_of_other_release(item, source)) return;
  Part part = drawn;
  part.name = item.label.name;
  std::vector<std::string> warnings = drawing.warnings;
  StripResult result =
      strip::solve_on(*engine_, {part}, settings_for(part, job.settings, warnings), compute_.stop);
  // A best so far must not be kept as finished.
  kernels::throw_if_stopped(compute_.stop);
  result.warnings.insert(result.warnings.begin(), warnings.begin(), warnings.end());

  const std::string picture = picture_path(item);
  if (!picture.empty()) write_file(picture, render(result, options_.picture_format, pictured_));
  const report::LeadingSaving saving =
      report::leading_saving(result.layouts[result.recommended].economics);
  item.entry.money_saved = saving.money;
  item.entry.share_saved = saving.share.value_or(0);
  item.entry = record(journal_, item.entry, solved_rows(item.label, result, picture));
  finish(item, false);
}

std::vector<std::string> Runner::picture_terms(const std::vector<PartText>& texts) const {
  std::vector<std::string> terms;
  if (options_.pictures.empty()) return terms;
  terms.reserve(texts.size() + 1);
  for (const PartText& text : texts) terms.push_back(text.text);
  terms.push_back(fmt::format("{} {} {}{}", options_.pictures, name_of(options_.picture_format),
                              name_of(pictured_.units), pictured_.pounds ? " lb" : ""));
  return terms;
}

// Another release may have worded the drawing's warnings otherwise, and 1.0 drew no texts.
bool Runner::reuse_of_other_release(Item item, RowSource source) {
  const auto found =
      std::lower_bound(as_listed_.begin(), as_listed_.end(), item.entry, listed_before);
  if (found == as_listed_.end() || listed_before(item.entry, *found)) return false;
  PartRows rows(journal_.read(found->rows), {});
  rows.warnings.resize(source.warnings.size());
  if (!say_the_same(rows.warnings, source.warnings)) return false;
  source.warnings = rows.warnings;
  if (rows.is_of_release_1_0) source.picture = picture_terms({});
  item.entry.key = row_key(source);
  return reuse(item);
}

// The key is in the name, so that a picture can never be taken for that of other settings.
std::string Runner::picture_path(const Item& item) const {
  if (options_.pictures.empty()) return "";
  constexpr int bits_left_out = 16;  // Twelve hexadecimal digits are plenty.
  const std::string name =
      fmt::format("{}-{:012x}.{}", file_stem(item.label.name), item.entry.key >> bits_left_out,
                  name_of(options_.picture_format));
  return (std::filesystem::path(options_.pictures) / name).string();
}

bool Runner::reuse(Item item) {
  const auto found = std::lower_bound(earlier_.begin(), earlier_.end(), item.entry, by_key);
  if (found == earlier_.end() || found->key != item.entry.key) return false;
  std::error_code missing;
  if (!options_.pictures.empty() && !std::filesystem::exists(picture_path(item), missing))
    return false;
  item.entry = {found->key,         item.entry.job,     item.entry.part,
                found->money_saved, found->share_saved, found->rows};
  finish(item, true);
  return true;
}

void Runner::or_fail(Item item, const std::function<void()>& work) {
  kernels::throw_if_stopped(compute_.stop);
  std::string reason;
  try {
    return work();
  } catch (const Error& error) {
    if (error.kind() == ErrorKind::system || error.kind() == ErrorKind::interrupted) throw;
    reason = error.what();
  } catch (const std::exception& error) {
    reason = std::string("unexpected failure: ") + error.what();
  }
  if (!is_ours(item.entry.job, item.entry.part)) return;
  std::replace(reason.begin(), reason.end(), '\n', ' ');
  item.entry = record(journal_, item.entry, failed_row(item.label, reason));
  finish(item, false);
}

// Reused parts take no time, so they count neither as work done nor as work to do.
void Runner::finish(const Item& item, bool is_reused) {
  std::unique_lock lock(mutex_);
  entries_.push_back(item.entry);
  if (is_reused) {
    ++reused_;
    work_to_do_ -= item.weight;
  } else {
    work_done_ += item.weight;
  }
  const double share = work_to_do_ > work_done_ ? work_done_ / work_to_do_ : 1;
  lock.unlock();
  if (options_.progress && !is_reused) options_.progress(share, item.label.name);
}

}  // namespace rasternest::batch

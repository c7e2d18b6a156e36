#include "batch/keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "batch/journal.hpp"

namespace rasternest::batch {
namespace {

using report::Json;

/// Every key starts from this. It is not the program's version: to change it is to disown every
/// journal.
constexpr std::string_view key_scheme = "1.0.0";

/// Every setting of a job, those for reading included.
std::string settings_text(const BatchJob& job) {
  // Bound by position, so that this stops compiling when the options gain a member.
  // What `inch` does shows in the part and the settings.
  const auto& [units, tolerance, layers, skip_layers, join, frame, outline_only, inch] =
      job.reading;
  const auto or_null = [](const auto& value) { return value ? Json(*value) : Json(); };
  return one_line(Json::array({report::json_of(job.settings), or_null(units), tolerance, layers,
                               skip_layers, or_null(join), or_null(frame), outline_only}));
}

// Texts, points and looks change no row, and journals of release 1.0 were keyed without them.
std::string part_text(const Part& part) {
  Part bare = part;
  bare.texts.clear();
  bare.cut_layers.clear();
  std::erase_if(bare.marks, [](const Mark& mark) { return mark.path.size() == 1; });
  for (Mark& mark : bare.marks) mark.style = {};
  return one_line(report::json_of(bare));
}

std::string digits_of(std::string text) {
  std::erase_if(text, [](char c) { return c < '0' || c > '9'; });
  return text;
}

}  // namespace

std::uint64_t row_key(const RowSource& source) {
  std::uint64_t key = fingerprint(key_scheme);
  const auto add = [&](std::string_view text) { key = fingerprint(text, fingerprint("\n", key)); };
  add(source.label.source);
  add(source.label.name);
  add(part_text(source.part));
  add(settings_text(source.job));
  for (const std::string& warning : source.warnings) add(warning);
  for (const std::string& text : source.picture) add(text);
  return std::max<std::uint64_t>(key, 1);
}

std::uint64_t list_key(const BatchList& list) {
  std::uint64_t key = fingerprint(key_scheme);
  for (std::size_t i = 0; i < list.size; ++i) {
    const BatchJob job = list.job(i);
    key = fingerprint(fmt::format("{}\n{}\n{}\n", job.source, job.name, settings_text(job)), key);
  }
  return key;
}

bool say_the_same(const std::vector<std::string>& some, const std::vector<std::string>& others) {
  return std::equal(some.begin(), some.end(), others.begin(), others.end(),
                    [](const auto& a, const auto& b) { return digits_of(a) == digits_of(b); });
}

}  // namespace rasternest::batch

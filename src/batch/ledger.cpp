#include "batch/ledger.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <tuple>

namespace rasternest::batch {
namespace {

constexpr std::string_view entry_word = "part ";
constexpr std::string_view seal_word = "done ";

/// Takes a number and the space after it off the front of `text`.
template <class Number>
bool take_field(std::string_view& text, Number& value) {
  const std::string_view word = text.substr(0, text.find(' '));
  text.remove_prefix(std::min(word.size() + 1, text.size()));
  return std::from_chars(word.data(), word.data() + word.size(), value).ec == std::errc{};
}

std::string entry_line(const Entry& entry, std::string_view rows) {
  const std::string money = entry.money_saved ? fmt::format("{}", *entry.money_saved) : "-";
  return fmt::format("{}{} {} {} {} {} {}", entry_word, entry.key, entry.job, entry.part,
                     entry.share_saved, money, rows);
}

Span tail_of(Span line, std::size_t length) { return {line.offset + line.length - length, length}; }

std::optional<Entry> parse_entry(std::string_view text, Span line) {
  if (!text.starts_with(entry_word)) return std::nullopt;
  text.remove_prefix(entry_word.size());
  Entry entry;
  if (!take_field(text, entry.key) || !take_field(text, entry.job) ||
      !take_field(text, entry.part) || !take_field(text, entry.share_saved)) {
    return std::nullopt;
  }
  if (double money = 0; take_field(text, money)) entry.money_saved = money;
  // Release 1.0 noted the saving against one-up as drawn, which is no money that anyone saves.
  if (text.find("\"recommended\":") == std::string_view::npos) {
    entry.money_saved.reset();
    entry.share_saved = 0;
  }
  entry.rows = tail_of(line, text.size());
  return entry;
}

std::optional<Seal> parse_seal(std::string_view text) {
  if (!text.starts_with(seal_word)) return std::nullopt;
  text.remove_prefix(seal_word.size());
  Seal seal;
  const bool whole = take_field(text, seal.shard) && take_field(text, seal.shards) &&
                     take_field(text, seal.list) && take_field(text, seal.parts);
  return whole ? std::optional(seal) : std::nullopt;
}

}  // namespace

Ledger read_ledger(const Journal& journal) {
  Ledger ledger;
  journal.scan([&](std::string_view text, Span line) {
    if (const std::optional<Entry> entry = parse_entry(text, line))
      ledger.entries.push_back(*entry);
    ledger.seal = parse_seal(text);
  });
  if (ledger.seal && ledger.seal->parts != ledger.entries.size()) ledger.seal.reset();
  return ledger;
}

Entry record(Journal& journal, Entry entry, std::string_view rows) {
  entry.rows = tail_of(journal.append(entry_line(entry, rows)), rows.size());
  return entry;
}

void seal_journal(const Journal& journal, const std::vector<Entry>& entries, const Seal& seal) {
  journal.rewrite([&](const Journal::LineSink& line) {
    for (const Entry& entry : entries) line(entry_line(entry, journal.read(entry.rows)));
    line(fmt::format("{}{} {} {} {}", seal_word, seal.shard, seal.shards, seal.list, seal.parts));
  });
}

bool listed_before(const Entry& a, const Entry& b) {
  return std::tie(a.job, a.part) < std::tie(b.job, b.part);
}

void sort_as_listed(std::vector<Entry>& entries) {
  std::sort(entries.begin(), entries.end(), listed_before);
}

std::vector<const Entry*> by_saving(const std::vector<Entry>& entries) {
  std::vector<const Entry*> sound;
  for (const Entry& entry : entries) {
    if (!entry.failed()) sound.push_back(&entry);
  }
  const auto saving = [](const Entry* entry) {
    return std::pair(entry->money_saved.value_or(0), entry->share_saved);
  };
  std::stable_sort(sound.begin(), sound.end(),
                   [&](const Entry* a, const Entry* b) { return saving(a) > saving(b); });
  return sound;
}

}  // namespace rasternest::batch

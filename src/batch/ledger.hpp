#pragma once

#include <optional>
#include <vector>

#include "batch/journal.hpp"

namespace rasternest::batch {

/// All that stays in memory of a finished part. Its rows are in the journal.
struct Entry {
  std::uint64_t key = 0;  ///< The fingerprint of all that the rows depend on; 0 for a failed part.
  std::uint32_t job = 0;
  std::uint32_t part = 0;
  std::optional<double> money_saved{};  ///< Over the whole volume.
  double share_saved = 0;
  Span rows{};

  [[nodiscard]] bool failed() const { return key == 0; }
};

/// Closes the journal of a finished run, and tells which shards belong together.
struct Seal {
  int shard = 1;
  int shards = 1;
  std::uint64_t list = 0;  ///< The fingerprint of the jobs.
  std::size_t parts = 0;
};

/// What a journal holds.
struct Ledger {
  std::vector<Entry> entries{};
  std::optional<Seal> seal{};  ///< Only if nothing was added or lost since it was set.
};

Ledger read_ledger(const Journal& journal);

/// Appends a part's rows, and returns `entry` with their place.
Entry record(Journal& journal, Entry entry, std::string_view rows);

/// Leaves only `entries` and the seal in the journal's file.
void seal_journal(const Journal& journal, const std::vector<Entry>& entries, const Seal& seal);

/// In the order of the list, and then of the parts in a file.
bool listed_before(const Entry& a, const Entry& b);
void sort_as_listed(std::vector<Entry>& entries);

/// The parts that did not fail, the largest saving first: in money where that is known.
std::vector<const Entry*> by_saving(const std::vector<Entry>& entries);

}  // namespace rasternest::batch

#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "batch/rows.hpp"
#include "rasternest/batch.hpp"

/// The fingerprints by which a journal's rows are known again. Journals outlive releases, so what
/// goes into a key never changes for a job that an earlier release could run.
namespace rasternest::batch {

/// All that the rows of one part depend on.
struct RowSource {
  const Label& label;
  const Part& part;
  const BatchJob& job;
  std::vector<std::string> warnings{};  ///< The drawing's, which the rows repeat.
  std::vector<std::string> picture{};   ///< What else its picture depends on, if it has one.
};

/// Never 0, which marks a failed part.
std::uint64_t row_key(const RowSource& source);

/// The same for all shards of one batch.
std::uint64_t list_key(const BatchList& list);

/// Whether two lists of warnings may differ only in their wording: they quote the same numbers.
bool say_the_same(const std::vector<std::string>& some, const std::vector<std::string>& others);

}  // namespace rasternest::batch

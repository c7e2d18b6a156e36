#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "strip/cell/cell.hpp"
#include "strip/raster/search.hpp"

namespace rasternest::cell {

/// How long the search goes on after its seeds.
struct Effort {
  std::uint64_t seed = 1;
  /// Polled from any thread: the share that is spent. At 1 the search ends with what it has.
  std::function<double()> spent{};
};

/// The best cells found, by the stock that they take for one set of the counts. There is no proof.
/// It starts from the standard layouts, and runs in the caller's oneTBB arena. After a stop it
/// gives what it has, which may be no better than the blanks in single file.
shop::Findings search(const Job& job, const Effort& effort, const strip::SearchOptions& options,
                      kernels::Engine& engine);

}  // namespace rasternest::cell

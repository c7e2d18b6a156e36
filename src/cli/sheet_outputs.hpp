#pragma once

#include "cli/outputs.hpp"

namespace rasternest::cli {

/// A folder that gets a DXF for each pattern of a nest.
struct PatternFiles {
  std::string folder{};

  Flag flag();
  /// As `check_outputs` does, for any number of patterns.
  void check(const std::vector<std::string>& inputs) const;
  /// Writes them if they are wanted. Returns warnings.
  [[nodiscard]] std::vector<std::string> write(const SheetResult& result,
                                               ReportOptions options) const;
};

}  // namespace rasternest::cli

#pragma once

#include <optional>

#include "base/refuse.hpp"
#include "rasternest/report.hpp"

namespace rasternest::settings {

/// Refuses --common-lines with a bridge or --blocks, before the search and not after it.
inline void check_common_lines(const ReportOptions& options, std::optional<double> bridge,
                               std::optional<double> thickness) {
  if (!options.common_lines) return;
  if (bridge ? *bridge > 0 : thickness.has_value())
    refuse("--common-lines needs parts that touch; give --bridge 0");
  if (options.blocks)
    refuse("--blocks keeps each outline whole, so it cannot go with --common-lines");
}

}  // namespace rasternest::settings

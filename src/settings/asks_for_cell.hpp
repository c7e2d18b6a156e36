#pragma once

#include <algorithm>

#include "rasternest/strip.hpp"

namespace rasternest::settings {

/// A cell takes any number of parts, and after a stop it ends with its best so far.
inline bool asks_for_cell(const StripSettings& settings) {
  return !settings.counts.empty() || std::ranges::count(settings.layouts, LayoutType::cell) > 0;
}

}  // namespace rasternest::settings

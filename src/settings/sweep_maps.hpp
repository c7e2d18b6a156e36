#pragma once

#include <algorithm>

#include "base/refuse.hpp"
#include "shop/layouts.hpp"

/// Which sweeps have a map.
namespace rasternest::settings {

inline constexpr const char* layouts_with_maps = "only opposed, two-up, mirror and pair have one";

/// Whether the layout has a second blank that is free to move across the strip.
inline bool has_map(LayoutType type) {
  return shop::traits(type).has_second() && !shop::traits(type).level;
}

/// Lets a front end refuse a file of maps before the sweep is made.
inline void require_a_map(const StripSettings& settings) {
  const std::vector<LayoutType>& asked = settings.layouts;
  if (settings.method == Method::nfp) refuse("--map: --method nfp sweeps one-up, which has no map");
  if (!asked.empty() && std::none_of(asked.begin(), asked.end(), has_map))
    refuse("--map: what --layout names has no map; {}", layouts_with_maps);
}

}  // namespace rasternest::settings

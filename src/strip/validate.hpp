#pragma once

#include "rasternest/strip.hpp"
#include "settings/asks_for_cell.hpp"

namespace rasternest::strip {

using settings::asks_for_cell;
bool asks_for_cut_off(const StripSettings& settings);

/// Throws `bad_input`, naming the flag and its limits, for settings that make no sense.
void validate(const StripSettings& settings);

/// The layouts to search for so many parts, the simpler die first. Throws if they do not go
/// together.
std::vector<LayoutType> layout_types(const StripSettings& settings, std::size_t parts);

}  // namespace rasternest::strip

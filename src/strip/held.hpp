#pragma once

#include "strip/question.hpp"

/// Blanks that are placed by hand, as in the interactive placement of Singh and Sekhon.
namespace rasternest::strip {

/// Whether a layout's second blank may lie at any height, so that a hand can slide it.
bool can_slide(LayoutType type);

/// Throws `bad_input` unless `settings.hold` goes with the other settings and with these types.
void validate_hold(const StripSettings& settings, const std::vector<LayoutType>& types);

/// The least pitch of two blanks whose angles and offset are held. Only their shift along the strip
/// is free.
shop::Findings close_up(const Question& question, const Task& task, const SearchOptions& options);

}  // namespace rasternest::strip

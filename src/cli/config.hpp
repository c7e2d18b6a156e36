#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/parse.hpp"

namespace rasternest::cli {

/// Sets a command's flags from its words, and those that the words leave out from --config.
void apply_flags(const Command& command, const Words& words);

/// --config, which `apply_flags` acts on.
Flag config_flag();

}  // namespace rasternest::cli

#pragma once

#include <vector>

#include "cli/command.hpp"

namespace rasternest::cli {

Command strip_command();
Command sweep_command();
Command batch_command();
Command fill_command();
Command nest_command();
Command nfp_command();
Command compare_command();
Command inspect_command();
Command verify_command();
Command devices_command();
Command serve_command();

/// Every command, in the order of the help.
std::vector<Command> all_commands();

/// Throws `bad_input`, with the nearest name, if there is none.
Command command_named(const std::string& name);

}  // namespace rasternest::cli

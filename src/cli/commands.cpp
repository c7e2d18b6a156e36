#include "cli/commands.hpp"

namespace rasternest::cli {

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  // Strips
  commands.push_back(strip_command());
  commands.push_back(sweep_command());
  commands.push_back(batch_command());

  // Sheets
  commands.push_back(fill_command());
  commands.push_back(nest_command());

  // Both, in a browser
  commands.push_back(serve_command());

  // Exact no-fit paths
  commands.push_back(nfp_command());
  commands.push_back(compare_command());

  // Drawings
  commands.push_back(inspect_command());

  // Checks
  commands.push_back(verify_command());
  commands.push_back(devices_command());
  return commands;
}

}  // namespace rasternest::cli

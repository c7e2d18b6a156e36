#pragma once

#include <array>
#include <string>
#include <utility>
#include <vector>

#include "cli/command.hpp"

/// What is written from the commands' declarations.
namespace rasternest::cli {

inline constexpr const char* program_summary =
    "nests sheet-metal blanks on stamping strips and sheets";

inline constexpr std::array<std::pair<Status, const char*>, 5> status_meanings{{
    {Status::done, "Done"},
    {Status::failed, "No layout meets the constraints, a check failed, or parts of a batch failed"},
    {Status::bad_input, "Bad usage or input"},
    {Status::system, "The system failed: a device, a disk or a pipe"},
    {Status::interrupted, "Interrupted"},
}};

/// "rasternest 1.1.0"
std::string version_text();

/// "--bridge, --gap LENGTH"
std::string flag_usage(const Flag& flag);

/// "rasternest strip PART [PART2] [flags]"
std::string command_usage(const Command& command);

/// The command's groups as they are listed: its main flags first, and each flag once.
std::vector<FlagGroup> listed_groups(const Command& command);

std::string program_help(const std::vector<Command>& commands);
std::string command_help(const Command& command);
std::string manual_page(const std::vector<Command>& commands);
std::string bash_completion(const std::vector<Command>& commands);

}  // namespace rasternest::cli

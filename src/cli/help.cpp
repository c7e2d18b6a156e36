#include "cli/help.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "base/invariant.hpp"
#include "base/terminal_text.hpp"

namespace rasternest::cli {
namespace {

constexpr std::size_t flag_column = 30;
constexpr std::size_t command_column = 12;

/// A term, and its meaning in a column beside it.
std::string help_entry(const std::string& term, const std::string& meaning, std::size_t column) {
  std::string start = "  " + term;
  if (start.size() + 2 > column) {
    return start + "\n" + wrapped_text(std::string(column, ' '), meaning);
  }
  start.resize(column, ' ');
  return wrapped_text(start, meaning);
}

/// Flags that all have one meaning share one entry.
std::string group_text(const FlagGroup& group) {
  const std::string& first_help = group.flags.front().help;
  const bool is_one_entry = group.flags.size() > 1 &&
                            std::all_of(group.flags.begin(), group.flags.end(),
                                        [&](const Flag& flag) { return flag.help == first_help; });
  std::string text;
  for (const Flag& flag : group.flags) {
    text += is_one_entry ? (text.empty() ? "" : ", ") + flag.name
                         : help_entry(flag_usage(flag), flag.help, flag_column);
  }
  if (is_one_entry) text = wrapped_text("  ", text) + help_entry("", first_help, flag_column);
  return "\n" + group.title + ":\n" + text;
}

std::string example_text(const Example& example) {
  return wrapped_text("  # ", example.purpose) + "  rasternest " + example.words + "\n";
}

}  // namespace

std::string version_text() { return "rasternest " RASTERNEST_VERSION; }

std::string flag_usage(const Flag& flag) {
  std::string usage = flag.name;
  if (flag.alias.size() == 2) usage = flag.alias + ", " + usage;
  if (flag.alias.size() > 2) usage += ", " + flag.alias;
  if (flag.value.empty()) return usage;
  return usage + (flag.implied.empty() ? " " + flag.value : " [" + flag.value + "]");
}

std::string command_usage(const Command& command) {
  const std::string& operands = command.operands.usage;
  return fmt::format("rasternest {} {}{}[flags]", command.name, operands,
                     operands.empty() ? "" : " ");
}

std::vector<FlagGroup> listed_groups(const Command& command) {
  const std::vector<std::string>& names = command.main_flags;
  std::vector<FlagGroup> groups{{"Main flags (a default stands in brackets)"}};
  for (const std::string& name : names) {
    const Flag* flag = find_flag(command.groups, name);
    RASTERNEST_ASSERT(flag != nullptr);
    groups.front().flags.push_back(*flag);
  }
  for (FlagGroup group : command.groups) {
    std::erase_if(group.flags,
                  [&](const Flag& flag) { return std::ranges::count(names, flag.name) > 0; });
    groups.push_back(std::move(group));
  }
  std::erase_if(groups, [](const FlagGroup& group) { return group.flags.empty(); });
  return groups;
}

std::string program_help(const std::vector<Command>& commands) {
  std::string text = fmt::format(
      "rasternest {}.\n\nUsage: rasternest COMMAND ...\n       rasternest COMMAND --help\n"
      "       rasternest --version\n\nCommands:\n",
      program_summary);
  for (const Command& command : commands) {
    text += help_entry(command.name, command.summary, command_column);
  }
  text += "\nExit status:\n";
  for (const auto& [status, meaning] : status_meanings) {
    text += help_entry(std::to_string(static_cast<int>(status)), meaning, command_column);
  }
  text += "\nExamples:\n";
  for (const Command& command : commands) {
    if (!command.examples.empty()) text += "  rasternest " + command.examples.front().words + "\n";
  }
  return text;
}

std::string command_help(const Command& command) {
  std::string text = fmt::format("Usage: {}\n\n{}.\n", command_usage(command), command.summary);
  std::istringstream paragraphs(command.description);
  for (std::string paragraph; std::getline(paragraphs, paragraph);) {
    if (!paragraph.empty()) text += "\n" + wrapped_text("", paragraph);
  }
  const std::vector<FlagGroup> groups = listed_groups(command);
  for (const FlagGroup& group : groups) {
    text += group_text(group);
    if (&group == &groups.front() && !command.main_flags.empty()) {
      text +=
          "\nA first run needs no more. The other flags follow by subject, and examples at the "
          "end.\n";
    }
  }
  text += "\nExamples:\n";
  for (const Example& example : command.examples) text += example_text(example);
  return text;
}

}  // namespace rasternest::cli

#include <fmt/core.h>

#include <sstream>

#include "base/terminal_text.hpp"
#include "cli/help.hpp"

namespace rasternest::cli {
namespace {

/// Text that roff takes as it stands, and that can be pasted into a shell.
std::string roff(const std::string& text) {
  std::string safe = "\\&";
  for (const char32_t c : code_points(text)) {
    if (c == '\\') {
      safe += "\\e";
    } else if (c == '-') {
      safe += "\\-";
    } else if (c == '\'') {
      safe += "\\(aq";
    } else if (c > '~') {
      safe += fmt::format("\\[u{:04X}]", static_cast<unsigned>(c));
    } else {
      safe += static_cast<char>(c);
    }
  }
  return safe;
}

std::string roff_entry(const std::string& term, const std::string& meaning) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(term), roff(meaning));
}

std::string manual_section(const Command& command) {
  std::string page = fmt::format(".SH \"rasternest {}\"\n\\fB{}\\fR\n.PP\n{}.\n", command.name,
                                 roff(command_usage(command)), roff(command.summary));
  std::istringstream paragraphs(command.description);
  for (std::string paragraph; std::getline(paragraphs, paragraph);) {
    if (!paragraph.empty()) page += ".PP\n" + roff(paragraph) + "\n";
  }
  for (const FlagGroup& group : listed_groups(command)) {
    page += ".SS " + roff(group.title) + "\n";
    for (const Flag& flag : group.flags) page += roff_entry(flag_usage(flag), flag.help);
  }
  page += ".SS Examples\n";
  for (const Example& example : command.examples) {
    page += roff_entry("rasternest " + example.words, example.purpose);
  }
  return page;
}

}  // namespace

std::string manual_page(const std::vector<Command>& commands) {
  std::string page = fmt::format(
      ".TH RASTERNEST 1 \"\" \"{}\" \"User Commands\"\n.nh\n.ad l\n.SH NAME\nrasternest \\- {}\n"
      ".SH SYNOPSIS\n\\fBrasternest\\fR \\fICOMMAND\\fR ...\n.SH COMMANDS\n",
      version_text(), program_summary);
  for (const Command& command : commands) page += roff_entry(command.name, command.summary);
  for (const Command& command : commands) page += manual_section(command);
  page += ".SH EXIT STATUS\n";
  for (const auto& [status, meaning] : status_meanings) {
    page += roff_entry(std::to_string(static_cast<int>(status)), meaning);
  }
  return page;
}

}  // namespace rasternest::cli

#include "cli/config.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/units.hpp"
#include "base/words.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/outputs.hpp"
#include "cli/suggest.hpp"
#include "rasternest/error.hpp"
#include "settings/bare_numbers.hpp"
#include "settings/configuration.hpp"

namespace rasternest::cli {
namespace {

using settings::ConfigLine;

[[noreturn]] void refuse_config(const std::string& place, const std::string& problem) {
  throw Error(ErrorKind::bad_input, place + ": " + problem);
}

/// The flags of the command that a section names, or of all commands outside any section.
std::vector<FlagGroup> flags_of_section(const std::vector<Command>& commands,
                                        const std::string& section) {
  std::vector<FlagGroup> groups;
  for (const Command& command : commands) {
    if (!section.empty() && command.name != section) continue;
    groups.insert(groups.end(), command.groups.begin(), command.groups.end());
  }
  return groups;
}

void check_line(const ConfigLine& line, const std::vector<Command>& commands) {
  const std::vector<FlagGroup> known = flags_of_section(commands, line.section);
  if (known.empty()) refuse_config(line.place, "[" + line.section + "] names no command");
  if (line.name.empty()) return;
  const std::string name = "--" + line.name;
  const Flag* flag = find_flag(known, name);
  if (flag == nullptr) {
    refuse_config(line.place,
                  fmt::format("there is no flag {}{}", name, suggestion(name, flag_names(known))));
  }
  if (flag->value == "FILE") refuse_config(line.place, name + " is for the command line");
}

void set_values(const Flag& flag, const std::vector<std::string>& values,
                const std::string& place) {
  if (flag.repeat != Repeat::list) {
    for (const std::string& value : values) set_flag(flag, value, place);
    return;
  }
  std::string joined = values.front();
  for (std::size_t i = 1; i < values.size(); ++i) joined += ", " + values[i];
  set_flag(flag, joined, place);
}

/// A flag's values from one source, and where they stand.
struct Given {
  const Flag* flag = nullptr;
  std::vector<std::string> values{};
  std::string place{};
};

std::vector<Given> settings_of(const Command& command, const std::string& section,
                               const std::vector<ConfigLine>& entries) {
  std::vector<Given> settings;
  for (const ConfigLine& entry : entries) {
    const Flag* flag = find_flag(command.groups, "--" + entry.name);
    if (entry.section != section || flag == nullptr) continue;
    if (section.empty() && flag->needs_section) continue;
    const std::string place = entry.place + ": " + flag->name.substr(2);
    auto known = std::find_if(settings.begin(), settings.end(),
                              [&](const Given& setting) { return setting.flag == flag; });
    if (known == settings.end()) {
      known = settings.insert(known, {flag});
    } else if (flag->repeat == Repeat::never) {
      refuse_config(place, "set twice");
    }
    known->values.push_back(entry.value);
    known->place = place;
  }
  return settings;
}

bool are_rivals(const Flag& a, const Flag& b) {
  return std::count(a.excludes.begin(), a.excludes.end(), b.name) > 0 ||
         std::count(b.excludes.begin(), b.excludes.end(), a.name) > 0;
}

/// Sets those that a stronger source has not set or ruled out, and adds them to `applied`.
void apply_settings(std::vector<Given> settings, std::vector<Given>& applied) {
  std::erase_if(settings, [&](const Given& setting) {
    return std::any_of(applied.begin(), applied.end(), [&](const Given& stronger) {
      return stronger.flag == setting.flag || are_rivals(*stronger.flag, *setting.flag);
    });
  });
  for (const Given& setting : settings) {
    for (const Given& earlier : applied) {
      if (!are_rivals(*earlier.flag, *setting.flag)) continue;
      refuse_config(setting.place,
                    fmt::format("give {} or {}, not both", earlier.flag->name, setting.flag->name));
    }
    set_values(*setting.flag, setting.values, setting.place);
    applied.push_back(setting);
  }
}

/// The first value of a flag among those that are given, if it is there.
std::optional<std::string> value_of(const std::vector<Given>& given, const std::string& name) {
  for (const Given& setting : given) {
    if (setting.flag->name == name) return setting.values.front();
  }
  return std::nullopt;
}

/// Whether `source` asks for inches, or says nothing and a weaker source does.
bool is_in_inches(const std::vector<Given>& source, bool weaker) {
  const std::optional<std::string> value = value_of(source, "--inch");
  return value ? to_switch(*value).value_or(false) : weaker;
}

std::vector<Given> read_as(bool inches, std::vector<Given> source) {
  for (Given& setting : source) {
    for (std::string& value : setting.values) {
      if (inches) value = settings::from_inch_shop(setting.flag->kind, value);
    }
  }
  return source;
}

/// An inch shop reads its results in its own units, unless it asks for others.
std::vector<Given> inch_outputs(const Command& command) {
  std::vector<Given> implied;
  for (const auto& [name, value] : {std::pair{"--output-units", "in"}, {"--pounds", "yes"}}) {
    if (const Flag* flag = find_flag(command.groups, name))
      implied.push_back({flag, {value}, "--inch"});
  }
  return implied;
}

/// Someone who reads or draws in inches may well mean them in a bare length too.
void warn_of_bare_lengths(const std::vector<Given>& applied) {
  const auto is_inch = [&](const char* name) {
    return unit_length(lowered(value_of(applied, name).value_or(""))) == unit_length("in");
  };
  if (!is_inch("--units") && !is_inch("--output-units")) return;
  std::vector<std::string> bare;
  for (const Given& setting : applied) {
    for (const std::string& value : setting.values) {
      if (settings::with_length_unit(setting.flag->kind, value, "in") != value)
        bare.push_back(setting.flag->name + " " + value);
    }
  }
  if (bare.empty()) return;
  warn({fmt::format("{} {} taken as mm; write the unit, as in 0.09in or 2mm, or give --inch",
                    fmt::join(bare, ", "), bare.size() == 1 ? "is" : "are")});
}

}  // namespace

Flag config_flag() {
  return {"--config", "FILE", "Defaults for any of these flags, as 'name = value' lines",
          protect_input};
}

void apply_flags(const Command& command, const Words& words) {
  std::vector<Given> given;
  std::vector<ConfigLine> entries;
  std::vector<std::string> warnings;
  for (const auto& [flag, values] : words.flags) {
    given.push_back({flag, values, flag->name});
    if (flag->name == "--config") entries = settings::read_configuration(values.front(), &warnings);
  }
  warn(warnings);
  // The other commands tell a setting that is meant for one of them from a slip.
  const std::vector<Command> commands = entries.empty() ? std::vector<Command>() : all_commands();
  for (const ConfigLine& line : entries) check_line(line, commands);
  std::vector<Given> applied;
  // A file keeps its own units, whatever the command line is typed in.
  const std::vector<Given> own = settings_of(command, command.name, entries);
  const std::vector<Given> shared = settings_of(command, "", entries);
  const bool shared_in_inches = is_in_inches(shared, false);
  const bool own_in_inches = is_in_inches(own, shared_in_inches);
  const bool inches = is_in_inches(given, own_in_inches);
  apply_settings(read_as(inches, given), applied);
  apply_settings(read_as(own_in_inches, own), applied);
  apply_settings(read_as(shared_in_inches, shared), applied);
  if (inches) apply_settings(inch_outputs(command), applied);
  if (!inches) warn_of_bare_lengths(applied);
  for (const Given& setting : given) {
    const std::string& needed = setting.flag->needs;
    const auto is_it = [&](const Given& other) { return other.flag->name == needed; };
    if (needed.empty() || std::any_of(applied.begin(), applied.end(), is_it)) continue;
    throw Error(ErrorKind::bad_input, fmt::format("{} needs {}", setting.place, needed));
  }
}

}  // namespace rasternest::cli

#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <string>
#include <vector>

#include "settings/kind.hpp"

namespace rasternest::cli {

/// The program's exit statuses. An `Error` that leaves a command is given the one of its kind.
enum class Status { done = 0, failed = 1, bad_input = 2, system = 3, interrupted = 130 };

/// What it means to give a flag more than once.
enum class Repeat {
  never,
  list,  ///< The values are joined with commas, and set as one list.
  each,  ///< Each value is set in turn.
};

/// Takes a flag's text. What it throws is reported with the flag's name in front.
using Setter = std::function<void(const std::string&)>;

struct Flag {
  std::string name{};  ///< "--bridge"
  /// What the help calls the value: "LENGTH", "FILE", or the choices, as in "cpu|cuda". Empty for
  /// a switch, which is set with "yes".
  std::string value{};
  std::string help{};
  Setter set{};
  Repeat repeat = Repeat::never;
  std::string alias{};    ///< "--gap", "-o"
  std::string implied{};  ///< If not empty, the value when no number follows the flag.
  /// Flags that cannot go with this one. Either overrides the other as it would its own default.
  std::vector<std::string> excludes{};
  std::string needs{};         ///< A flag without which this one would do nothing.
  settings::Kind kind{};       ///< Of a declared setting.
  bool needs_section = false;  ///< As in `Setting`.
};

struct FlagGroup {
  std::string title{};
  std::vector<Flag> flags{};
};

/// The words of a command line that are not flags.
struct Operands {
  static constexpr std::size_t any = std::numeric_limits<std::size_t>::max();

  std::string usage{};  ///< "PART [PART2]"
  std::size_t least = 0;
  std::size_t most = 0;
};

struct Example {
  std::string words{};  ///< What follows "rasternest ".
  std::string purpose{};
};

/// All there is to know of a command: parsing, help, the manual and completion are made from it.
/// The setters and `run` share the command's state, which `run` keeps alive.
struct Command {
  std::string name{};
  std::string summary{};      ///< One line, with no full stop.
  std::string description{};  ///< Paragraphs, one a line.
  Operands operands{};
  std::vector<FlagGroup> groups{};
  std::vector<Example> examples{};
  std::function<Status(const std::vector<std::string>& operands)> run{};
  /// The few flags that a first run may need, which the help and the manual list first.
  std::vector<std::string> main_flags{};
};

/// The flag of this name or alias, dashes included; null if there is none.
const Flag* find_flag(const std::vector<FlagGroup>& groups, const std::string& name);

/// Sets a flag. An error's message gets `place` in front, such as "--bridge" or a file's line.
void set_flag(const Flag& flag, const std::string& text, const std::string& place);

}  // namespace rasternest::cli

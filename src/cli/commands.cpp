#include "cli/commands.hpp"

#include <array>

#include "base/invariant.hpp"
#include "base/refuse.hpp"
#include "cli/config.hpp"
#include "cli/suggest.hpp"

namespace rasternest::cli {
namespace {

/// A command's flags take long to make beside a small job, so a run makes only its own.
struct Maker {
  const char* name;
  Command (*make)();
};

constexpr std::array<Maker, 11> makers{{{"strip", strip_command},
                                        {"sweep", sweep_command},
                                        {"batch", batch_command},
                                        {"fill", fill_command},
                                        {"nest", nest_command},
                                        {"serve", serve_command},
                                        {"nfp", nfp_command},
                                        {"compare", compare_command},
                                        {"inspect", inspect_command},
                                        {"verify", verify_command},
                                        {"devices", devices_command}}};

Command made_by(const Maker& maker) {
  Command command = maker.make();
  RASTERNEST_ASSERT(command.name == maker.name);
  if (command.operands.most > 0) command.groups.push_back({"Defaults", {config_flag()}});
  return command;
}

}  // namespace

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  commands.reserve(makers.size());
  for (const Maker& maker : makers) commands.push_back(made_by(maker));
  return commands;
}

Command command_named(const std::string& name) {
  std::vector<std::string> names;
  for (const Maker& maker : makers) {
    if (maker.name == name) return made_by(maker);
    names.emplace_back(maker.name);
  }
  refuse("'{}' is not a command{} (see 'rasternest --help')", name, suggestion(name, names));
}

}  // namespace rasternest::cli

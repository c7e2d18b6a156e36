#include <fmt/core.h>

#include <memory>

#include "base/terminal_text.hpp"
#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/layout_outputs.hpp"
#include "cli/sheet_outputs.hpp"
#include "rasternest/error.hpp"
#include "rasternest/verify.hpp"

namespace rasternest::cli {
namespace {

[[noreturn]] void fail_check(const std::string& path, const std::vector<std::string>& faults) {
  constexpr std::size_t most_listed = 20;
  std::string message = path + " fails the check:";
  for (std::size_t i = 0; i < std::min(faults.size(), most_listed); ++i) {
    message += "\n  " + faults[i];
  }
  if (faults.size() > most_listed)
    message += fmt::format("\n  and {} more", faults.size() - most_listed);
  throw Error(ErrorKind::check_failed, message);
}

void deliver_checked(const StripResult& result, const LayoutOutputs& to,
                     const PatternFiles& patterns) {
  if (!patterns.folder.empty() || to.outputs.options.common_lines) {
    throw Error(ErrorKind::bad_input,
                "--pattern-dxf and --common-lines are for sheets, not strips");
  }
  to.deliver(result);
  if (to.needs_curve() && result.curves.empty()) {
    warn({"the report has no curve, since the result was saved without one (see --curve)"});
  }
}

void deliver_checked(const SheetResult& result, const LayoutOutputs& to,
                     const PatternFiles& patterns) {
  if (!to.curves.empty()) throw Error(ErrorKind::bad_input, "--curve: sheets have no curve");
  to.outputs.deliver(result);
  warn(patterns.write(result, to.outputs.options));
}

Status verify_saved(const std::string& path, const LayoutOutputs& to,
                    const PatternFiles& patterns) {
  to.check({path});
  patterns.check({path});
  std::visit(
      [&](const auto& result) {
        if (const auto faults = verify(result); !faults.empty()) fail_check(path, faults);
        deliver_checked(result, to, patterns);
      },
      load_result(path));
  if (!to.outputs.json) print("\n" + printable(path) + " passes the check.\n");
  return Status::done;
}

}  // namespace

Command verify_command() {
  const auto outputs = std::make_shared<LayoutOutputs>();
  // A result is in mm, so here the flag only sets the units of the outputs.
  FlagGroup flags = outputs->flags();
  flags.flags.push_back(switch_flag("inch", outputs->outputs.options.pounds,
                                    "Tables and pictures are in inches, pounds and US tons"));
  const auto patterns = std::make_shared<PatternFiles>();
  flags.flags.insert(flags.flags.end(),
                     {outputs->outputs.option_flag("common-lines"), patterns->flag()});
  return {
      .name = "verify",
      .summary = "Check a saved or edited result, and draw it again",
      .description =
          "Checks a result of strip, sweep, fill or nest on the true outlines: every distance, the "
          "constraints saved in it, and its figures. If it fails, the faults are listed, "
          "nothing is written and the exit status is 1.",
      .operands = {"RESULT.json", 1, 1},
      .groups = {flags},
      .examples = {{"verify result.json", "Check a result"},
                   {"verify result.json --rank 2 --output-units in -o second.dxf",
                    "Draw its second layout, in inches"}},
      .run = [outputs, patterns](
                 const auto& paths) { return verify_saved(paths.front(), *outputs, *patterns); },
      .main_flags = {"--output", "--rank"}};
}

}  // namespace rasternest::cli

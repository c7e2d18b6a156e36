#include <memory>

#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/outputs.hpp"
#include "rasternest/error.hpp"

namespace rasternest::cli {
namespace {

struct InspectState {
  ReadOptions read;
  Outputs outputs;
};

Status run_inspect(const InspectState& state, const std::vector<std::string>& operands) {
  state.outputs.check(operands);
  const Drawing drawing = inspect_drawing(operands.front(), state.read);
  state.outputs.deliver(drawing);
  if (drawing.flaws.empty()) return Status::done;
  throw Error(ErrorKind::bad_input, drawing.source + ": " + drawing.flaws.front().text);
}

}  // namespace

Command inspect_command() {
  const auto state = std::make_shared<InspectState>();
  return {
      .name = "inspect",
      .summary = "Show what was read from a drawing",
      .description =
          "Lists the parts of a file with their numbers, sizes, holes and bend lines, then its "
          "layers and whatever was ignored or mended. A picture shows the same, with any gap "
          "marked. If the drawing has a flaw, all that is still written, and the exit status is 2.",
      .operands = {"FILE", 1, 1},
      .groups = flags_for(state->read, state->outputs.flags()),
      .examples = {{"inspect data/bracket.dxf", "Check the size and the unit before a run"},
                   {"inspect data/terminal.dxf -o terminal.png",
                    "See outline, holes and bend lines"},
                   {"inspect data/pawl.dxf --tolerance 0.001 -o pawl-arcs.dxf",
                    "Turn splines into arcs"}},
      .run = [state](const auto& operands) { return run_inspect(*state, operands); },
      .main_flags = {"--output", "--units", "--layers", "--skip-layers"}};
}

}  // namespace rasternest::cli

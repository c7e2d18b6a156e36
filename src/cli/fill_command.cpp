#include <memory>

#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/outputs.hpp"
#include "cli/sheet_outputs.hpp"
#include "rasternest/fill.hpp"
#include "settings/common_lines.hpp"

namespace rasternest::cli {
namespace {

struct FillState {
  FillSettings settings{};
  ReadOptions read{};
  Compute compute{};
  Outputs outputs{};
};

Status run_fill(FillState& state, const std::vector<std::string>& operands) {
  state.outputs.check(operands);
  settings::check_common_lines(state.outputs.options, state.settings.bridge,
                               state.settings.thickness);
  std::vector<std::string> warnings;
  const Part part = read_part(operands.front(), state.read, &warnings);
  SheetResult result = fill_sheets(part, state.settings, state.compute);
  result.warnings.insert(result.warnings.begin(), warnings.begin(), warnings.end());
  state.outputs.deliver(result);
  return Status::done;
}

}  // namespace

Command fill_command() {
  const auto state = std::make_shared<FillState>();
  FlagGroup output = state->outputs.flags();
  for (const char* name : {"rank", "pounds", "common-lines"}) {
    output.flags.push_back(state->outputs.option_flag(name));
  }
  return {
      "fill",
      "Put as many copies of one part as fit on a sheet",
      std::string("Searches regular patterns: rows and 180° double rows at any angle, stretched to "
                  "use the sheet, with left-over bands and gaps filled at other angles. Copies are "
                  "never mirrored. Several sizes of sheet are ranked by utilization.\n") +
          part_description,
      {"PART", 1, 1},
      flags_for(state->settings, state->read, state->compute, output),
      {{"fill disc:20 --sheet 200x95 --bridge 2.5 -o sheet.png", "Discs on a small sheet"},
       {"fill data/bracket.dxf --sheet 2000x1000 --sheet 2500x1250 --bridge 3",
        "Choose between two sizes of sheet"}},
      [state](const std::vector<std::string>& operands) { return run_fill(*state, operands); },
      {"--sheet", "--bridge", "--angles", "--output"}};
}

}  // namespace rasternest::cli

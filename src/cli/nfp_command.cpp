#include <memory>

#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/outputs.hpp"
#include "rasternest/nfp.hpp"

namespace rasternest::cli {
namespace {

struct NfpState {
  NoFitSettings settings{};
  std::optional<double> edge{};
  GrainRule grain{};
  ReadOptions read{};
  Outputs outputs{};
};

Status run_nfp(NfpState& state, const std::vector<std::string>& operands) {
  state.outputs.check(operands);
  std::vector<std::string> warnings;
  const Part fixed = read_part(operands.front(), state.read, &warnings);
  const Part moving =
      operands.size() == 1 ? fixed : read_part(operands.back(), state.read, &warnings);
  NoFitPath path = no_fit_path(fixed, moving, state.settings, {.stop = interrupted});
  mark_optimum(path, state.edge, state.grain, {.backend = Backend::cpu, .stop = interrupted});
  path.warnings.insert(path.warnings.begin(), warnings.begin(), warnings.end());
  state.outputs.deliver(path);
  return Status::done;
}

}  // namespace

Command nfp_command() {
  const auto state = std::make_shared<NfpState>();
  return {
      "nfp",
      "Compute the exact no-fit path of one part round another",
      std::string(
          "Finds every position at which PART2, or a copy of PART, stands just a bridge from "
          "PART: the outer loop, inner loops in concavities and holes, the segments of exact "
          "sliding fits, and the isolated points of a lock and key. XML is written as "
          "NestingXML, and in SVG the part travels round the path. For a part and its own copy, at "
          "the same angle or 180° on, the best strip is shown on the path. Pictures also shade the "
          "directions of the strip that the grain forbids. Needs a build with CGAL.\n") +
          part_description,
      {"PART [PART2]", 1, 2},
      flags_for(state->settings,
                settings::Groups{{"The best strip", {settings::edge(state->edge)}},
                                 settings::grain_group(state->grain)},
                state->read,
                state->outputs.flags({Format::json, Format::xml, Format::svg, Format::png})),
      {{"nfp data/hook.dxf --moving-angle 180 --bridge 1 -o path.svg",
        "Watch a hook travel round its opposed copy"},
       {"nfp rect:70x20 disc:20 --json", "The path of a disc round a bar, as JSON"}},
      [state](const std::vector<std::string>& operands) { return run_nfp(*state, operands); },
      {"--bridge", "--moving-angle", "--output"}};
}

}  // namespace rasternest::cli

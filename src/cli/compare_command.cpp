#include <algorithm>
#include <memory>

#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/outputs.hpp"
#include "cli/progress.hpp"
#include "rasternest/compare.hpp"
#include "rasternest/error.hpp"
#include "rasternest/sources.hpp"

namespace rasternest::cli {
namespace {

struct CompareState {
  Comparison comparison{};
  ReadOptions read{};
  Compute compute{};
  Outputs outputs{};
  Outputs curves{};
  std::optional<Unbroken> has_results{};
};

template <class Item>
void append(std::vector<Item>& all, const std::vector<Item>& more) {
  all.insert(all.end(), more.begin(), more.end());
}

/// Runs `work`. A fault of one input is noted, so that the others go on.
template <class Work>
void noting_failure(Comparison& comparison, const std::string& place, const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    if (error.kind() == ErrorKind::interrupted || error.kind() == ErrorKind::system) throw;
    comparison.failures.push_back(place + error.what());
  }
}

void compare_sources(CompareState& state, const std::vector<std::string>& sources) {
  Comparison& comparison = state.comparison;
  const bool plot = state.outputs.wants(Format::svg) || state.outputs.wants(Format::png);
  ProgressBar bar;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    Drawing drawing;
    noting_failure(comparison, "", [&] { drawing = read_drawing(sources[i], state.read); });
    append(comparison.warnings, drawing.warnings);
    for (std::size_t k = 0; k < drawing.parts.size(); ++k) {
      const Part& part = drawing.parts[k];
      bar.update((i + 1.0 * k / drawing.parts.size()) / sources.size(), part.name);
      noting_failure(comparison, part.name + ": ", [&] {
        const Comparison found = compare_methods(
            part, comparison.settings,
            {.by_resolution = plot, .curve = !state.curves.files.empty()}, state.compute);
        append(comparison.layouts, found.layouts);
        append(comparison.curves, found.curves);
        append(comparison.warnings, found.warnings);
        if (!state.has_results) state.has_results.emplace();
      });
    }
  }
}

Status run_compare(CompareState& state, const std::vector<std::string>& operands) {
  Comparison& comparison = state.comparison;
  const std::vector<std::string> sources = list_drawings(operands, comparison.warnings);
  state.outputs.check(sources, state.curves.files);
  state.outputs.check(operands, state.curves.files);
  check_comparable(comparison.settings);
  try {
    compare_sources(state, sources);
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::interrupted || comparison.layouts.empty()) throw;
    comparison.failures.emplace_back("Interrupted: the remaining parts were not compared.");
  }
  if (comparison.layouts.empty()) throw Error(ErrorKind::bad_input, comparison.failures.at(0));
  state.curves.write([&](Format format) { return render_curves(comparison, format); });
  state.outputs.deliver(comparison);
  const bool holds =
      comparison.failures.empty() &&
      std::none_of(comparison.layouts.begin(), comparison.layouts.end(),
                   [](const ComparedLayout& layout) { return layout.falls_short(); });
  return holds ? Status::done : Status::failed;
}

}  // namespace

Command compare_command() {
  const auto state = std::make_shared<CompareState>();
  FlagGroup output = state->outputs.flags({Format::json, Format::csv, Format::svg, Format::png});
  output.flags.push_back(
      {"--curve", "FILE",
       "Write the exact one-up curve over the raster's as .csv, .png or .svg; may be repeated",
       store_output(state->curves.files, {Format::csv, Format::png, Format::svg}), Repeat::each});
  return {
      "compare",
      "Hold the raster search against exact no-fit results",
      "Solves each layout of each part four ways: by left and right profiles at every whole "
      "degree, on one raster with no refinement, by the refined raster search of strip, and on "
      "exact no-fit paths. Shows the differences in points, the times and their ratios. SVG and "
      "PNG plot error and time against the raster's resolution. Exits with 1 if a refined result "
      "trails the exact one by more than 0.01 points, or an input fails. Needs a build with CGAL.\n"
      "An INPUT is a drawing with any number of parts, a folder of them, or a typed shape.",
      {"INPUT...", 1, Operands::any},
      flags_for(settings::of_comparison(state->comparison.settings), state->read, state->compute,
                output),
      {{"compare data --bridge 2 -o table.csv", "Compare every sample part"},
       {"compare data/hook.dxf --bridge 1 -o plot.png", "Plot error and time against resolution"}},
      [state](const std::vector<std::string>& operands) { return run_compare(*state, operands); },
      {"--bridge", "--layout", "--output"}};
}

}  // namespace rasternest::cli

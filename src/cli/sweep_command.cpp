#include <memory>

#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/outputs.hpp"
#include "cli/progress.hpp"
#include "rasternest/sweep.hpp"
#include "settings/sweep_maps.hpp"

namespace rasternest::cli {
namespace {

struct SweepRun {
  StripSettings settings{.top = settings::usual_peaks};
  ReadOptions reading{};
  Compute compute{};
  Outputs outputs{};
  Outputs maps{};

  Status operator()(const std::vector<std::string>& sources) {
    outputs.check(sources, maps.files);
    if (!maps.files.empty()) settings::require_a_map(settings);
    std::vector<std::string> warnings;
    std::vector<Part> parts;
    parts.reserve(sources.size());
    for (const std::string& source : sources)
      parts.push_back(read_part(source, reading, &warnings));
    SweepResult result = sweep(parts, warnings);
    result.warnings.insert(result.warnings.begin(), warnings.begin(), warnings.end());
    maps.write([&](Format format) { return render_maps(result, format, outputs.options); });
    outputs.deliver(result);
    return Status::done;
  }

  /// A warning about the drawing, such as a doubtful unit, is often why nothing fits.
  [[nodiscard]] SweepResult sweep(const std::vector<Part>& parts,
                                  const std::vector<std::string>& warnings) const {
    const bool shows_maps = !maps.files.empty() || outputs.wants(Format::png) ||
                            outputs.wants(Format::svg) || outputs.wants(Format::html);
    try {
      ProgressBar bar;
      const auto progress = [&](double done) { bar.update(done, "sweeping"); };
      return sweep_strip(parts, settings, {shows_maps, progress}, compute);
    } catch (...) {
      warn(warnings);
      throw;
    }
  }

  FlagGroup output_flags() {
    FlagGroup group = outputs.flags(
        {Format::json, Format::csv, Format::npy, Format::svg, Format::png, Format::html});
    group.flags.push_back(
        {"--map", "FILE", "Write the maps alone as .csv, .npy, .png or .svg; may be repeated",
         store_output(maps.files, {Format::csv, Format::npy, Format::png, Format::svg}),
         Repeat::each});
    return group;
  }
};

}  // namespace

Command sweep_command() {
  const auto run = std::make_shared<SweepRun>();
  return {.name = "sweep",
          .summary = "Show the utilization of a blank, or two, at every angle",
          .description =
              std::string(
                  "For each layout and each step of the angle, gives a layout that has passed "
                  "the independent check, and a bound that nothing within the step exceeds. "
                  "The peaks are listed with the angles that cost less than 0.1 and 0.5 points. "
                  "Pictures add a map for layouts of two blanks, and in the HTML page pointing "
                  "at a place shows its layout.\n") +
              part_description,
          .operands = {"PART [PART2]", 1, 2},
          .groups = flags_for(settings::of_sweep(run->settings), run->output_flags(), run->reading,
                              run->compute, flags_of(settings::beyond_sweep(run->settings))),
          .examples = {{"sweep hook.dxf --bridge 2 -o hook.html", "Explore all five layouts"},
                       {"sweep hook.dxf --bridge 2 --layout opposed --angle-step 0.01 -o steps.npy",
                        "One layout, finely, for NumPy"},
                       {"sweep bracket.dxf lever.dxf --bridge 2 --map pair.png",
                        "Two parts: angle against angle"}},
          .run = [run](const std::vector<std::string>& sources) { return (*run)(sources); },
          .main_flags = {"--thickness", "--bridge", "--layout", "--angle-step", "--output"}};
}

}  // namespace rasternest::cli

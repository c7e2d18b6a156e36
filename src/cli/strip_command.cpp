#include <memory>
#include <optional>

#include "base/distinct.hpp"
#include "base/refuse.hpp"
#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/layout_outputs.hpp"
#include "cli/progress.hpp"
#include "settings/asks_for_cell.hpp"

namespace rasternest::cli {
namespace {

struct StripRun {
  StripSettings settings{};
  ReadOptions reading{};
  Compute compute{};
  LayoutOutputs outputs{};

  Status operator()(const std::vector<std::string>& sources) {
    const bool is_cell = settings::asks_for_cell(settings);
    if (sources.size() > 2 && !is_cell) {
      refuse(
          "'{}' is one word too many: strip takes one part or two, or with --count a cell of more",
          sources[2]);
    }
    outputs.check(sources);
    std::vector<std::string> warnings;
    std::vector<Part> parts;
    parts.reserve(sources.size());
    for (const std::string& source : sources)
      parts.push_back(read_part(source, reading, &warnings));
    drop_repeats(warnings);  // Each FILE#N brings those of its file.
    settings.curve = outputs.needs_curve();
    // After Ctrl-C the search for a cell still has its best to give.
    std::optional<Unbroken> keeps_the_best;
    if (is_cell) keeps_the_best.emplace();
    StripResult result = solve(parts, warnings);
    result.warnings.insert(result.warnings.begin(), warnings.begin(), warnings.end());
    outputs.deliver(result);
    return Status::done;
  }

  /// A warning about the drawing, such as a doubtful unit, is often why nothing fits.
  [[nodiscard]] StripResult solve(const std::vector<Part>& parts,
                                  const std::vector<std::string>& warnings) const {
    ProgressBar bar;
    StripSettings watched = settings;
    watched.progress = [&bar](double done) { bar.update(done, "searching for a cell"); };
    try {
      StripResult result = solve_strip(parts, watched, compute);
      result.settings.progress = nullptr;
      return result;
    } catch (...) {
      warn(warnings);
      throw;
    }
  }
};

}  // namespace

Command strip_command() {
  const auto run = std::make_shared<StripRun>();
  return {
      .name = "strip",
      .summary = "Find the best repeating layouts of one blank, or two, on a stamping strip",
      .description =
          std::string("The layouts are ranked by utilization, or by full cost where that can be "
                      "figured, and each has passed an independent check on the true outlines. "
                      "Pictures and DXF show the first, or the one that --rank names; the HTML "
                      "report shows them all.\n") +
          part_description,
      .operands = {"PART [PART2...]", 1, Operands::any},
      .groups = flags_for(run->settings, run->outputs.flags(), run->reading, run->compute),
      .examples = {{"strip bracket.dxf --bridge 2 -o layout.png -o layout.dxf",
                    "Rank the five layouts, and draw the best"},
                   {"strip bracket.dxf --thickness 1.5 --coil-width 1000,1250 -o report.html",
                    "Take the bridge from the thickness, pick a coil, and write a report"},
                   {"strip terminal.dxf --thickness 0.8 --carrier one-side --pitch-step 0.5 "
                    "--rank recommended -o die.dxf",
                    "A progressive die, with its carrier, ties and pilots"},
                   {"strip disc:20 --bridge 1 --layout one-up --rows 3",
                    "Three staggered rows of discs"},
                   {"strip bracket.dxf lever.dxf --bridge 2", "Two parts from one die"},
                   {"strip bracket.dxf lever.dxf pawl.dxf --count 2,1,1 --bridge 2",
                    "A cell of four blanks"},
                   {"strip panel.dxf --addendum 30 --layout cut-off --max-cut-angle 30",
                    "Shear the coil into simple pieces that each hold the part"},
                   {"strip bracket.dxf --bridge 2 --angles -15:15 --certify",
                    "Stay near the drawn angle, and prove the answer to 0.1 points"}},
      .run = [run](const std::vector<std::string>& sources) { return (*run)(sources); },
      .main_flags = {"--thickness", "--bridge", "--coil-width", "--material", "--price", "--volume",
                     "--angles", "--output"}};
}

}  // namespace rasternest::cli

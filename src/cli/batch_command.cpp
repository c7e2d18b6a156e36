#include <fmt/core.h>

#include <memory>
#include <set>

#include "base/words.hpp"
#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/outputs.hpp"
#include "cli/progress.hpp"
#include "rasternest/batch.hpp"
#include "rasternest/error.hpp"
#include "rasternest/sources.hpp"
#include "settings/text.hpp"

namespace rasternest::cli {
namespace {

struct BatchRun {
  BatchJob defaults{};
  Compute compute{};
  BatchOutput output{.print = [](std::string_view text) {
    show_status("");
    print(text);
  }};
  BatchOptions options{};
  bool combine = false;

  FlagGroup output_flags() {
    const auto add_file = [this](const std::string& path) { output.files.push_back(path); };
    const settings::Field is_png{
        [this] { return settings::Value{options.picture_format == Format::png ? 1.0 : 0.0}; },
        [this](const settings::Value& value) {
          options.picture_format = std::get<double>(value.front()) == 0 ? Format::svg : Format::png;
        }};
    return {"Output",
            {{"--output", "FILE",
              "Write the rows as .csv, .jsonl or .json, or an .html overview; may be repeated",
              add_file, Repeat::each, "-o"},
             switch_flag("json", output.json, "Print the rows as JSON, and nothing else"),
             flag_of({"output-units", settings::kinds::unit(), settings::Field::of(output.units),
                      "Of tables and pictures; JSON stays in mm (mm)"}),
             flag_of(settings::pounds(output.pounds)),
             date_flag(output.date),
             flag_of({"pictures", settings::kinds::text("FOLDER"),
                      settings::Field::of(options.pictures),
                      "Draw each part's recommended layout there"}),
             flag_of({.name = "picture-format",
                      .kind = settings::kinds::one_of({"svg", "png"}),
                      .field = is_png,
                      .help = "Of those pictures (svg)",
                      .needs = "pictures"})}};
  }

  FlagGroup long_run_flags() {
    const auto set_shard = [this](const std::string& text) {
      const std::vector<std::string> numbers = settings::items_of(text, '/');
      if (numbers.size() != 2)
        throw Error(ErrorKind::bad_input, "'" + text + "' is not K/N, as in 2/8");
      options.shards =
          static_cast<int>(settings::number_of(settings::kinds::whole(1, 100'000), numbers[1]));
      options.shard = static_cast<int>(
          settings::number_of(settings::kinds::whole(1, options.shards), numbers[0]));
    };
    return {
        "Long runs",
        {switch_flag(
             "resume", options.resume,
             "Keep the rows of an earlier run with the same first -o file, unless a part or its "
             "settings have changed"),
         {"--shard", "K/N", "Do only share K of N, counted from 1", set_shard},
         switch_flag("combine", combine,
                     "Join finished shards; the inputs are their first -o files")}};
  }

  /// Pictures in a folder of inputs would be read as parts the next time.
  void check_picture_folder(const std::vector<std::string>& operands) const {
    if (options.pictures.empty() || options.picture_format != Format::svg) return;
    for (const std::string& operand : operands) {
      if (!is_drawing_of(operand, options.pictures + "/part.svg")) continue;
      throw Error(ErrorKind::bad_input,
                  fmt::format("--pictures {} lies in the input folder {}, where the pictures would "
                              "be taken for parts; name a folder outside it",
                              options.pictures, operand));
    }
  }

  BatchSummary lay_out(const std::vector<std::string>& operands) {
    check_picture_folder(operands);
    check_outputs(output.files, operands);
    const BatchInputs inputs = read_batch_inputs(operands, defaults);
    warn(inputs.warnings);
    // A list's rows may complete the settings, so there they are judged row by row.
    if (!inputs.has_lists) check_batch_settings(defaults.settings);
    if (!output.files.empty()) check_outputs(output.files, inputs.files);
    ProgressBar bar;
    options.progress = [&bar](double done, const std::string& name) { bar.update(done, name); };
    const Unbroken writing;
    return run_batch(inputs.list, output, options, compute);
  }

  BatchSummary join(const std::vector<std::string>& shards) const {
    check_outputs(output.files, shards);
    const Unbroken writing;
    return combine_batch(shards, output);
  }

  Status operator()(const std::vector<std::string>& operands) {
    const BatchSummary summary = combine ? join(operands) : lay_out(operands);
    warn(summary.warnings);
    for (const std::string& failure : summary.failures) tell("failed: " + failure);
    std::string line = counted(summary.parts, "part");
    if (summary.reused > 0) line += fmt::format(", {} kept from before", summary.reused);
    if (summary.failed > 0) line += fmt::format(", {} failed", summary.failed);
    tell(line);
    return summary.failed > 0 ? Status::failed : Status::done;
  }
};

}  // namespace

Command batch_command() {
  const auto run = std::make_shared<BatchRun>();
  std::vector<FlagGroup> groups =
      flags_for(run->output_flags(), run->long_run_flags(), run->defaults.settings,
                run->defaults.reading, run->compute);
  // Combining solves nothing, so of all these flags it takes only those that shape its files.
  const std::set<std::string> shaping{"--combine", "--output", "--json", "--output-units",
                                      "--pounds",  "--inch",   "--date"};
  for (FlagGroup& group : groups) {
    for (Flag& flag : group.flags) {
      if (!shaping.contains(flag.name)) flag.excludes.emplace_back("--combine");
    }
  }
  return {
      .name = "batch",
      .summary = "Find the best strip layouts of many parts",
      .description =
          "An INPUT is a drawing with any number of parts, a typed shape, a folder, or a list "
          "in CSV or .xlsx. "
          "A list has a column 'file', and may have 'name' and one for any "
          "setting below, such as thickness, material, coil, angles and volume; a filled cell "
          "overrides the flag.\n"
          "The output has one row a part and layout, in the order of the inputs. A bad part is a "
          "failed row, and the exit status is then 1. Finished rows are kept in "
          "a journal beside the first -o file, so that --resume loses nothing after Ctrl-C, a kill "
          "or a full disk.",
      .operands = {"INPUT...", 1, Operands::any},
      .groups = std::move(groups),
      .examples = {{"batch parts/ --thickness 1.5 -o rows.csv -o overview.html --pictures pictures",
                    "Every drawing in a folder, with an overview of the savings"},
                   {"batch catalogue.csv --price 0.9 -o rows.csv --resume",
                    "A list with settings per part; start it, or go on where it stopped"},
                   {"batch catalogue.csv --shard 2/8 -o shard-2.csv", "One share of eight"},
                   {"batch --combine shard-*.csv -o rows.csv -o overview.html", "Join the shards"}},
      .run = [run](const std::vector<std::string>& operands) { return (*run)(operands); },
      .main_flags = {"--thickness", "--bridge", "--coil-width", "--material", "--price", "--output",
                     "--pictures", "--resume"}};
}

}  // namespace rasternest::cli

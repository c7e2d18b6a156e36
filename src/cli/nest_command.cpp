#include <fmt/core.h>

#include <memory>

#include "base/refuse.hpp"
#include "base/words.hpp"
#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/outputs.hpp"
#include "cli/progress.hpp"
#include "cli/sheet_outputs.hpp"
#include "rasternest/error.hpp"
#include "rasternest/nest.hpp"
#include "settings/common_lines.hpp"

namespace rasternest::cli {
namespace {

struct NestRequest {
  PartRule wanted{};
  NestSettings settings{.fold = true};
  std::vector<int> counts{};
  std::vector<std::string> stock_files{};
  ReadOptions reading{};
  Compute compute{};
  Outputs outputs{};
  PatternFiles patterns{};
};

std::vector<Flag> stock_file_flags(std::vector<std::string>& files) {
  const auto flag = [&](const std::string& name, const std::string& help) {
    return Flag{.name = name,
                .value = "FILE",
                .help = help,
                .set = [&files](const std::string& file) { files.push_back(file); },
                .repeat = Repeat::each,
                .excludes = {"--strip-width"}};
  };
  return {
      flag("--remnant",
           "A drawing of an irregular sheet, whose holes are defects. Remnants are "
           "used first; may be repeated"),
      flag("--stock", "A list of sheets and remnants, with the columns sheet, count and price")};
}

Flag count_flag(std::vector<int>& counts) {
  return flag_of(
      {.name = "count",
       .kind = settings::kinds::whole(1, std::numeric_limits<int>::max()),
       .field = settings::Field::of(counts),
       .help = "The copies of each part in turn, as in 12,6, in place of any other quantity",
       .excludes = {"quantity"},
       .needs_section = true});
}

void apply_counts(const std::vector<int>& counts, std::vector<NestItem>& items) {
  if (!counts.empty() && counts.size() != items.size())
    refuse("--count needs one number for each part: {}, not {}", items.size(), counts.size());
  for (std::size_t i = 0; i < counts.size(); ++i) items[i].quantity = counts[i];
}

/// The stock's files join the list's. With no stock given, it is that of the instance files.
void choose_nest_stock(NestRequest& request, NestList& list) {
  NestSettings& settings = request.settings;
  for (const std::string& file : request.stock_files) {
    const StockList stock = read_stock(file, request.reading);
    settings.stock.insert(settings.stock.end(), stock.sheets.begin(), stock.sheets.end());
    list.sources.insert(list.sources.end(), stock.sources.begin(), stock.sources.end());
    list.warnings.insert(list.warnings.end(), stock.warnings.begin(), stock.warnings.end());
  }
  if (!settings.stock.empty() || settings.width > 0 || !list.strip_width) return;
  settings.width = *list.strip_width;
  settings.length = list.sheet_length;
}

SheetResult nest_with_progress(const NestRequest& request, const NestList& list) {
  ProgressBar bar;
  NestSettings settings = request.settings;
  settings.progress = [&](const NestProgress& now) {
    bar.update(now.done, now.sheets == 1 ? fmt::format("length {:.2f} mm", now.length)
                                         : fmt::format("{} sheets, {:.2f} mm of the last",
                                                       now.sheets, now.length));
  };
  return nest(list.items, settings, request.compute);
}

Status run_nest(NestRequest& request, const std::vector<std::string>& inputs) {
  request.outputs.check(inputs);
  NestList list = read_nest_list(inputs, request.wanted, request.reading);
  apply_counts(request.counts, list.items);
  choose_nest_stock(request, list);
  request.outputs.check(list.sources);
  request.patterns.check(inputs);
  request.patterns.check(list.sources);
  if (!request.settings.bridge) request.settings.bridge = list.bridge;
  settings::check_common_lines(request.outputs.options, request.settings.bridge,
                               request.settings.thickness);
  warn(list.warnings);
  const Unbroken keeps_the_best;
  SheetResult result = nest_with_progress(request, list);
  result.warnings.insert(result.warnings.begin(), list.warnings.begin(), list.warnings.end());
  // The count of sheets is not known beforehand, and the search must not be lost to a wrong guess.
  if (int& rank = request.outputs.options.rank; rank > std::ssize(result.sheets)) {
    result.warnings.push_back(
        fmt::format("there is no sheet {} for --rank, so all are drawn", rank));
    rank = 0;
  }
  for (std::string& warning : request.patterns.write(result, request.outputs.options)) {
    result.warnings.push_back(std::move(warning));
  }
  request.outputs.deliver(result);
  if (result.unplaced.empty()) return Status::done;
  std::size_t unplaced = 0;
  for (const Unplaced& some : result.unplaced) unplaced += some.quantity;
  throw Error(ErrorKind::no_layout,
              fmt::format("the stock ran out with {} unplaced; the rest is nested",
                          counted(unplaced, "part")));
}

}  // namespace

Command nest_command() {
  const auto request = std::make_shared<NestRequest>();
  FlagGroup outputs = request->outputs.flags();
  for (const char* name : {"rank", "pounds", "common-lines"}) {
    outputs.flags.push_back(request->outputs.option_flag(name));
  }
  outputs.flags.push_back(request->patterns.flag());
  std::vector<FlagGroup> flags =
      flags_for(request->settings, request->wanted, outputs, request->reading, request->compute);
  const std::vector<Flag> files = stock_file_flags(request->stock_files);
  flags.front().flags.insert(flags.front().flags.begin() + 1, files.begin(), files.end());
  for (FlagGroup& group : flags) {
    if (find_flag({group}, "--quantity") != nullptr)
      group.flags.push_back(count_flag(request->counts));
  }
  return {
      "nest",
      "Nest mixed parts on sheets or an open strip",
      std::string(
          "Places the parts on the least stock, as a few patterns that are each cut some "
          "number of times, or on "
          "the shortest strip. Ctrl-C ends the search and writes its best layout.\n"
          "An INPUT is a PART, a drawing of several parts, a folder of drawings, an "
          "instance in JSON or "
          "NestingXML, or a CSV or .xlsx list with the columns part, quantity, angles, mirror, "
          "name, units and priority. If the stock runs out, the lowest priority numbers "
          "are placed first, the rest is listed, and the exit status is 1.\n") +
          part_description,
      {"INPUT...", 1, Operands::any},
      flags,
      {{"nest order.csv --sheet 2500x1250 --bridge 3 -o nest.dxf", "A list of parts on sheets"},
       {"nest order.csv --sheet 2000x1000:4 --sheet 2500x1250 --remnant offcut.dxf --pattern-dxf "
        "cut",
        "From the stock at hand, with a DXF for each pattern"},
       {"nest disc:40 rect:70x20 --quantity 12 --strip-width 150 --bridge 2 --time 2 -o nest.png",
        "Twelve of each on an open strip"},
       {"nest swim.json --strategy bottom-left --order length", "A classic baseline, at once"}},
      [request](const std::vector<std::string>& inputs) { return run_nest(*request, inputs); },
      {"--sheet", "--strip-width", "--bridge", "--quantity", "--angles", "--time", "--output"}};
}

}  // namespace rasternest::cli

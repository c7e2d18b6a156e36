#include "serve/solving.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "base/refuse.hpp"
#include "settings/common_lines.hpp"
#include "settings/demand.hpp"

namespace rasternest::serve {
namespace {

/// As when one part of a file is picked by its number, flaws in the rest only warrant a warning.
std::vector<std::string> drawing_warnings(const std::vector<PickedPart>& picked) {
  std::vector<std::string> warnings;
  std::set<const Drawing*> seen;
  for (const PickedPart& part : picked) {
    const Drawing& drawing = *part.drawing;
    if (!seen.insert(&drawing).second) continue;
    warnings.insert(warnings.end(), drawing.warnings.begin(), drawing.warnings.end());
    for (const Flaw& flaw : drawing.flaws)
      warnings.push_back(drawing.source + ": elsewhere, " + flaw.text);
  }
  return warnings;
}

template <class Result>
std::shared_ptr<const Answer> published(Result result, std::vector<std::string> warnings,
                                        const Form& form, Jobs::Job& job) {
  result.warnings.insert(result.warnings.begin(), warnings.begin(), warnings.end());
  auto answer =
      std::make_shared<const Answer>(Answer{job.serial(), std::move(result), form.report});
  job.publish(answer);
  return answer;
}

/// Runs a search, and says so in the result or the error if it did not run to its end.
template <class Search>
auto to_its_end(const Jobs::Job& job, const Search& search) {
  try {
    auto result = search();
    if (const auto reason = job.cut_short()) {
      // The search may have said so too, but cannot know why.
      std::erase_if(result.warnings, [](const std::string& warning) {
        return warning.starts_with("the search was stopped");
      });
      result.warnings.push_back(*reason);
    }
    return result;
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::interrupted) throw;
    throw Error(error.kind(), job.cut_short().value_or(error.what()));
  }
}

NestItem item_of(const PickedPart& picked, const PartRule& wanted) {
  const Drawing& drawing = *picked.drawing;
  NestItem item{drawing.parts[picked.index], picked.quantity, wanted.angles, wanted.mirror};
  if (!drawing.demands.empty()) settings::follow_demand(drawing.demands[picked.index], item);
  return item;
}

/// With no stock or bridge given, instance files give theirs.
void add_instance_stock(const std::vector<PickedPart>& picked, NestSettings& settings) {
  std::set<std::pair<double, std::optional<double>>> stocks;
  std::optional<double> bridge;
  for (const PickedPart& part : picked) {
    if (part.drawing->strip_width)
      stocks.emplace(*part.drawing->strip_width, part.drawing->sheet_length);
    bridge = std::max(bridge, part.drawing->bridge);
  }
  if (!settings.bridge) settings.bridge = bridge;
  if (!settings.stock.empty() || settings.width > 0) return;
  if (stocks.size() != 1) refuse("give a --sheet, as in 2500x1250, or a --strip-width");
  std::tie(settings.width, settings.length) = *stocks.begin();
}

/// Whether `picked` begins with all that its first drawing holds, in order.
bool begins_with_whole_drawing(std::span<const PickedPart> picked) {
  const Drawing& drawing = *picked.front().drawing;
  if (!drawing.flaws.empty() || picked.size() < drawing.parts.size()) return false;
  for (std::size_t i = 0; i < drawing.parts.size(); ++i) {
    if (picked[i].drawing.get() != &drawing || picked[i].index != i) return false;
  }
  return true;
}

std::string file_of(const Drawing& drawing) {
  // Such a name would be taken for a flag, or for a typed shape.
  const bool misleads =
      drawing.source.starts_with('-') || drawing.source.find(':') != std::string::npos;
  return (misleads ? "./" : "") + drawing.source;
}

}  // namespace

std::shared_ptr<const Answer> solve_strip_tab(const Form& form,
                                              const std::vector<PickedPart>& picked,
                                              Jobs::Job& job) {
  std::vector<Part> parts;
  parts.reserve(picked.size());
  for (const PickedPart& part : picked) parts.push_back(part.drawing->parts[part.index]);
  StripSettings settings = form.strip;
  settings.progress = [&](double done) { job.set_done(done); };
  StripResult result = to_its_end(job, [&] { return solve_strip(parts, settings, job.compute()); });
  result.settings.progress = nullptr;
  return published(std::move(result), drawing_warnings(picked), form, job);
}

std::shared_ptr<const Answer> solve_nest_tab(const Form& form,
                                             const std::vector<PickedPart>& picked,
                                             Jobs::Job& job) {
  std::vector<NestItem> items;
  items.reserve(picked.size());
  for (const PickedPart& part : picked) items.push_back(item_of(part, form.wanted));
  const std::vector<std::string> warnings = drawing_warnings(picked);
  NestSettings settings = form.nest;
  add_instance_stock(picked, settings);
  settings::check_common_lines(form.report, settings.bridge, settings.thickness);
  settings.progress = [&](const NestProgress& now) { job.set_done(now.done); };
  settings.preview = [&](const SheetResult& best) { published(best, warnings, form, job); };
  return published(to_its_end(job, [&] { return nest(items, settings, job.compute()); }), warnings,
                   form, job);
}

std::shared_ptr<const Answer> with_curves(Answer strip, Jobs::Job& job) {
  auto& result = std::get<StripResult>(strip.result);
  StripSettings settings = result.settings;
  settings.curve = true;
  settings.certify.reset();
  const std::vector<Part>& parts = result.drawn_parts.empty() ? result.parts : result.drawn_parts;
  result.curves =
      to_its_end(job, [&] { return solve_strip(parts, settings, job.compute()); }).curves;
  auto answer = std::make_shared<const Answer>(std::move(strip));
  job.publish(answer);
  return answer;
}

std::string command_line(Tab tab, const Form& form, const std::vector<PickedPart>& picked) {
  std::string line = tab == Tab::strip ? "rasternest strip" : "rasternest nest";
  for (std::span rest(picked); !rest.empty();) {
    const PickedPart& part = rest.front();
    const std::string file = file_of(*part.drawing);
    // Each of a strip's files stands for one part.
    const bool is_whole = begins_with_whole_drawing(tab == Tab::nest ? rest : rest.first(1));
    line += " " + shell_word(is_whole ? file : fmt::format("{}#{}", file, part.index + 1));
    rest = rest.subspan(is_whole ? part.drawing->parts.size() : 1);
  }
  for (std::size_t i = 0; tab == Tab::nest && i < picked.size(); ++i)
    line += fmt::format("{}{}", i == 0 ? " --count " : ",", picked[i].quantity);
  return line + form.flags();
}

}  // namespace rasternest::serve

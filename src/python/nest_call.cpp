#include "python/nest_call.hpp"

#include <set>

#include "base/refuse.hpp"
#include "base/words.hpp"

namespace rasternest::python {
namespace {

settings::Groups rule_groups(PartRule& wanted) {
  settings::Groups groups = settings::of(wanted);
  const settings::Kind from_zero = settings::kinds::whole(0, std::numeric_limits<int>::max());
  for (settings::Setting& setting : groups.back().settings) {
    if (setting.name == "quantity") setting.kind = from_zero;  // As in a cell of a list.
  }
  groups.back().settings.push_back(
      {"priority", from_zero, settings::Field::of(wanted.priority),
       "If the stock runs out, parts with a lower number are placed first"});
  return groups;
}

}  // namespace

settings::Groups NestCall::groups() {
  return settings::of(settings_) + settings::of(wanted_) + usual_groups();
}

settings::Groups NestCall::input_groups() {
  return rule_groups(wanted_) + reading_keywords(reading_);
}

NestList NestCall::list_of(const Input& input) {
  PartRule wanted = wanted_;
  assign_keywords(input.keywords, rule_groups(wanted), warnings);
  NestList list;
  if (!input.json.empty()) {
    for (Part& part : drawing_of(input).parts) {
      list.items.push_back({std::move(part), wanted.quantity.value_or(1), wanted.angles,
                            wanted.mirror, wanted.priority});
    }
    return list;
  }
  list = read_nest_list({input.source}, wanted, reading_for(input));
  std::vector<Part*> found;
  found.reserve(list.items.size());
  for (NestItem& item : list.items) found.push_back(&item.part);
  rename_parts(input, found);
  for (const std::string& file : list.sources) note_file(file);
  append(warnings, list.warnings);
  return list;
}

void NestCall::add_stock(const Input& input) {
  if (settings_.width > 0) refuse("give --remnant and --stock or --strip-width, not both");
  PartRule rule;
  assign_keywords(input.keywords, rule_groups(rule), warnings);
  if (!rule.angles.empty() || rule.mirror || rule.priority)
    refuse("`angles`, `mirror` and `priority` are for parts; a remnant takes only `quantity`");
  StockList stock;
  if (input.json.empty()) {
    stock = read_stock(input.source, reading_for(input));
  } else {
    for (Part& part : drawing_of(input).parts) stock.sheets.push_back({.remnant = std::move(part)});
  }
  std::vector<Part*> remnants;
  for (StockSheet& sheet : stock.sheets) {
    if (rule.quantity) sheet.count = rule.quantity;
    if (sheet.remnant) remnants.push_back(&*sheet.remnant);
  }
  rename_parts(input, remnants);
  append(settings_.stock, stock.sheets);
  for (const std::string& file : stock.sources) note_file(file);
  append(warnings, stock.warnings);
}

/// What the caller leaves open is as instance files have it: the largest bridge, and the stock if
/// they agree on one.
void NestCall::follow_instances(const std::vector<NestList>& lists) {
  std::set<std::pair<double, std::optional<double>>> stocks;
  std::optional<double> bridge;
  for (const NestList& list : lists) {
    if (list.strip_width) stocks.emplace(*list.strip_width, list.sheet_length);
    bridge = std::max(bridge, list.bridge);
  }
  if (!settings_.bridge) settings_.bridge = bridge;
  if (settings_.stock.empty() && settings_.width == 0 && stocks.size() == 1)
    std::tie(settings_.width, settings_.length) = *stocks.begin();
}

Result NestCall::solve() {
  std::vector<NestList> lists;
  std::vector<NestItem> items;
  for (const Input& input : inputs_) {
    if (input.is_stock) {
      add_stock(input);
    } else {
      append(items, lists.emplace_back(list_of(input)).items);
    }
  }
  follow_instances(lists);
  settings_.progress = [this](const NestProgress& now) { done = now.done; };
  SheetResult result = nest(items, settings_, compute_);
  long long unplaced = 0;
  for (const Unplaced& some : result.unplaced) unplaced += some.quantity;
  if (unplaced > 0) {
    result.warnings.push_back(fmt::format("the stock ran out with {} unplaced; the rest is nested",
                                          counted(unplaced, "part")));
  }
  return result;
}

}  // namespace rasternest::python

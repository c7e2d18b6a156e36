#include "nest/order/order.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "kernels/choose_engine.hpp"
#include "nest/order/free_nests.hpp"
#include "nest/order/tail.hpp"
#include "nest/pattern/boxes.hpp"
#include "nest/pattern/lattice.hpp"
#include "nest/place/bottom_left.hpp"
#include "shop/sheet_shop.hpp"

namespace rasternest::nesting {
namespace {

/// The planner's search does this share of the budget's work. It, and then closing up the last
/// sheet's lattice, may each take the second share of the time that is left.
constexpr double planning_share = 0.2;
constexpr double most_time_a_stage = 0.5;

/// From so many pieces on, the first pass is hurried, and a slower one gains more than the search
/// would in the same share of the time.
constexpr std::size_t pieces_of_a_hurried_pass = 100;
constexpr double thorough_pass_share = 0.25;

/// The most that is taken from the search to have something to show before the lattices.
constexpr double most_first_look_seconds = 1;

/// What a mm² costs on a sheet with a price of 0: next to nothing, but less is still better.
constexpr double token_price = 1e-15;
constexpr std::size_t most_parts_named = 5;

std::vector<Tier> tiers_of(const std::vector<Copies>& kinds, const Job& job) {
  std::map<double, std::size_t> levels;
  for (const Copies& kind : kinds) {
    for (const Lot& lot : kind.lots) levels[urgency(lot.priority)];
  }
  std::size_t next = 0;
  for (auto& [priority, level] : levels) level = next++;
  std::vector<Tier> tiers;
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    std::map<std::size_t, int> quantities;
    for (const Lot& lot : kinds[i].lots) quantities[levels[urgency(lot.priority)]] += lot.quantity;
    int later = kinds[i].item.quantity;
    for (const auto& [level, quantity] : quantities) {
      tiers.push_back({i, level, quantity, later -= quantity});
    }
  }
  std::stable_sort(tiers.begin(), tiers.end(), [&](const Tier& a, const Tier& b) {
    return std::pair{a.level, -job.kinds[a.kind].area} <
           std::pair{b.level, -job.kinds[b.kind].area};
  });
  return tiers;
}

/// Remnants are used first whatever they cost, so among them it is the area that counts.
std::vector<Supply> supplies_of(const Job& job, const SheetResult& result) {
  std::vector<Supply> supplies;
  for (const StockSheet& sheet : result.stock) {
    const double area = shop::area_of(sheet);
    const double cost = sheet.remnant ? area : shop::price_of(sheet, result).value_or(area);
    supplies.emplace_back(with_stock(job, job.quantities(), sheet.length, sheet.width), sheet,
                          supplies.size(), std::max(cost, token_price * area));
  }
  std::vector<const Job*> jobs;
  jobs.reserve(supplies.size());
  for (const Supply& supply : supplies) jobs.push_back(&supply.job);
  require_fits(jobs);
  return supplies;
}

Layout first_pass(const Job& job, const NestSettings& settings, Pass pass = {}) {
  Random random(settings.seed);
  pass.order = settings.order.value_or(NestOrder::area);
  return bottom_left(job, pass, random);
}

Layout with_thorough_pass(Layout first, const Job& job, const NestSettings& settings,
                          const Budget& budget) {
  const Pass pass{.seconds = thorough_pass_share * budget.seconds(),
                  .hurry = [&] { return budget.out_of_time(); }};
  if (first.pieces.size() < pieces_of_a_hurried_pass || pass.seconds < 2 * Pass().seconds) {
    return first;
  }
  Layout second = first_pass(job, settings, pass);
  return second.extent(job) < first.extent(job) ? second : first;
}

Plan plan_of(const Layout& pass, const Order& order) {
  Plan plan(order);
  plan.cut_all(pass, 0);
  return plan;
}

bool any_lattice(const Supply& supply) {
  return std::any_of(supply.lattices.begin(), supply.lattices.end(),
                     [](const DrawnPieces& lattice) { return !lattice.all().empty(); });
}

bool all_boxy(const Job& job) {
  for (std::size_t kind = 0; kind < job.kinds.size(); ++kind) {
    if (!is_boxy(job, kind)) return false;
  }
  return true;
}

void close_up_last_sheet(Planner& planner, const Order& order, const Budget& budget,
                         Compute compute) {
  if (planner.best().runs().empty()) return;
  Plan plan = planner.best();
  const SharedPattern last = plan.last().pattern;
  const Supply& supply = order.supplies[last->supply];
  if (supply.remnant || supply.lattices[last->counts.front().first].all().empty()) return;
  const double end = budget.after(most_time_a_stage);
  compute.stop = [&] { return budget.past(end); };
  plan.uncut(*last);
  plan.cut(std::make_shared<const Pattern>(closed_up(*last, supply.job, compute)), 1);
  planner.offer(plan);
}

std::string missed_lattices(std::vector<std::string> names) {
  if (const std::size_t count = names.size(); count > most_parts_named) {
    names.resize(most_parts_named);
    names.push_back(fmt::format("and {} more", count - most_parts_named));
  }
  return fmt::format(
      "the time ran out before the regular pattern of {} was found; a longer --time may save stock",
      fmt::join(names, ", "));
}

}  // namespace

std::vector<Sheet> plan_order(const Job& job, const std::vector<Copies>& kinds,
                              const NestSettings& settings, const Compute& compute, Budget& budget,
                              Preview& preview, SheetResult& result) {
  const auto engine = kernels::choose_engine(compute);
  Order order{{}, job.open(), job.quantities(), tiers_of(kinds, job)};
  if (job.open()) {
    require_fits({&job});
  } else {
    order.supplies = supplies_of(job, result);
  }
  // One pass over all the pieces is a plan too, and says how long an open strip need be at most.
  std::optional<Layout> pass;
  if (job.open() || (result.stock.size() == 1 && !result.stock.front().remnant &&
                     Plan(order).pieces_left() <= most_single_pieces)) {
    pass = first_pass(job, settings);
  }
  if (job.open()) {
    order.supplies.emplace_back(with_stock(job, order.quantities, pass->length, job.width),
                                StockSheet{pass->length, job.width, 1}, 0, 1);
  }
  // Lattices take seconds, so something is shown first.
  if (pass) {
    preview.offer(plan_of(*pass, order));
  } else if (preview.is_on()) {
    Order rough = order;
    add_box_lattices(rough.supplies);
    Planner(rough, budget, settings.seed, preview).make_quickest_plan(most_first_look_seconds);
  }
  const auto missed = add_lattices(order.supplies, job.open(), budget, compute);
  if (!missed.empty() && !budget.interrupted()) result.warnings.push_back(missed_lattices(missed));
  if (!job.open() && budget.interrupted()) add_box_lattices(order.supplies);

  Planner planner(order, budget, settings.seed, preview);
  const Supply& first = order.supplies.front();
  if (pass) {
    planner.offer(plan_of(
        any_lattice(first) ? *pass : with_thorough_pass(*pass, job, settings, budget), order));
  }
  // On a strip, patterns have only lattices and boxes to add to that pass.
  if (!job.open() || any_lattice(first) || all_boxy(job)) {
    planner.make_plain_plans();
    planner.search(planning_share, most_time_a_stage);
    close_up_last_sheet(planner, order, budget, compute);
  }
  nest_freely(planner, order, settings, *engine, budget, preview);
  result.backend = engine->name();
  for (std::string& warning : engine->warnings()) result.warnings.push_back(std::move(warning));
  return planner.best().patterns();
}

}  // namespace rasternest::nesting

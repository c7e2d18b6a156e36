#include "rasternest/nest.hpp"

#include <fmt/format.h>

#include "base/parallel.hpp"
#include "nest/copies/seats.hpp"
#include "nest/order/order.hpp"
#include "nest/place/bottom_left.hpp"
#include "nest/place/scatter.hpp"
#include "nest/request.hpp"
#include "rasternest/error.hpp"
#include "rasternest/verify.hpp"
#include "shop/patterns.hpp"
#include "shop/sheet_shop.hpp"

namespace rasternest {
namespace nesting {
namespace {

constexpr int usual_tries = 1000;

/// On the strip, or on the first sheet of the stock.
Job job_of(const std::vector<Copies>& kinds, const SheetResult& order, double strip_width) {
  std::vector<NestItem> items;
  items.reserve(kinds.size());
  for (const Copies& kind : kinds) items.push_back(kind.item);
  NestSettings terms{strip_width, {}, order.bridge, order.edge, order.use_holes};
  terms.grain = order.grain;
  if (!order.stock.empty()) {
    terms.length = order.stock.front().length;
    terms.width = order.stock.front().width;
  }
  return make_job(items, terms);
}

std::vector<Sheet> baseline_sheets(const Job& job, const NestSettings& settings,
                                   const Budget& budget) {
  require_fits({&job});
  const bool at_random = settings.strategy == NestStrategy::random;
  const NestOrder order = settings.order.value_or(at_random ? NestOrder::random : NestOrder::area);
  Random random(settings.seed);
  std::vector<Sheet> sheets =
      sheets_of(job, settings.strategy == NestStrategy::scatter
                         ? scatter(job, order, settings.tries.value_or(usual_tries), random,
                                   [&] { return budget.interrupted(); })
                         : bottom_left(job, {order, at_random, settings.corner}, random));
  for (Sheet& sheet : sheets)
    sheet.stock = job.open() ? std::nullopt : std::optional<std::size_t>(0);
  return sheets;
}

/// An open strip ends at its last part's true outline, which a turned polygon overshoots.
double true_length(const SheetResult& result, const check::Checker& checker, const Sheet& strip) {
  double length = 0;
  for (const Placement& placement : strip.placements) {
    const double tolerance = result.parts[placement.part].curve_tolerance;
    length = std::max(length, checker.bounds(placement).high.x + tolerance + result.edge);
  }
  return length;
}

void measure_sheets(SheetResult& result) {
  const check::Checker checker(result.parts, result.use_holes);
  double covered = 0, used = 0;
  for (Sheet& sheet : result.sheets) {
    if (!sheet.stock) sheet.length = true_length(result, checker, sheet);
    const StockSheet stock = shop::stock_of(sheet, result);
    if (stock.remnant) {
      sheet.outline = stock.remnant->outline;
      sheet.holes = stock.remnant->holes;
    }
    covered += sheet.copies * checker.covered_area(sheet.placements, {});
    used += sheet.copies * shop::area_of(stock);
  }
  result.utilization = covered / used;
  shop::add_sheet_economics(result);
}

/// The checked answer to `order`, from patterns whose placements name `kinds`.
SheetResult answer(SheetResult order, const std::vector<Copies>& kinds,
                   const std::vector<Sheet>& patterns, bool fold) {
  hand_out(kinds, patterns, order);
  measure_sheets(order);
  if (const std::vector<std::string> faults = verify(order); !faults.empty()) {
    throw Error(ErrorKind::check_failed,
                fmt::format("the nest did not pass the independent check: {}", faults.front()));
  }
  if (!fold) order.sheets = shop::unfolded(order.sheets);
  return order;
}

SheetResult solve_nest(const std::vector<NestItem>& items, const NestSettings& settings,
                       const Compute& compute) {
  Preview preview;
  Budget budget(settings,
                {.stop = [&] { return preview.has_failed() || (compute.stop && compute.stop()); }});
  SheetResult result = checked_request(items, settings);
  const bool optimizes = settings.strategy == NestStrategy::optimize;
  std::vector<Copies> kinds = each_by_itself(result);
  if (optimizes)
    kinds = with_close_fits_seated(with_equals_merged(std::move(kinds), result), result);
  const Job job = job_of(kinds, result, settings.width);
  if (optimizes && settings.preview) {
    preview.start([order = result, kinds, &settings](const std::vector<Sheet>& patterns) {
      settings.preview(answer(order, kinds, patterns, settings.fold));
    });
  }
  const std::vector<Sheet> patterns =
      optimizes ? plan_order(job, kinds, settings, compute, budget, preview, result)
                : baseline_sheets(job, settings, budget);
  preview.finish();
  if (patterns.empty()) {
    throw Error(ErrorKind::no_layout,
                "no part fits any sheet that is in stock; add a --sheet, or use a smaller edge");
  }
  if (budget.interrupted()) {
    result.notes.emplace_back("The search was stopped early; this is its best layout so far.");
  }
  return answer(std::move(result), kinds, patterns, settings.fold);
}

}  // namespace
}  // namespace nesting

SheetResult nest(const std::vector<NestItem>& items, const NestSettings& settings,
                 const Compute& compute) {
  SheetResult result;
  with_threads(compute.threads, [&] { result = nesting::solve_nest(items, settings, compute); });
  return result;
}

}  // namespace rasternest

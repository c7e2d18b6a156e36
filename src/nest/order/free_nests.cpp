#include "nest/order/free_nests.hpp"

#include <numeric>

#include "nest/order/tail.hpp"
#include "nest/pattern/recipe.hpp"
#include "nest/place/bottom_left.hpp"
#include "nest/shorten/optimize.hpp"

namespace rasternest::nesting {
namespace {

/// A kit is this much more than a sheet of the plan holds.
constexpr double kit_ambition = 1.025;
/// The optimiser is too slow to gain on a sheet of more pieces, or from a fresh start of more.
constexpr std::size_t most_kit_pieces = 150;
/// Parts that cover more of the stock are not expected to fit it.
constexpr double hopeless_density = 0.95;

/// Shares of the budget that is left: for each kit, for a cheaper last sheet, and for a start
/// without lattices. The tail has the rest.
constexpr double kit_share = 0.3;
constexpr double cheaper_share = 0.3;
constexpr double fresh_share = 0.5;
/// Planning again with the kits does this share of the budget's work, in this share of what is
/// left.
constexpr double replanning_share = 0.05;
constexpr double replanning_time = 0.3;

double area_of(const Counts& counts, const Job& job) {
  double area = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) area += counts[i] * job.kinds[i].area;
  return area;
}

std::size_t sum_of(const Counts& counts) {
  return std::accumulate(counts.begin(), counts.end(), 0);
}

bool all_fit(const Counts& counts, const Supply& supply) {
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] > 0 && supply.job.kinds[i].stances.empty()) return false;
  }
  return true;
}

/// Whole numbers in the proportions of `mix` that cover `area` or a little more, as far as the
/// order has them.
Counts kit_of(const Counts& mix, double area, const Order& order) {
  const double scale = area / area_of(mix, order.job());
  Counts kit(mix.size());
  std::multimap<double, std::size_t, std::greater<>> by_remainder;
  for (std::size_t i = 0; i < mix.size(); ++i) {
    kit[i] = std::min(order.quantities[i], static_cast<int>(mix[i] * scale));
    if (mix[i] > 0 && kit[i] < order.quantities[i])
      by_remainder.emplace(mix[i] * scale - kit[i], i);
  }
  for (const auto& [remainder, kind] : by_remainder) {
    if (area_of(kit, order.job()) < area) ++kit[kind];
  }
  return kit;
}

class FreeNester {
 public:
  FreeNester(Planner& planner, const Order& order, const NestSettings& settings,
             kernels::Engine& engine, Budget& budget, Preview& preview)
      : planner_(planner),
        order_(order),
        settings_(settings),
        engine_(engine),
        budget_(budget),
        preview_(preview),
        checker_(order.job().parts, order.job().use_holes),
        random_(settings.seed) {}

  /// Nests a little more than the plan's commonest sheet holds: of that sheet's own mix, and of the
  /// whole order's.
  void add_kits() {
    const Plan plan = planner_.best();
    const Run& main =
        *std::max_element(plan.runs().begin(), plan.runs().end(),
                          [](const Run& a, const Run& b) { return a.copies < b.copies; });
    const Supply& supply = order_.supplies[main.pattern->supply];
    const Tail tail = tail_of(plan, order_);
    if (supply.remnant || tail.rest.sheets() < 2) return;
    const Counts own = counts_of(main.pattern->pieces, supply.job);
    const Pattern& last = *plan.last().pattern;
    const double sheets = plan.sheets() - 1 + last.length / order_.supplies[last.supply].job.length;
    std::vector<Counts> kits;
    if (main.copies > 1)
      kits.push_back(kit_of(own, kit_ambition * area_of(own, supply.job), order_));
    if (plan.pieces_left() == 0 && order_.quantities.size() > 1) {
      const double mean = area_of(order_.quantities, supply.job) / sheets;
      kits.push_back(kit_of(order_.quantities, kit_ambition * mean, order_));
    }
    std::erase_if(kits, [&](const Counts& kit) { return !is_worth_trying(kit, supply); });
    for (const Counts& kit : kits) {
      const std::vector<Piece> pieces = on_one_sheet(kit, supply, kit_share);
      for (const Counts& most : {kit, order_.quantities}) {
        planner_.learn(
            std::make_shared<const Pattern>(topped_up(supply, pieces, order_.tiers, most)));
      }
    }
    if (!kits.empty()) planner_.search(replanning_share, replanning_time);
  }

  /// Tries the pieces of the last sheet on the dearest sheet that is cheaper.
  void try_cheaper_last_sheet() {
    Plan plan = planner_.best();
    const SharedPattern last = plan.last().pattern;
    const Counts counts = counts_of(last->pieces, order_.job());
    const Supply& now = order_.supplies[last->supply];
    const Supply* cheaper = nullptr;
    for (const Supply& supply : order_.supplies) {
      if (supply.remnant || now.remnant || plan.in_stock(supply.index) == 0) continue;
      if (supply.cost >= now.cost || !is_worth_trying(counts, supply)) continue;
      if (cheaper == nullptr || supply.cost > cheaper->cost) cheaper = &supply;
    }
    if (cheaper == nullptr) return;
    plan.uncut(*last);
    const std::vector<Piece> pieces = on_one_sheet(counts, *cheaper, cheaper_share);
    plan.cut(std::make_shared<const Pattern>(topped_up(*cheaper, pieces, order_.tiers, counts)), 1);
    if (pieces.size() == last->pieces.size()) planner_.offer_completed(plan);
  }

  /// The search seldom gets out of a lattice, so a small tail that holds one is first tried afresh.
  void shorten_tail() {
    const Tail tail = tail_of(planner_.best(), order_);
    if (tail.regular && tail.layout.pieces.size() <= most_kit_pieces) shorten(tail, true);
    shorten(tail_of(planner_.best(), order_), false);
  }

 private:
  [[nodiscard]] static bool is_worth_trying(const Counts& kit, const Supply& supply) {
    return sum_of(kit) > 1 && sum_of(kit) <= most_kit_pieces && all_fit(kit, supply) &&
           area_of(kit, supply.job) <= hopeless_density * supply.area;
  }

  /// Runs the optimiser for a share of what is left. If these sheets are a plan's end, `tail` has
  /// the rest of it.
  Layout optimized(const Job& job, const Layout& start, double share, const Tail* tail) {
    if (budget_.out_of_time()) return start;
    const double from = std::max(done_, budget_.counts_moves() ? 0 : budget_.spent(0));
    done_ = from + share * (1 - from);
    const NestProgress known{0, planner_.best().sheets(), planner_.best().last().pattern->length};
    Listener listener;
    listener.progress = [&](const NestProgress& now) {
      NestProgress whole =
          tail != nullptr ? NestProgress{0, tail->rest.sheets() + now.sheets, now.length} : known;
      whole.done = from + now.done * (done_ - from);
      if (settings_.progress) settings_.progress(whole);
    };
    if (tail != nullptr && preview_.is_on()) {
      listener.improved = [&](const Layout& best) {
        // The check allows no unplaced part beside a sheet that the search has just freed.
        if (const Plan plan = tail->ended_with(best); plan.pieces_left() == 0) preview_.offer(plan);
      };
    }
    Budget budget = budget_.take(share);
    return optimize(job, checker_, start, settings_.seed, listener, engine_, budget);
  }

  /// Nests the pieces as a strip, and keeps those that lie within the sheet's length.
  std::vector<Piece> on_one_sheet(const Counts& counts, const Supply& supply, double share) {
    const Job strip = with_stock(supply.job, counts, geometry::infinity, supply.job.width);
    Layout layout = optimized(strip, bottom_left(strip, {}, random_), share, nullptr);
    std::erase_if(layout.pieces, [&](const Piece& piece) {
      return piece.box().high.x > supply.job.length + fit_slack;
    });
    return layout.pieces;
  }

  /// Parts for which the stock did not suffice start on sheets that do not exist, if the search may
  /// yet do without those.
  void add_unplaced(Layout& layout, const Supply& supply) {
    const Job& job = supply.job;
    const Counts& left = planner_.best().left();
    const double area = area_of(left, job) + area_of(counts_of(layout.pieces, job), job);
    if (sum_of(left) == 0 || sum_of(left) > few_enough_pieces || !all_fit(left, supply) ||
        area > layout.sheets * supply.area) {
      return;
    }
    const Layout more = bottom_left(with_stock(job, left, job.length, job.width), {}, random_);
    for (const Piece& piece : more.pieces) {
      layout.pieces.push_back({piece.stance, piece.at, layout.sheets + piece.sheet});
    }
    layout.sheets += more.sheets;
    layout.length = more.length;
  }

  void shorten(Tail tail, bool afresh) {
    if (tail.layout.pieces.empty()) return;
    const Supply& supply = order_.supplies[tail.supply];
    add_unplaced(tail.layout, supply);
    const Job job =
        with_stock(supply.job, counts_of(tail.layout.pieces, supply.job),
                   order_.open_strip ? geometry::infinity : supply.job.length, supply.job.width);
    const Layout start = afresh ? bottom_left(job, {}, random_) : tail.layout;
    Plan plan = tail.ended_with(optimized(job, start, afresh ? fresh_share : 1, &tail));
    if (plan.pieces_left() > 0) {
      const SharedPattern last = plan.last().pattern;
      plan.uncut(*last);
      plan.cut(std::make_shared<const Pattern>(topped_up(order_.supplies[last->supply],
                                                         last->pieces, order_.tiers, plan.left())),
               1);
    }
    planner_.offer_completed(plan);
  }

  Planner& planner_;
  const Order& order_;
  const NestSettings& settings_;
  kernels::Engine& engine_;
  Budget& budget_;
  Preview& preview_;
  check::Checker checker_;
  Random random_;
  double done_ = 0;  ///< The share of the budget at which the last search was to end.
};

}  // namespace

void nest_freely(Planner& planner, const Order& order, const NestSettings& settings,
                 kernels::Engine& engine, Budget& budget, Preview& preview) {
  if (planner.best().runs().empty() || budget.out_of_time()) return;
  FreeNester nester(planner, order, settings, engine, budget, preview);
  nester.add_kits();
  nester.try_cheaper_last_sheet();
  nester.shorten_tail();
}

}  // namespace rasternest::nesting

#include "strip/cell/search.hpp"

#include <tbb/task_arena.h>

#include <mutex>

#include "base/distinct.hpp"
#include "base/parallel.hpp"
#include "base/until_stopped.hpp"
#include "geometry/ring.hpp"
#include "shop/sizes.hpp"
#include "strip/cell/cylinder.hpp"
#include "strip/cell/exact.hpp"
#include "strip/cell/seeds.hpp"

namespace rasternest::cell {
namespace {

using shop::Pattern;

/// The cells that are kept to go on from, and how much their costs must differ to count as two.
constexpr std::size_t pool_size = 12;
constexpr double distinct_share = 1e-3;
/// A cell of twice the counts needs a larger die, so it must gain this share to come first.
constexpr double worth_more_blanks = 1e-6;
/// Refinement seldom gains more than this share, so a cell further behind the best is dropped.
constexpr double hopeless_share = 0.12;
/// A shaken cell is pressed by up to this share of its cost.
constexpr double most_pressing = 0.06;
/// Seeds that are refined. The others only count as they are.
constexpr std::size_t refined_seeds = 6;
/// Until there is a cell, attempts aim at this many times the blanks' own area.
constexpr double loose_cost = 2;

/// The best distinct cells so far, all of which have passed the check. For any thread.
class Pool {
 public:
  Pool(const Job& job, const strip::SearchOptions& options) : job_(job), options_(options) {}

  [[nodiscard]] double rank_of(const Pattern& cell) const {
    const bool is_doubled = static_cast<int>(cell.placements.size()) > job_.blanks();
    return job_.cost_a_set(cell) * (is_doubled ? 1 + worth_more_blanks : 1);
  }

  [[nodiscard]] std::vector<Pattern> cheapest(std::vector<Pattern> cells, std::size_t count) const {
    return cheapest_distinct(
        std::move(cells), count, Apart::from_chosen,
        [this](const Pattern& a, const Pattern& b) { return rank_of(a) < rank_of(b); },
        [this](const Pattern& a, const Pattern& b) {
          return rank_of(b) < rank_of(a) * (1 + distinct_share);
        });
  }

  void offer(Pattern cell) {
    if (std::isinf(cell.cost)) return;
    if (shop::has_steps(job_.limits)) {
      std::optional<Pattern> ordered = job_.ordered(std::move(cell));
      if (!ordered) return;
      cell = std::move(*ordered);
    }
    std::stable_sort(cell.placements.begin(), cell.placements.end(),
                     [](const Placement& a, const Placement& b) { return a.part < b.part; });
    if (options_.check && !options_.check(cell)) return;
    const std::lock_guard lock(mutex_);
    cells_.push_back(std::move(cell));
    cells_ = cheapest(std::move(cells_), std::max<std::size_t>(pool_size, options_.top));
  }

  /// The best first.
  [[nodiscard]] std::vector<Pattern> cells() const {
    const std::lock_guard lock(mutex_);
    return cells_;
  }

 private:
  const Job& job_;
  const strip::SearchOptions& options_;
  mutable std::mutex mutex_;
  std::vector<Pattern> cells_;
};

/// What the threads of one search share.
struct Search {
  const Job& job;
  const Effort& effort;
  kernels::Engine& engine;
  Refiner refiner;
  Pool pool;

  /// The area of one set's blanks. With `bridged`, about that with half a bridge round each.
  [[nodiscard]] double area_a_set(bool bridged) const {
    double sum = 0;
    for (std::size_t i = 0; i < job.members.size(); ++i) {
      const Part& part = job.strip.parts[i];
      const double rim = bridged ? geometry::perimeter(part.outline) * job.strip.bridge / 2 : 0;
      sum += job.members[i].count * ((job.strip.use_holes ? net_area(part) : area(part)) + rim);
    }
    return sum;
  }

  /// If the optimum cannot be ordered, it is also made exact at the sizes to either side of it.
  void refine(const Pattern& start) {
    const shop::StockRule& stock = job.strip.stock;
    const std::optional<Pattern> exact = refiner.refined(start, stock);
    if (!exact) return;
    pool.offer(*exact);
    const shop::NearSizes widths =
        shop::widths_near(job.limits, std::max(exact->width, stock.min_width));
    const shop::NearSizes pitches = shop::pitches_near(job.limits, exact->pitch);
    for (const double width : {widths.below, widths.above}) {
      if (widths.is_exact() ||
          !(width > 0 && width >= stock.min_width && width <= stock.max_width) || std::isinf(width))
        continue;
      shop::StockRule fixed = stock;
      fixed.min_width = fixed.max_width = width;
      if (auto cell = refiner.refined(*exact, fixed)) pool.offer(std::move(*cell));
    }
    for (const double pitch : {pitches.below, pitches.above}) {
      if (pitches.is_exact() ||
          !(pitch > 0 && pitch >= stock.min_pitch && pitch <= stock.max_pitch))
        continue;
      shop::StockRule fixed = stock;
      fixed.min_pitch = fixed.max_pitch = pitch;
      if (auto cell = refiner.refined(*exact, fixed)) pool.offer(std::move(*cell));
    }
  }

  void start_from(std::vector<Pattern> starts) {
    for (const Pattern& start : starts) pool.offer(start);
    starts = pool.cheapest(std::move(starts), refined_seeds);
    std::erase_if(starts, [](const Pattern& start) { return std::isinf(start.cost); });
    run_each(starts.size(), [&](std::size_t i) { refine(starts[i]); });
  }

  /// Half of the attempts start afresh, and the others from the pool, the better the likelier.
  void explore(const Shapes& shapes, Random random) {
    Cylinder cylinder(job, shapes, engine, random);
    const auto is_over = [this] { return effort.spent() >= 1; };
    const double tightest = area_a_set(true);
    const double no_scrap = area_a_set(false) * (1 + worth_more_blanks / 2);
    while (!is_over()) {
      const std::vector<Pattern> cells = pool.cells();
      const double best = cells.empty() ? loose_cost * tightest : job.cost_a_set(cells.front());
      if (best <= no_scrap) return;
      int sets = 1 + static_cast<int>(random.below(job.most_sets()));
      Pattern start;
      if (cells.empty() || random.below(2) == 0) {
        start = cylinder.scattered(sets, sets * random.between(std::min(tightest, best), best));
      } else {
        start = cells[std::min(random.below(cells.size()), random.below(cells.size()))];
        const int held = static_cast<int>(start.placements.size()) / job.blanks();
        const double cost = job.cost_a_set(start) * (1 - most_pressing * random.share());
        if (held < sets) start = repeated(start, sets, sets * start.pitch);
        sets = std::max(sets, held);
        start = cylinder.shaken(std::move(start), sets * cost);
      }
      const double most =
          cells.empty() ? std::numeric_limits<double>::max() : sets * best * (1 + hopeless_share);
      if (const auto apart = cylinder.separated(start, most, is_over))
        refine(refiner.trimmed(*apart));
    }
  }
};

}  // namespace

shop::Findings search(const Job& job, const Effort& effort, const strip::SearchOptions& options,
                      kernels::Engine& engine) {
  Search state{job, effort, engine, Refiner(job), Pool(job, options)};
  until_stopped([&] {
    state.start_from(seeds(job, state.refiner, engine));
    if (effort.spent() >= 1) return;
    const Shapes shapes(job);
    const auto threads = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
    run_each(threads,
             [&](std::size_t i) { state.explore(shapes, Random(effort.seed * threads + i)); });
  });
  if (state.pool.cells().empty() && job.stop && job.stop()) {
    state.pool.offer(unsearched(job, state.refiner));
  }
  std::vector<Pattern> best = state.pool.cells();
  best.resize(std::min<std::size_t>(best.size(), options.top));
  return {std::move(best)};
}

}  // namespace rasternest::cell

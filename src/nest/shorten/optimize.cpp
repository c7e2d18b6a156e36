#include "nest/shorten/optimize.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "nest/compact/settle.hpp"
#include "nest/shorten/record.hpp"
#include "nest/shorten/reshape.hpp"
#include "separate/separator.hpp"

namespace rasternest::nesting {
namespace {

/// The share of the budget spent exploring; the rest compresses the best layout.
constexpr double explore_share = 0.85;

// How much shorter than the lead an attempt is, as a share of its extent, or of this many parts'
// sizes if that is less: a slice as wide as a part is hard to close, however long the strip.
constexpr double most_sizes_cut_from = 12;
constexpr double boldest_cut = 0.02;
constexpr double explore_cut = 0.002;
constexpr double first_compress_cut = 0.001;
constexpr double last_compress_cut = 0.0001;

// The `Separator::Patience` of each stage. Bold cuts are cheap to try and soon given up.
constexpr int bold_rounds = 50;
constexpr int explore_rounds = 200;
constexpr int explore_strikes = 3;
constexpr int compress_rounds = 100;
constexpr int compress_strikes = 3;
constexpr std::size_t most_near_misses = 30;

/// The lead is checked after so many moves a piece, and one more for every so many on a sheet.
constexpr double moves_between_checks = 4;
constexpr double pieces_a_further_move = 24;
constexpr int moves_between_reports = 256;
/// Keeps the threads' seeds apart from those of the next seed.
constexpr std::uint64_t most_threads = 1024;

/// Seconds kept back for the last compaction: a few times what a check took, or before the first
/// check a guess from the number of pieces.
constexpr double least_reserve = 0.05;
constexpr double checks_reserved = 4;
constexpr double reserve_a_piece = 1e-3;

/// The full steps of a compaction. A sheet of more pieces gets one during the search.
constexpr std::size_t crowded_sheet = 300;
constexpr int search_strides = 4;
constexpr int final_strides = 20;
/// Seconds after the search's end that are granted, even past the time limit or a stop, to save an
/// unchecked lead and to polish the best. After a stop someone is waiting, so the lead gets less.
constexpr double lead_grace = 1.5;
constexpr double stopped_lead_grace = 0.5;
constexpr double polish_grace = 0.3;

/// What the threads of a search have in common.
struct Search {
  const Job& job;
  const check::Checker& checker;
  std::uint64_t seed;
  const Listener& listener;
  kernels::Engine& engine;
  Budget& budget;
  Record record;
  std::vector<Body> bodies{};
  std::vector<Contour> contours{};
};

/// One thread. It takes the lead, shortens it and tries to separate it, again and again.
class Explorer {
 public:
  Explorer(Search& search, int index)
      : search_(search),
        job_(search.job),
        random_(search.seed * most_threads + index),
        separator_(job_, search.bodies, search.engine, random_),
        least_(least_extent(job_)) {}

  void run() {
    while (spent() < 1) {
      if (version_ != search_.record.version()) follow_lead();
      const bool at_bound = lead_.extent(job_) <= least_ * (1 + area_rounding) + fit_slack;
      if (!search_.record.lead_is_checked() && (at_bound || check_is_due())) {
        check_lead();
      } else if (at_bound) {
        return;
      } else if (spent() < explore_share) {
        explore();
      } else {
        compress();
      }
    }
  }

 private:
  [[nodiscard]] double spent() const { return search_.budget.spent(moves_); }

  void follow_lead() {
    version_ = search_.record.version();
    const int sheets = lead_.sheets;
    lead_ = search_.record.lead();
    if (lead_.sheets < sheets) cut_ = boldest_cut;
    near_misses_.clear();
  }

  /// Compaction takes longer than in proportion to the pieces of a sheet, so large jobs put it off.
  [[nodiscard]] bool check_is_due() const {
    const double pieces = lead_.pieces.size();
    return owns_lead_ &&
           moves_ - checked_at_ >=
               pieces * (moves_between_checks + pieces / lead_.sheets / pieces_a_further_move);
  }

  void check_lead() {
    const double began = search_.budget.elapsed();
    const int strides = lead_.pieces.size() / lead_.sheets > crowded_sheet ? 1 : search_strides;
    const auto valid =
        settled(job_, search_.checker, search_.contours, lead_, search_.record.best(), strides,
                [&] { return search_.budget.out_of_time(); });
    if (valid && search_.record.offer_best(*valid) && search_.listener.improved) {
      search_.listener.improved(*valid);
    }
    search_.record.withdraw(lead_);
    search_.budget.reserve(least_reserve + checks_reserved * (search_.budget.elapsed() - began));
    checked_at_ = moves_;
  }

  Layout cut_lead(double share) {
    const double base = std::min(lead_.extent(job_), most_sizes_cut_from * job_.mean_size);
    return shortened(job_, lead_, std::max(least_, lead_.extent(job_) - share * base), random_);
  }

  Separator::Outcome attempt(const Layout& layout, Separator::Patience patience, double until) {
    Separator::Outcome outcome = separator_.separate(layout, patience, [&] {
      if (++moves_ % moves_between_reports == 0)
        search_.record.report(search_.listener.progress, spent());
      return spent() >= until || version_ != search_.record.version();
    });
    ++moves_;
    if (outcome.overlap == 0) {
      outcome.layout.trim();
      search_.record.offer_lead(outcome.layout);
    }
    owns_lead_ = outcome.overlap == 0 || (owns_lead_ && version_ == search_.record.version());
    return outcome;
  }

  /// Bold cuts come first, while they succeed. After them the length stays, and each failure is
  /// kept for a later attempt to go on from.
  void explore() {
    if (cut_ > explore_cut) {
      const bool cleared = attempt(cut_lead(cut_), {bold_rounds, 1}, explore_share).overlap == 0;
      if (!cleared && version_ == search_.record.version()) cut_ /= 2;
      return;
    }
    Layout layout;
    if (near_misses_.empty()) {
      layout = cut_lead(explore_cut);
    } else {
      const double rank = random_.share() * random_.share();
      layout = near_misses_[static_cast<std::size_t>(rank * near_misses_.size())].layout;
      exchange_large_pieces(job_, layout, random_);
    }
    Separator::Outcome outcome = attempt(layout, {explore_rounds, explore_strikes}, explore_share);
    const auto place =
        std::find_if(near_misses_.begin(), near_misses_.end(),
                     [&](const auto& miss) { return miss.overlap > outcome.overlap; });
    near_misses_.insert(place, std::move(outcome));
    if (near_misses_.size() > most_near_misses) near_misses_.pop_back();
  }

  void compress() {
    const double through = (spent() - explore_share) / (1 - explore_share);
    const double cut = first_compress_cut + (last_compress_cut - first_compress_cut) * through;
    attempt(cut_lead(std::max(cut, last_compress_cut)), {compress_rounds, compress_strikes}, 1);
  }

  Search& search_;
  const Job& job_;
  Random random_;
  Separator separator_;
  double least_;
  Layout lead_;
  int version_ = -1;
  bool owns_lead_ = false;
  double cut_ = boldest_cut;
  std::int64_t moves_ = 0;
  std::int64_t checked_at_ = 0;
  std::vector<Separator::Outcome> near_misses_;  ///< The least overlap first.
};

/// The search's polygons are a little larger than the parts; this takes up that slack.
void polish(Search& search) {
  const Budget& budget = search.budget;
  const double began = budget.elapsed();
  double grace = budget.interrupted() ? stopped_lead_grace : lead_grace;
  const auto stop = [&] { return budget.out_of_time() && budget.elapsed() > began + grace; };
  const Job& job = search.job;
  Record& record = search.record;
  const auto settle = [&](const std::vector<Contour>& contours, const Layout& layout, int strides) {
    const auto valid = settled(job, search.checker, contours, layout, record.best(), strides, stop);
    if (valid) record.offer_best(*valid);
  };
  if (!record.lead_is_checked()) settle(search.contours, record.lead(), 0);
  grace = polish_grace;
  settle(fine_contours(job, stop), record.best(), final_strides);
}

}  // namespace

Layout optimize(const Job& job, const check::Checker& checker, const Layout& start,
                std::uint64_t seed, const Listener& listener, kernels::Engine& engine,
                Budget& budget) {
  Search search{job, checker, seed, listener, engine, budget, {job, start}};
  search.bodies.resize(job.shapes.size());
  search.contours.resize(job.shapes.size());
  tbb::parallel_for(std::size_t{0}, job.shapes.size(), [&](std::size_t i) {
    if (budget.out_of_time()) return;
    search.bodies[i] = Body(job.shapes[i]);
    search.contours[i] = Contour(job.shapes[i].region);
  });
  if (budget.out_of_time()) return start;
  budget.reserve(least_reserve + reserve_a_piece * start.pieces.size());
  const int threads = budget.counts_moves() ? 1 : tbb::this_task_arena::max_concurrency();
  tbb::parallel_for(
      0, threads, [&](int index) { Explorer(search, index).run(); }, tbb::simple_partitioner());
  polish(search);
  return search.record.best();
}

}  // namespace rasternest::nesting

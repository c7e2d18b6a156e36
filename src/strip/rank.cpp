#include "strip/rank.hpp"

#include <map>
#include <set>
#include <tuple>

#include "geometry/ring.hpp"
#include "kernels/in_flight.hpp"
#include "kernels/stop.hpp"
#include "shop/choice.hpp"
#include "shop/press_load.hpp"
#include "strip/any_rows.hpp"
#include "strip/bounds.hpp"
#include "strip/lay_out.hpp"
#include "strip/round_angles.hpp"
#include "strip/searcher.hpp"

namespace rasternest::strip {
namespace {

constexpr double default_proof_seconds = 10;
/// Layouts whose use of stock differs by a smaller share are equals.
constexpr double equal_share = 1e-9;
/// A search that ends within this share of a known layout has found that layout again.
constexpr double found_again = 1e-6;

/// A type on a coil, and then the freer type that can start from its answers.
struct Chain {
  double coil = 0;
  std::vector<LayoutType> types{};
  std::vector<std::vector<StripLayout>> found{};  ///< For each type.
};

/// The patterns that a chain has found, by type, rows and bridge.
using Precedents = std::map<std::tuple<LayoutType, int, double>, std::vector<shop::Pattern>>;

/// A pattern of the layout's special case. If that has one blank, two of its pitches make one.
shop::Pattern as_freer_type(const shop::Pattern& pattern, const shop::StripJob& job) {
  shop::Pattern result = pattern;
  if (!shop::traits(job.traits().special_case.value_or(job.type)).has_second() &&
      job.traits().has_second()) {
    result.placements.clear();
    for (Placement placement : pattern.placements) {
      result.placements.push_back(placement);
      placement.x += pattern.pitch;
      result.placements.push_back(placement);
    }
    result.pitch *= 2;
  }
  result.cost = job.stock.cost(result.pitch, result.width);
  return result;
}

/// No layout of the job costs less: no width or pitch is under a blank's area over its diagonal.
double plain_cost_bound(const shop::StripJob& job) {
  const geometry::Box box = geometry::bounds(job.parts.front().outline);
  const double least = area(job.parts.front()) / geometry::distance(box.low, box.high);
  return std::max(job.stock.min_pitch, least) * job.stock.charged_width(least + 2 * job.edge);
}

/// Runs the searches of one chain, in order.
class ChainSolver {
 public:
  ChainSolver(const Question& question, ProofClock& clock, double coil)
      : question_(question), clock_(clock), coil_(coil) {}

  std::vector<StripLayout> solve(LayoutType type) {
    const int rows = question_.settings.rows;
    const RowSolver solver = [&](int count) { return with_rows(type, count); };
    std::vector<StripLayout> layouts =
        rows == rows_to_fill ? with_any_rows(question_, type, solver, best_rows_) : solver(rows);
    sort_best_first(layouts);
    if (static_cast<int>(layouts.size()) > question_.settings.top)
      layouts.resize(question_.settings.top);
    if (!layouts.empty()) best_rows_ = layouts.front().rows;
    return layouts;
  }

 private:
  /// Those patterns of the type's special case that are answers of this task too, cheapest first.
  [[nodiscard]] std::vector<shop::Pattern> precedents_for(const Task& task,
                                                          const SearchOptions& options) const {
    const shop::StripJob& job = task.job;
    std::vector<shop::Pattern> known;
    const auto earlier = job.traits().special_case
                             ? precedents_.find({*job.traits().special_case, job.rows, job.bridge})
                             : precedents_.end();
    if (earlier == precedents_.end()) return known;
    for (const shop::Pattern& pattern : earlier->second) {
      shop::Pattern freer = as_freer_type(pattern, job);
      if (std::isfinite(freer.cost) && job.first_angles.contains(freer.placements.front().angle) &&
          options.check(freer)) {
        known.push_back(std::move(freer));
      }
    }
    keep_cheapest(known, options.top);
    return known;
  }

  shop::Findings search(const Task& task, SearchOptions options) {
    kernels::throw_if_stopped(question_.stop);
    options.known = precedents_for(task, options);
    if (options.proof_gap) options.deadline = clock_.next_deadline();
    shop::Findings findings = search_task(question_, task, options);
    std::vector<shop::Pattern>& patterns = findings.patterns;
    if (!options.known.empty() && (patterns.empty() || options.known[0].cost < patterns[0].cost)) {
      const bool same =
          !patterns.empty() && patterns[0].cost < options.known[0].cost * (1 + found_again);
      patterns.insert(same ? patterns.erase(patterns.begin()) : patterns.begin(), options.known[0]);
    }
    remember(task, patterns);
    return findings;
  }

  void remember(const Task& task, const std::vector<shop::Pattern>& patterns) {
    std::vector<shop::Pattern>& kept = precedents_[{task.job.type, task.job.rows, task.job.bridge}];
    kept.insert(kept.end(), patterns.begin(), patterns.end());
  }

  shop::Findings best_of(const Task& task) {
    const StripSettings& settings = question_.settings;
    SearchOptions options = search_options(question_, task);
    if (settings.certify && settings.rows == 1) {
      options.proof_gap = *settings.certify / 100;
      options.covered = [this](const shop::Pattern& pattern) {
        return question_.checker.covered_area(pattern.placements, {.pitch = pattern.pitch});
      };
    }
    shop::Findings findings = search_roundest(
        question_, task, options, [this](const Task& one, const SearchOptions& its_options) {
          return search(one, its_options);
        });
    // A layout that was opened up for its ties came out of no single search. Across a centre
    // carrier, only halves are searched.
    const std::optional<CarrierPlace> place = settings.carrier.place;
    if (place && place != CarrierPlace::centre) remember(task, findings.patterns);
    return findings;
  }

  std::vector<StripLayout> with_rows(LayoutType type, int rows) {
    std::vector<StripLayout> layouts;
    double to_beat = geometry::infinity;
    double least_cost = geometry::infinity;
    for (const Task& task : tasks_for(question_, type, coil_, rows)) {
      if (plain_cost_bound(task.job) >= to_beat) continue;
      const shop::Findings findings = best_of(task);
      int kept = 0;
      for (const shop::Pattern& pattern : findings.patterns) {
        StripLayout layout = to_layout(question_, task, centred_in_slack(question_, task, pattern));
        if (!suits_the_press(question_, layout)) continue;
        layouts.push_back(std::move(layout));
        if (++kept == question_.settings.top) to_beat = std::min(to_beat, pattern.cost);
      }
      least_cost = std::min(least_cost, findings.least_cost.value_or(0));
    }
    if (question_.settings.certify && shop::traits(type).family == shop::Family::blanked) {
      for (StripLayout& layout : layouts)
        layout.upper_bound = upper_bound(question_, layout, least_cost);
    }
    return layouts;
  }

  const Question& question_;
  ProofClock& clock_;
  double coil_;
  Precedents precedents_;
  int best_rows_ = 1;  ///< Of the earlier type.
};

std::vector<Chain> chains_of(const Question& question) {
  const std::vector<double>& listed = question.settings.stock.coil_widths;
  std::set<double> coils(listed.begin(), listed.end());
  if (coils.empty()) coils.insert(0);
  std::vector<Chain> chains;
  for (const double coil : coils) {
    std::map<LayoutType, Chain> by_first_type;
    for (const LayoutType type : question.types) {
      const LayoutType first = shop::traits(type).special_case.value_or(type);
      by_first_type.try_emplace(first, Chain{coil}).first->second.types.push_back(type);
    }
    for (auto& [first, chain] : by_first_type) chains.push_back(std::move(chain));
  }
  return chains;
}

void solve_cells(const Question& question, std::vector<Chain>& chains) {
  std::vector<double> coils(chains.size());
  std::transform(chains.begin(), chains.end(), coils.begin(),
                 [](const Chain& c) { return c.coil; });
  std::vector<std::vector<StripLayout>> found = search_cells(question, coils);
  for (std::size_t i = 0; i < chains.size(); ++i) chains[i].found = {std::move(found[i])};
}

}  // namespace

void sort_best_first(std::vector<StripLayout>& layouts) {
  // A layout whose die has no price follows all that have a full cost.
  const auto costed_end =
      std::stable_partition(layouts.begin(), layouts.end(),
                            [](const StripLayout& l) { return l.economics.full_cost.has_value(); });
  const auto sort = [](auto first, auto end) {
    std::stable_sort(first, end, [](const StripLayout& a, const StripLayout& b) {
      return shop::ranking_cost(a) < shop::ranking_cost(b);
    });
    while (first != end) {
      const double least = shop::ranking_cost(*first);
      const auto last = std::find_if(first, end, [&](const StripLayout& layout) {
        return shop::ranking_cost(layout) > least + std::abs(least) * equal_share;
      });
      std::stable_sort(first, last, [](const StripLayout& a, const StripLayout& b) {
        return a.type != b.type ? a.type < b.type : a.rows > b.rows;
      });
      first = last;
    }
  };
  sort(layouts.begin(), costed_end);
  sort(costed_end, layouts.end());
}

bool suits_the_press(const Question& question, const StripLayout& layout) {
  const StripSettings& settings = question.settings;
  if (!settings.stock.max_force) return true;
  const shop::CutLine line = shop::cut_line(layout, question.parts, settings.stations);
  return shop::cutting_force(line, settings) <= *settings.stock.max_force * (1 + equal_share);
}

Ranking rank(const Question& question) {
  std::vector<Chain> chains = chains_of(question);
  std::size_t searches = 0;
  if (question.settings.certify) {
    for (const Chain& chain : chains) {
      for (const LayoutType type : chain.types)
        searches += tasks_for(question, type, chain.coil, 1).size();
    }
  }
  ProofClock clock(question.settings.time.value_or(default_proof_seconds), searches);
  if (shop::traits(question.types.front()).family == shop::Family::cell) {
    solve_cells(question, chains);
  } else {
    kernels::run_in_flight(question.engine, chains.size(), [&](std::size_t i) {
      ChainSolver solver(question, clock, chains[i].coil);
      for (const LayoutType type : chains[i].types) chains[i].found.push_back(solver.solve(type));
    });
  }
  Ranking ranking;
  for (const Chain& chain : chains) {
    for (const std::vector<StripLayout>& found : chain.found) {
      if (found.empty()) continue;
      ranking.best.push_back(found.front());
      ranking.runners_up.insert(ranking.runners_up.end(), found.begin() + 1, found.end());
    }
  }
  sort_best_first(ranking.best);
  sort_best_first(ranking.runners_up);
  return ranking;
}

}  // namespace rasternest::strip

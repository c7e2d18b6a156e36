#include "nest/order/sequence.hpp"

#include "base/parallel.hpp"
#include "nest/order/cutting_stock.hpp"
#include "nest/pattern/boxes.hpp"
#include "nest/pattern/recipe.hpp"

namespace rasternest::nesting {
namespace {

/// The kinds whose lattices are tried as the first band of a sheet.
constexpr std::size_t most_leads = 4;
/// On a sheet of more pieces, placing them one by one is slow, and loses to their lattices.
constexpr double most_loose_pieces = 300;
/// Each repeat that waits costs a step.
constexpr double most_waiting = 16;

class Sequence {
 public:
  Sequence(Plan plan, const Order& order, const Policy& policy, PatternPool& pool,
           std::int64_t& work)
      : plan_(std::move(plan)), order_(order), policy_(policy), pool_(pool), work_(work) {}

  [[nodiscard]] const std::optional<Plan>& best() const { return best_; }

  /// Returns whether there is more to do.
  bool step(bool hurried) {
    std::vector<SharedPattern> choice = candidates(true, hurried);
    if (choice.empty() && policy_.bulk_first && !std::exchange(bulk_is_cut_, true)) {
      cut_the_bulk(plan_, order_, pool_.all());
    }
    if (choice.empty()) choice = candidates(false, hurried);
    if (choice.empty()) {
      offer(plan_);
      return false;
    }
    // A sheet that holds all the rest ends the plan, but cheaper ones may do so for less.
    double cheapest_end = geometry::infinity;
    for (const SharedPattern& pattern : choice) {
      if (pattern->pieces.size() < plan_.pieces_left()) continue;
      Plan ended = plan_;
      ended.cut(pattern, 1);
      offer(ended);
      cheapest_end = std::min(cheapest_end, order_.supplies[pattern->supply].cost);
    }
    SharedPattern chosen;
    std::vector<double> most;
    for (const SharedPattern& pattern : choice) {
      if (order_.supplies[pattern->supply].cost >= cheapest_end) continue;
      std::vector<double> worth = worth_of(*pattern);
      if (chosen && !is_clearly_less(most, worth)) continue;
      chosen = pattern;
      most = std::move(worth);
    }
    if (chosen) plan_.cut(chosen, std::max(1, repeats_of(*chosen) - repeats_to_wait(*chosen)));
    return chosen != nullptr;
  }

 private:
  using Key = std::tuple<std::size_t, Recipe::Base, std::optional<std::size_t>>;

  void offer(const Plan& plan) {
    if (!best_ || plan.beats(*best_)) best_ = plan;
  }

  /// Its value for its cost at each level; then its size, since fewer sheets are less work.
  std::vector<double> worth_of(const Pattern& pattern) {
    std::vector<double> worth(order_.levels());
    for (const Tier& tier : policy_.tiers) {
      worth[tier.level] += tier.served(plan_.left(), pattern.count_of(tier.kind)) *
                           policy_.values[tier.kind] / policy_.costs[pattern.supply];
    }
    work_ += std::ssize(policy_.tiers);
    worth.push_back(order_.supplies[pattern.supply].area);
    return worth;
  }

  /// Until a tier that it serves runs short.
  [[nodiscard]] int repeats_of(const Pattern& pattern) const {
    int repeats = plan_.room_for(pattern);
    for (const Tier& tier : policy_.tiers) {
      const int served = tier.served(plan_.left(), pattern.count_of(tier.kind));
      if (served > 0) repeats = std::min(repeats, tier.waiting(plan_.left()) / served);
    }
    return repeats;
  }

  /// The last repeats are cut one by one, since a larger sheet may take them with all the rest.
  [[nodiscard]] int repeats_to_wait(const Pattern& pattern) const {
    double largest = 0;
    for (const Supply& supply : order_.supplies) largest = std::max(largest, supply.area);
    return static_cast<int>(
        std::min(std::ceil(largest / order_.supplies[pattern.supply].area), most_waiting));
  }

  /// The likeliest to win first.
  [[nodiscard]] std::vector<Recipe> recipes_for(const Supply& supply) const {
    std::vector<Recipe> recipes;
    std::optional<Tier> first;
    bool boxy = false;
    double pieces = 0, area = 0;
    for (const Tier& tier : policy_.tiers) {
      const int waiting = tier.waiting(plan_.left());
      if (waiting == 0 || supply.imprints[tier.kind].empty()) continue;
      if (!first) first = tier;
      pieces += waiting;
      area += waiting * supply.job.kinds[tier.kind].area;
      if (tier.level != first->level) continue;
      boxy = boxy || is_boxy(supply.job, tier.kind);
      if (supply.lattices[tier.kind].all().empty() || recipes.size() == most_leads) continue;
      recipes.push_back({Recipe::Base::bands, tier.kind, policy_.lead_share});
    }
    if (!first) return recipes;
    const bool crowded =
        !recipes.empty() && std::min(1.0, supply.area / area) * pieces > most_loose_pieces;
    if (recipes.empty() || recipes.front().lead != first->kind) {
      recipes.insert(recipes.begin(), {Recipe::Base::bands});
    }
    if (!crowded && recipes.back().lead) recipes.push_back({Recipe::Base::loose});
    if (boxy && !supply.remnant) recipes.push_back({Recipe::Base::boxes, {}, 1, policy_.seed});
    return recipes;
  }

  /// A recipe whose last pattern can still be cut would only make it again.
  std::vector<SharedPattern> candidates(bool of_remnants, bool hurried) {
    std::vector<Key> keys;
    std::vector<std::pair<const Supply*, Recipe>> stale;
    for (const Supply& supply : order_.supplies) {
      if (supply.remnant != of_remnants || plan_.in_stock(supply.index) == 0) continue;
      for (const Recipe& recipe : recipes_for(supply)) {
        const SharedPattern& last =
            made_[keys.emplace_back(supply.index, recipe.base, recipe.lead)];
        if (!last || plan_.room_for(*last) == 0) stale.emplace_back(&supply, recipe);
        if (hurried) break;
      }
    }
    std::vector<SharedPattern> fresh(stale.size());
    std::vector<std::int64_t> steps(stale.size());
    run_each(stale.size(), [&](std::size_t i) {
      fresh[i] = std::make_shared<const Pattern>(
          make_pattern(*stale[i].first, stale[i].second, policy_.tiers, plan_.left(), steps[i]));
    });
    for (std::size_t i = 0; i < stale.size(); ++i) {
      const auto& [supply, recipe] = stale[i];
      made_[{supply->index, recipe.base, recipe.lead}] = pool_.add(fresh[i]);
      work_ += steps[i];
    }
    std::vector<SharedPattern> found;
    for (const Key& key : keys) {
      if (!made_[key]->pieces.empty()) found.push_back(made_[key]);
    }
    if (!policy_.recalls) return found;
    for (const SharedPattern& pattern : pool_.all()) {
      const bool remnant = order_.supplies[pattern->supply].remnant;
      if (remnant == of_remnants && plan_.room_for(*pattern) > 0) found.push_back(pattern);
    }
    return found;
  }

  Plan plan_;
  const Order& order_;
  const Policy& policy_;
  PatternPool& pool_;
  std::int64_t& work_;
  std::map<Key, SharedPattern> made_;
  bool bulk_is_cut_ = false;
  std::optional<Plan> best_;
};

}  // namespace

std::optional<Plan> completed(Plan plan, const Order& order, const Policy& policy,
                              PatternPool& pool, std::int64_t& work,
                              const std::function<Pace()>& pace) {
  Sequence sequence(std::move(plan), order, policy, pool, work);
  for (Pace now = pace(); now != Pace::abandon; now = pace()) {
    if (!sequence.step(now == Pace::hurried)) break;
  }
  return sequence.best();
}

}  // namespace rasternest::nesting

#include "nest/order/planner.hpp"

#include <set>

namespace rasternest::nesting {
namespace {

/// The share of a sheet that loosely placed parts cover with their hulls.
constexpr double loose_density = 0.85;

/// Seconds, of counted work and of the clock, that the plain plans may take before they hurry,
/// however small the budget is. A search gets the second.
constexpr double plain_seconds = 3;
constexpr double least_search_seconds = 0.1;
constexpr int most_idle_attempts = 40;
/// With more kinds, a plain plan that would have to hurry is no better than one pass over them.
constexpr std::size_t many_kinds = 50;

/// The greatest factors by which an attempt varies a kind's value, its size as the order of placing
/// sees it, and a sheet's cost.
constexpr double value_noise = 1.04;
constexpr double order_noise = 1.6;
constexpr double cost_noise = 1.2;
/// The factor on the cost of a sheet that an attempt takes only as a last resort.
constexpr double shunned_cost = 1000;
/// Values are also scaled by up to this power of the size, which keeps small parts for the gaps.
constexpr double most_size_bias = 0.12;
constexpr double least_lead_share = 0.4;

/// The share of its error by which a value is corrected, and the factor for a kind left unplaced.
constexpr double correction_rate = 0.3;
constexpr double unplaced_boost = 1.3;

std::vector<double> first_values(const Order& order) {
  const Job& job = order.job();
  std::vector<double> values(job.kinds.size());
  for (const Profile& shape : job.shapes) {
    const double side = std::sqrt(polygon::area_of({shape.hull})) + job.bridge;
    double in_lattice = geometry::infinity;
    for (const Supply& supply : order.supplies) {
      const auto& copies = supply.lattices[shape.part].all();
      if (copies.empty()) continue;
      // A lattice that ends early leaves room for other kinds, or was not asked to go further.
      const double length = copies.back().piece.box().high.x;
      in_lattice = std::min(in_lattice, length * supply.job.width / copies.size());
    }
    values[shape.part] = std::isfinite(in_lattice) ? in_lattice : side * side / loose_density;
  }
  return values;
}

bool has_lattice(const Order& order, std::size_t kind) {
  return std::any_of(order.supplies.begin(), order.supplies.end(),
                     [&](const Supply& supply) { return !supply.lattices[kind].all().empty(); });
}

/// By level, and within a level by falling size.
void sort_tiers(std::vector<Tier>& tiers, const std::vector<double>& sizes) {
  std::stable_sort(tiers.begin(), tiers.end(), [&](const Tier& a, const Tier& b) {
    return std::pair{a.level, -sizes[a.kind]} < std::pair{b.level, -sizes[b.kind]};
  });
}

}  // namespace

Planner::Planner(const Order& order, const Budget& budget, std::uint64_t seed, Preview& preview)
    : order_(order),
      budget_(budget),
      preview_(preview),
      random_(seed),
      values_(first_values(order)),
      best_(order) {}

void Planner::offer(const Plan& plan) {
  for (const Run& run : plan.runs()) pool_.add(run.pattern);
  if (plan.beats(best_)) best_ = plan;
  preview_.offer(plan);
}

/// Priorities matter only once the stock has run out, and then so does no sheet's price.
Policy Planner::plain_policy(bool by_priority) const {
  Policy policy{values_};
  for (const Supply& supply : order_.supplies) {
    policy.costs.push_back(by_priority ? supply.area : supply.cost);
  }
  if (by_priority) policy.tiers = order_.tiers;
  for (std::size_t kind = 0; !by_priority && kind < values_.size(); ++kind) {
    policy.tiers.push_back({kind, 0, order_.quantities[kind]});
  }
  sort_tiers(policy.tiers, values_);
  return policy;
}

void Planner::offer_completed(const Plan& plan) {
  const auto hurry = [] { return Pace::hurried; };
  offer(completed(plan, order_, plain_policy(true), pool_, work_, hurry).value_or(plan));
}

void Planner::try_plan(const Plan& start, const Policy& policy, const std::function<Pace()>& pace) {
  if (const auto plan = completed(start, order_, policy, pool_, work_, pace)) offer(*plan);
}

Plan Planner::lattices_apart(const std::function<Pace()>& pace) {
  Plan apart(order_);
  Policy policy = plain_policy(false);
  for (const Tier& tier : std::exchange(policy.tiers, {})) {
    if (values_.size() == 1 || order_.open_strip || !has_lattice(order_, tier.kind)) continue;
    policy.tiers = {tier};
    apart = completed(apart, order_, policy, pool_, work_, pace).value_or(apart);
  }
  return apart;
}

// Filling the gaps of one lattice with thousands of small parts is what takes time.
void Planner::make_quickest_plan(double most_seconds) {
  const double end = budget_.elapsed() + most_seconds;
  const auto pace = [&] { return budget_.elapsed() < end ? Pace::hurried : Pace::abandon; };
  try_plan(lattices_apart(pace), plain_policy(false), pace);
  if (best_.pieces_left() > 0 && order_.levels() > 1)
    try_plan(Plan(order_), plain_policy(true), pace);
}

void Planner::make_plain_plans() {
  const double steps = std::max(plain_seconds, budget_.seconds() / 2) * steps_a_second;
  const double end = std::max(budget_.after(1), budget_.elapsed() + plain_seconds);
  const bool may_abandon = values_.size() > many_kinds && best_.pieces_left() == 0;
  const auto pace = [&] {
    if (work_ < steps && !budget_.past(end)) return Pace::thorough;
    return may_abandon || budget_.interrupted() ? Pace::abandon : Pace::hurried;
  };
  try_plan(Plan(order_), plain_policy(false), pace);
  if (best_.pieces_left() > 0 && order_.levels() > 1)
    try_plan(Plan(order_), plain_policy(true), pace);
  // A sheet that is cheap for its area may leave a rest that costs a whole dear one.
  std::set<std::size_t> tried_without;
  for (const Run& run : std::vector(best_.runs())) {
    const std::size_t supply = run.pattern->supply;
    if (order_.supplies.size() == 1 || order_.supplies[supply].remnant) continue;
    if (!tried_without.insert(supply).second || pace() != Pace::thorough) continue;
    Policy without = plain_policy(false);
    without.costs[supply] *= shunned_cost;
    try_plan(Plan(order_), without, pace);
  }
  if (const Plan apart = lattices_apart(pace); !apart.runs().empty())
    try_plan(apart, plain_policy(false), pace);
  if (budget_.interrupted() && !may_abandon) make_quickest_plan(geometry::infinity);
}

Policy Planner::varied_policy(int attempt) {
  const bool by_priority = best_.pieces_left() > 0 && order_.levels() > 1;
  Policy policy = plain_policy(by_priority);
  policy.bulk_first = attempt % 2 == 0 && !by_priority && !order_.open_strip;
  policy.recalls = attempt % 4 < 2;
  policy.seed = random_.below(std::numeric_limits<int>::max());
  if (attempt < 2) return policy;
  const double bias = random_.between(0, most_size_bias);
  std::vector<double> sizes = values_;
  for (std::size_t kind = 0; kind < sizes.size(); ++kind) {
    policy.values[kind] *= random_.between(1, value_noise) * std::pow(sizes[kind], bias / 2);
    sizes[kind] *= random_.between(1, order_noise);
  }
  sort_tiers(policy.tiers, sizes);
  for (double& cost : policy.costs) cost *= random_.between(1, cost_noise);
  if (attempt % 3 == 0) policy.lead_share = random_.between(least_lead_share, 1);
  return policy;
}

void Planner::correct_values(const Plan& plan) {
  std::vector<double> taken(values_.size());
  for (const Run& run : plan.runs()) {
    const Pattern& pattern = *run.pattern;
    const Supply& supply = order_.supplies[pattern.supply];
    const bool is_last = &run == &plan.last() && run.copies == 1;
    const double used = supply.area * (is_last ? pattern.length / supply.job.length : 1);
    double value = 0;
    for (const auto& [kind, count] : pattern.counts) value += count * values_[kind];
    for (const auto& [kind, count] : pattern.counts) {
      taken[kind] += used * run.copies * count * values_[kind] / value;
    }
  }
  for (std::size_t kind = 0; kind < values_.size(); ++kind) {
    const int placed = order_.quantities[kind] - plan.left()[kind];
    if (placed > 0) values_[kind] += correction_rate * (taken[kind] / placed - values_[kind]);
    if (plan.left()[kind] > 0) values_[kind] *= unplaced_boost;
  }
}

void Planner::search(double share, double most_time) {
  const double seconds = std::max(least_search_seconds, share * budget_.seconds());
  const double last_step = static_cast<double>(work_) + seconds * steps_a_second;
  const double end = std::max(budget_.after(most_time), budget_.elapsed() + least_search_seconds);
  const auto is_over = [&] { return work_ > last_step || budget_.past(end); };
  // The first attempt is the linear program's, which a long run cannot do without.
  for (int attempt = 0, idle = 0; idle < most_idle_attempts && (attempt == 0 || !is_over());
       ++attempt, ++idle) {
    const bool needed = attempt == 0 && values_.size() <= many_kinds;
    const auto pace = [&] {
      if (!is_over()) return Pace::thorough;
      return needed && !budget_.interrupted() ? Pace::hurried : Pace::abandon;
    };
    const auto plan = completed(Plan(order_), order_, varied_policy(attempt), pool_, work_, pace);
    if (!plan) return;
    if (plan->beats(best_)) idle = 0;
    offer(*plan);
    correct_values(*plan);
  }
}

}  // namespace rasternest::nesting

#include "strip/raster/optima.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "geometry/transform.hpp"
#include "strip/round_steps.hpp"

namespace rasternest::strip {
using namespace geometry;
namespace {

/// Costs this near mean one layout, seen through a symmetry of the blank.
constexpr double same_layout = 1e-7;

/// 0 for a multiple of 90°, and more for each less round kind of angle.
int oddness(double angle) {
  constexpr double rounding = 1e-6;
  int odd = 0;
  for (const double step : round_steps) {
    if (std::abs(std::remainder(angle, step)) < rounding) break;
    ++odd;
  }
  return odd;
}

/// Among layouts that tie, a designer would take the roundest angle, and then the least turn.
bool is_neater(const Arrangement& a, const Arrangement& b) {
  if (oddness(a.angle) != oddness(b.angle)) return oddness(a.angle) < oddness(b.angle);
  constexpr double rounding = 1e-6;
  return wrapped(a.angle + rounding, 180) < wrapped(b.angle + rounding, 180) - 1;
}

}  // namespace

Optima::Optima(const Problem& problem, const shop::PatternCheck& check,
               std::optional<double> held_angle)
    : problem_(problem),
      check_(check),
      held_angle_(held_angle),
      allowed_(held_angle ? shop::AngleSet({{*held_angle, *held_angle}})
                          : problem.job().first_angles) {}

bool Optima::passes(const shop::Pattern& pattern) const {
  return std::isfinite(pattern.cost) && (!check_ || check_(pattern));
}

void Optima::add_known(const shop::Pattern& pattern) {
  if (pattern.cost >= best_cost_ || !passes(pattern)) return;
  best_ = pattern;
  best_arrangement_.reset();
  best_cost_ = pattern.cost;
}

bool Optima::add_unrefined(const Arrangement& arrangement) {
  const double before = best_cost_;
  add_known(problem_.pattern(arrangement, allowed_));
  if (best_cost_ < before) best_arrangement_ = arrangement;
  return best_cost_ < before;
}

std::vector<Start> Optima::refine_from(std::vector<Start> starts) {
  std::vector<std::optional<Arrangement>> found(starts.size());
  std::vector<std::optional<Arrangement>> given_up_at(starts.size());
  const Rival to_beat =
      best_only_ ? Rival{best_cost_ * (1 + same_layout), best_arrangement_} : Rival{};
  tbb::parallel_for(std::size_t{0}, starts.size(), [&](std::size_t i) {
    starts[i].hold_angle = held_angle_.has_value();
    const Attempt attempt = refine_to_beat(problem_, starts[i], to_beat);
    found[i] = attempt.optimum;
    given_up_at[i] = attempt.given_up_at;
  });
  std::vector<Start> failed;
  std::vector<std::pair<double, std::size_t>> order;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    order.emplace_back(found[i] ? problem_.cost(*found[i]) : infinity, i);
  }
  // Cheapest first, so that few need the check.
  std::sort(order.begin(), order.end());
  for (const auto& [cost, i] : order) {
    bool holds = std::isfinite(cost);
    const bool wins_tie = holds && best_arrangement_ && cost < best_cost_ * (1 + tied_costs) &&
                          is_neater(*found[i], *best_arrangement_);
    if (holds && (wins_tie || cost < best_cost_ * (1 - tied_costs))) {
      shop::Pattern pattern = problem_.pattern(*found[i], allowed_);
      holds = passes(pattern);
      if (holds) {
        best_ = std::move(pattern);
        best_arrangement_ = found[i];
        best_cost_ = cost;
      }
    }
    if (holds) optima_.push_back({*found[i], cost});
    if (holds || given_up_at[i]) {
      reached_.push_back(holds ? *found[i] : *given_up_at[i]);
    } else {
      failed.push_back(starts[i]);
    }
  }
  return failed;
}

bool Optima::has_reached(const Start& start) const {
  constexpr double near = 1.5;  // Its own cell, or the next.
  return std::any_of(reached_.begin(), reached_.end(), [&](const Arrangement& optimum) {
    return problem_.is_near(optimum, start.arrangement, near * start.coarseness);
  });
}

std::vector<Optima::Optimum> Optima::by_cost() const {
  std::vector<Optimum> sorted = optima_;
  std::stable_sort(sorted.begin(), sorted.end(),
                   [](const Optimum& a, const Optimum& b) { return a.cost < b.cost; });
  return sorted;
}

std::vector<Arrangement> Optima::cheapest(std::size_t count) const {
  std::vector<Arrangement> arrangements;
  double last_cost = 0;
  for (const Optimum& optimum : by_cost()) {
    if (arrangements.size() == count) break;
    if (optimum.cost < last_cost * (1 + same_layout)) continue;
    arrangements.push_back(optimum.arrangement);
    last_cost = optimum.cost;
  }
  return arrangements;
}

std::vector<shop::Pattern> Optima::distinct(int count) const {
  if (!best_) return {};
  std::vector<shop::Pattern> patterns{*best_};
  std::vector<Arrangement> taken;
  if (best_arrangement_) {
    taken.push_back(*best_arrangement_);
    for (const Arrangement& rounder :
         held_angle_ ? std::vector<Arrangement>{} : at_round_angles(problem_, *best_arrangement_)) {
      const shop::Pattern pattern = problem_.pattern(rounder, allowed_);
      if (!passes(pattern)) continue;
      patterns[0] = pattern;
      break;
    }
  }
  const double alike = problem_.diameter() / 20;  // Layouts nearer than this look the same.
  for (const Optimum& other : by_cost()) {
    if (static_cast<int>(patterns.size()) >= count) break;
    if (other.cost < patterns.back().cost * (1 + same_layout)) continue;
    const auto is_alike = [&](const Arrangement& a) {
      return problem_.is_near(a, other.arrangement, alike);
    };
    const bool known = std::any_of(taken.begin(), taken.end(), is_alike);
    const shop::Pattern pattern = problem_.pattern(other.arrangement, allowed_);
    if (known || !passes(pattern)) continue;
    taken.push_back(other.arrangement);
    patterns.push_back(pattern);
  }
  return patterns;
}

}  // namespace rasternest::strip

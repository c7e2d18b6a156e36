#include "strip/lay_out.hpp"

namespace rasternest::strip {
namespace {

/// Less room than this, in mm, is not worth sharing out. A blank that is wedged costs four checks.
constexpr double least_slack = 1e-3;
/// Halvings that find the end of the room to well under a result's tolerance.
constexpr int halvings = 32;
/// Centring one way can make room the other way, as in a round hole.
constexpr int most_passes = 4;
/// Steps that only double could jump through a thin arm, so the whole way takes at least so many.
constexpr int fewest_steps = 16;

shop::Pattern with_seconds_moved(shop::Pattern pattern, Point by) {
  for (std::size_t i = 1; i < pattern.placements.size(); i += 2) {
    pattern.placements[i].x += by.x;
    pattern.placements[i].y += by.y;
  }
  return pattern;
}

/// How far the second blanks can go one way; infinite if that is `most` or more.
double room_towards(const shop::Pattern& pattern, Point way, double most,
                    const shop::PatternCheck& holds) {
  const auto can_go = [&](double by) { return holds(with_seconds_moved(pattern, way * by)); };
  if (!can_go(least_slack)) return 0;
  double free = least_slack;
  const auto next = [&] { return free + std::min(free, most / fewest_steps); };
  for (; can_go(next()); free = next()) {
    if (free >= most) return geometry::infinity;
  }
  double blocked = next();
  for (int i = 0; i < halvings; ++i) {
    const double middle = (free + blocked) / 2;
    (can_go(middle) ? free : blocked) = middle;
  }
  return free;
}

}  // namespace

shop::Pattern centred_in_slack(const Question& question, const Task& task, shop::Pattern pattern) {
  if (!task.job.traits().has_second() || task.job.traits().family != shop::Family::blanked)
    return pattern;
  const std::vector<Placement> blanks = renumbered(pattern.placements, question.part);
  const geometry::Box first = question.checker.bounds(blanks[0]);
  const geometry::Box second = question.checker.bounds(blanks[1]);
  // A blank that sets the strip's width, or a centre carrier's place, stays at its height.
  std::vector<Point> ways{{1, 0}};
  if (second.low.y >= first.low.y - least_slack && second.high.y <= first.high.y + least_slack &&
      !task.job.traits().level && !question.settings.hold.offset) {
    ways.push_back({0, 1});
  }
  const shop::PatternCheck apart = distance_check(question, task);
  for (int pass = 0; pass < most_passes; ++pass) {
    bool moved = false;
    for (const Point way : ways) {
      const double most = way.x > 0 ? pattern.pitch : pattern.width;
      const double ahead = room_towards(pattern, way, most, apart);
      if (std::isinf(ahead)) continue;
      const double by = (ahead - room_towards(pattern, -way, most, apart)) / 2;
      if (std::isinf(by) || std::abs(by) < least_slack) continue;
      const shop::Pattern centred = with_seconds_moved(pattern, way * by);
      if (!apart(centred) || !is_tied(question, task, centred) ||
          stock_used(question, task, centred) > stock_used(question, task, pattern)) {
        continue;
      }
      pattern = centred;
      moved = true;
    }
    if (!moved || ways.size() == 1) break;
  }
  return pattern;
}

}  // namespace rasternest::strip

#include "strip/problem.hpp"

#include <algorithm>

#include "geometry/transform.hpp"

namespace rasternest::strip {
using namespace geometry;
namespace {

/// Of an angle in degrees, or of a count of pitches.
constexpr double problem_rounding = 1e-9;

bool same_after_half_turn(const shop::AngleSet& angles) {
  const auto within = [](const shop::AngleSet& part, const shop::AngleSet& whole) {
    return std::all_of(part.ranges().begin(), part.ranges().end(), [&](AngleRange range) {
      double shared = 0;
      const shop::AngleSet common = whole.intersected(shop::AngleSet({range}));
      for (const AngleRange piece : common.ranges()) shared += piece.to - piece.from;
      return whole.contains(range.from) && shared > range.to - range.from - problem_rounding;
    });
  };
  return within(angles.turned(180), angles);
}

/// The same shift along the strip, from 0 up to the pitch.
double within_pitch(double shift, double pitch) {
  return shift - pitch * std::floor(shift / pitch + problem_rounding);
}

Placement placement_at(const Blank& blank, std::size_t part, double angle, Point position) {
  const double reported = wrapped(angle);
  const Point origin = position - Transform(reported, blank.mirrored(), {}).turned(blank.centre());
  return {part, reported, blank.mirrored(), origin.x, origin.y};
}

}  // namespace

Problem::Problem(const shop::StripJob& job)
    : job_(job),
      first_(job.parts.front(), job.use_holes && traits().mixes_parts(), false),
      folds_(!traits().mixes_parts() || same_after_half_turn(job.second_angles)),
      equivalent_angles_(folds_ ? job.first_angles.united(job.first_angles.turned(180))
                                : job.first_angles) {
  if (traits().mixes_parts()) second_.emplace(job.parts.back(), job.use_holes, false);
  if (traits().is_reflected()) second_.emplace(job.parts.front(), false, true);
}

double Problem::coupling() const {
  if (traits().mixes_parts()) return 0;
  return traits().is_reflected() ? -1 : 1;
}

std::vector<AngleRange> Problem::second_turns() const {
  if (traits().mixes_parts()) return job_.second_angles.ranges();
  if (traits().is_reflected()) return {{0, 0}, {180, 180}};
  const double turn = has_second() ? traits().fixed_turn().value() : 0;
  return {{turn, turn}};
}

bool Problem::shifts_only_up(double second_turn) const {
  return traits().second == shop::Second::same_angle ||
         (traits().is_reflected() && second_turn == 180);
}

std::vector<AngleRange> Problem::searched_angles() const {
  if (!folds_) return equivalent_angles_.ranges();
  std::vector<AngleRange> half;
  for (const AngleRange range : equivalent_angles_.ranges()) {
    if (range.from < 180) half.push_back({range.from, std::min(range.to, 180.0)});
  }
  return half;
}

double Problem::diameter() const {
  return 2 * std::max(first().radius(), second().radius()) + job_.bridge;
}

double Problem::mean_thickness() const {
  const auto thickness = [](const Blank& blank) { return 2 * blank.area() / blank.perimeter(); };
  return std::min(thickness(first()), thickness(second())) + job_.bridge;
}

double Problem::mean_side() const {
  const auto of = [](const Blank& blank) {
    return blank.perimeter() / static_cast<double>(blank.sides().size());
  };
  return std::max(of(first()), of(second()));
}

double Problem::longest_quick_step() const {
  constexpr double sides_per_step = 10;
  return sides_per_step * mean_side();
}

double Problem::area() const {
  return job_.rows * (first().area() + (has_second() ? second().area() : 0));
}

double Problem::bridged_area() const {
  const double perimeters = first().perimeter() + (has_second() ? second().perimeter() : 0);
  return area() + job_.rows * perimeters * job_.bridge / 2;
}

double Problem::level_shift(double angle) const {
  const Point up = left_of(direction(-angle));
  return first_.reach(up) - first_.reach(-up);
}

Box Problem::unit_box(const Arrangement& a) const {
  Box box = first().box(a.angle);
  if (has_second()) {
    const Box other = second().box(second_angle(a));
    box.add(Box{other.low + a.shift, other.high + a.shift});
  }
  return box;
}

double Problem::width(const Arrangement& a) const {
  return unit_box(a).height() + (job_.rows - 1) * a.stagger.y + 2 * job_.edge;
}

bool Problem::is_near(const Arrangement& a, const Arrangement& b, double within) const {
  const auto rim_apart = [](double one, double other, const Blank& blank) {
    return std::abs(radians(std::remainder(one - other, 360))) * blank.radius();
  };
  // Along the strip a raster's error is magnified, wherever blanks meet at a slant.
  constexpr double shift_magnified = 4;
  constexpr double pitch_magnified = 6;
  const auto apart = [&](Point p, Point q) {
    return std::max(std::abs(p.y - q.y),
                    std::abs(std::remainder(p.x - q.x, a.pitch)) / shift_magnified);
  };
  return rim_apart(a.angle, b.angle, first()) <= within &&
         rim_apart(a.second_turn, b.second_turn, second()) <= within &&
         std::abs(a.pitch - b.pitch) / pitch_magnified <= within &&
         apart(a.shift, b.shift) <= within && apart(a.stagger, b.stagger) <= within;
}

Arrangement Problem::spread_out(Arrangement a) const {
  if (traits().level) a.shift.y = level_shift(a.angle);
  if (has_second()) {
    a.shift.x = first().box(a.angle).high.x + job_.bridge - second().box(second_angle(a)).low.x;
  }
  return with_boxes_apart(a);
}

Arrangement Problem::piled_up(Arrangement a) const {
  const Box below = first().box(a.angle);
  a.shift = Point{below.low.x, below.high.y + job_.bridge} - second().box(second_angle(a)).low;
  return with_boxes_apart(a);
}

Arrangement Problem::with_boxes_apart(Arrangement a) const {
  const Box box = unit_box(a);
  a.pitch = box.width() + job_.bridge;
  a.stagger = {0, job_.rows > 1 ? box.height() + job_.bridge : 0};
  return a;
}

shop::Pattern Problem::pattern(Arrangement a, const shop::AngleSet& allowed) const {
  const double cost_as_found = cost(a);
  const double width_as_found = width(a);
  const bool neater = wrapped(a.angle) >= 180 && allowed.contains(a.angle + 180);
  if (folds_ && (neater || !allowed.contains(a.angle))) {
    a.angle += wrapped(a.angle) >= 180 ? -180 : 180;
    if (traits().mixes_parts()) a.second_turn += 180;
    a.shift = -a.shift;
  }
  a.shift.x = within_pitch(a.shift.x, a.pitch);
  const Point corner = Point{0, job_.edge} - unit_box(a).low;
  shop::Pattern pattern{{}, a.pitch, width_as_found, cost_as_found};
  for (int row = 0; row < job_.rows; ++row) {
    const Point at = corner + Point{within_pitch(row * a.stagger.x, a.pitch), row * a.stagger.y};
    pattern.placements.push_back(placement_at(first(), 0, a.angle, at));
    if (!has_second()) continue;
    const std::size_t part = traits().mixes_parts() ? 1 : 0;
    pattern.placements.push_back(placement_at(second(), part, second_angle(a), at + a.shift));
  }
  return pattern;
}

}  // namespace rasternest::strip

#include "strip/refine/local_model.hpp"

#include <algorithm>

#include "geometry/transform.hpp"
#include "strip/refine/model_terms.hpp"

namespace rasternest::strip {
using namespace geometry;

void LocalModel::build(const Arrangement& at, double trust, double overlap, double heading) {
  at_ = at;
  trust_ = trust;
  violation_ = 0;
  program_.rows.clear();
  const double second_angle = problem_.second_angle(at);
  bodies_ = {Body{&problem_.first(), direction(at.angle)},
             Body{&problem_.second(), direction(second_angle)}};
  boxes_[0] = problem_.first().box(at.angle);
  if (problem_.has_second()) boxes_[1] = problem_.second().box(second_angle);
  set_bounds();
  add_width_rows(heading);

  // Few steps move every unknown the worst way at once, and what one misses the next repairs.
  const double move = 2.5 * trust;
  const double bridge = problem_.job().bridge;
  const ContactRange rigid{bridge - overlap, bridge + move, move, 0};
  ContactRange turning = rigid;
  if (problem_.coupling() != 1) {
    turning.turn = trust / problem_.first().radius() + trust / problem_.second().radius();
  }
  const double height = width_ - (problem_.job().rows - 1) * at.stagger.y;
  for (int row = 0; row < problem_.job().rows && row * at.stagger.y < height + rigid.furthest;
       ++row) {
    add_neighbours(0, 0, row, rigid);
    if (!problem_.has_second()) continue;
    add_neighbours(0, 1, row, turning);
    if (row > 0) add_neighbours(1, 0, row, turning);
    const bool as_the_first = problem_.coupling() == 1 || (problem_.coupling() == -1 && row == 0);
    if (!as_the_first) add_neighbours(1, 1, row, rigid);
  }
}

void LocalModel::set_bounds() {
  const auto allow = [this](Unknown unknown, double down, double up) {
    program_.lower[unknown] = std::clamp(down, -trust_, 0.0);
    program_.upper[unknown] = std::clamp(up, 0.0, trust_);
  };
  const auto allow_turn = [&](Unknown unknown, const Blank& blank, AngleRange range, double now) {
    allow(unknown, radians(range.from - now) * blank.radius(),
          radians(range.to - now) * blank.radius());
  };
  const shop::StripJob& job = problem_.job();
  allow_turn(first_turn, problem_.first(), bounds_.angle, at_.angle);
  allow_turn(second_turn, problem_.second(), bounds_.second_turn, at_.second_turn);
  allow(pitch_change, std::max(job.stock.min_pitch, at_.pitch / 2) - at_.pitch,
        job.stock.max_pitch - at_.pitch);
  if (problem_.has_second()) {
    allow(shift_x, -trust_, trust_);
    if (!bounds_.holds_offset) allow(shift_y, -trust_, trust_);
  }
  if (job.rows > 1) {
    allow(stagger_x, -trust_, trust_);
    allow(stagger_y, -at_.stagger.y, trust_);
  }
  for (const Unknown follower : {top_change, bottom_change, width_change}) {
    program_.upper[follower] = (4 + job.rows) * trust_;
    program_.lower[follower] = -program_.upper[follower];
  }
  program_.upper[shortfall] = infinity;
}

void LocalModel::add_width_rows(double heading) {
  const shop::StripJob& job = problem_.job();
  const double stacked = job.rows - 1;
  const double needed = add_side_rows(1, heading) + add_side_rows(-1, heading) +
                        stacked * at_.stagger.y + 2 * job.edge;
  width_ = needed;
  const double width = std::max(needed, job.stock.min_width);

  LinearProgram::Row holds_blanks{{}, width - needed};
  holds_blanks.factors[width_change] = 1;
  holds_blanks.factors[top_change] = -1;
  holds_blanks.factors[bottom_change] = 1;
  holds_blanks.factors[stagger_y] = -stacked;
  program_.rows.push_back(holds_blanks);
  LinearProgram::Row wide_enough{{}, width - job.stock.min_width};
  wide_enough.factors[width_change] = 1;
  program_.rows.push_back(wide_enough);
  if (std::isfinite(bounds_.max_width)) {
    LinearProgram::Row narrow_enough{{}, bounds_.max_width - width};
    narrow_enough.factors[width_change] = -1;
    add_soft_row(program_, narrow_enough, shortfall, violation_);
  }
  if (problem_.traits().level) {
    for (const double sign : {1.0, -1.0}) {
      LinearProgram::Row level{};
      level.factors[shift_y] = sign;
      level.factors[top_change] = level.factors[bottom_change] = -sign;
      program_.rows.push_back(level);
    }
  }

  const StepCosts costs = step_costs(at_.pitch, width, job.stock);
  program_.costs[pitch_change] = 1;
  program_.costs[width_change] = costs.width;
  program_.costs[shortfall] = costs.shortfall;
}

/// Keeps the blanks under the top (`up` is 1) or over the bottom (-1); returns their reach that
/// way.
double LocalModel::add_side_rows(double up, double heading) {
  const bool level = problem_.traits().level;
  const int blanks = problem_.has_second() && !level ? 2 : 1;
  const auto lift = [&](int blank) { return up * blank * at_.shift.y; };
  double furthest = -infinity;
  for (int i = 0; i < blanks; ++i) {
    furthest = std::max(furthest, lift(i) + (up > 0 ? boxes_[i].high.y : -boxes_[i].low.y));
  }
  const auto row_for = [&](int blank, const Extreme& extreme, double sign) {
    LinearProgram::Row row{{}, std::max(0.0, sign * (furthest - lift(blank) - extreme.reach))};
    row.factors[up > 0 ? top_change : bottom_change] = sign * up;
    row.factors[shift_y] = -sign * up * blank;
    add_turn(row, blank, -sign * extreme.per_turn);
    return row;
  };
  for (int i = 0; i < blanks; ++i) {
    const Body& body = bodies_[i];
    body.blank->extremes(Point{body.turn.y, body.turn.x} * up, trust_ / body.blank->radius(),
                         extremes_);
    for (const Extreme& extreme : extremes_) program_.rows.push_back(row_for(i, extreme, 1));
  }
  if (level) {
    // The second pass must lie level with the first, so the side has to touch: on the point that is
    // furthest a little way on. The step then ends at the next kink.
    constexpr double little_way = 1e-9;  // Radians: just more than rounding.
    const double ahead = little_way * heading;
    const auto on = std::max_element(extremes_.begin(), extremes_.end(), [&](Extreme a, Extreme b) {
      return a.reach + ahead * a.per_turn < b.reach + ahead * b.per_turn;
    });
    program_.rows.push_back(row_for(0, *on, -1));
  }
  return furthest;
}

/// Keeps the bridge between blank `from` and all copies of blank `to` that lie `row` rows up.
void LocalModel::add_neighbours(int from, int to, int row, const ContactRange& range) {
  const double shifts = to - from;
  const Point offset = at_.shift * shifts + at_.stagger * row;
  const CopyRange copies = copies_reaching(boxes_[from].grown(range.furthest), boxes_[to], offset,
                                           at_.pitch, from == to && row == 0);
  for (long copy = copies.first; copy <= copies.last; ++copy) {
    contacts_.clear();
    find_contacts(bodies_[from], bodies_[to], offset + Point{copy * at_.pitch, 0}, range,
                  contacts_);
    for (const Contact& contact : contacts_) {
      LinearProgram::Row bridged{{}, contact.distance - problem_.job().bridge};
      bridged.factors[shift_x] = contact.per_shift.x * shifts;
      bridged.factors[shift_y] = contact.per_shift.y * shifts;
      bridged.factors[stagger_x] = contact.per_shift.x * row;
      bridged.factors[stagger_y] = contact.per_shift.y * row;
      bridged.factors[pitch_change] = contact.per_shift.x * copy;
      add_turn(bridged, from, contact.per_first_turn);
      add_turn(bridged, to, contact.per_second_turn);
      add_soft_row(program_, bridged, shortfall, violation_);
    }
  }
}

void LocalModel::add_turn(LinearProgram::Row& row, int blank, double per_radian) const {
  const double with_first = blank == 0 ? 1 : problem_.coupling();
  row.factors[first_turn] += with_first * per_radian / problem_.first().radius();
  if (blank == 1) row.factors[second_turn] += per_radian / problem_.second().radius();
}

Arrangement LocalModel::stepped(const LinearProgram::Vector& step) const {
  const auto turned = [](double angle, double by, const Blank& blank, AngleRange range) {
    return std::clamp(angle + degrees(by / blank.radius()), range.from, range.to);
  };
  Arrangement next = at_;
  next.angle = turned(at_.angle, step[first_turn], problem_.first(), bounds_.angle);
  next.second_turn =
      turned(at_.second_turn, step[second_turn], problem_.second(), bounds_.second_turn);
  next.shift = at_.shift + Point{step[shift_x], step[shift_y]};
  next.pitch += step[pitch_change];
  next.stagger = at_.stagger + Point{step[stagger_x], step[stagger_y]};
  if (problem_.traits().level) next.shift.y = problem_.level_shift(next.angle);
  return next;
}

}  // namespace rasternest::strip

#include "strip/cell/model.hpp"

#include "geometry/transform.hpp"
#include "strip/refine/model_terms.hpp"

namespace rasternest::cell {
using namespace geometry;
namespace {

/// A blank's unknowns, from three times its index on.
enum BlankUnknown { turn, along, across };

/// How far two blanks may move against each other in a step, in trust radii. Few steps move every
/// unknown the worst way at once, and what one misses the next repairs.
constexpr double relative_move = 4;

}  // namespace

void Model::build(const Poses& at, double trust, double overlap, double /*heading*/) {
  kernels::throw_if_stopped(job_.stop);
  at_ = at;
  trust_ = trust;
  violation_ = 0;
  program_.rows.clear();
  bodies_.clear();
  boxes_.clear();
  for (std::size_t i = 0; i < seats_.size(); ++i) {
    bodies_.push_back({seats_[i].blank, direction(at.blanks[i].angle)});
    boxes_.push_back(seats_[i].blank->box(at.blanks[i].angle));
  }
  set_bounds_and_costs();
  for (std::size_t i = 0; i < seats_.size(); ++i) {
    add_side_rows(i);
    for (std::size_t j = i; j < seats_.size(); ++j) add_neighbours(i, j, overlap);
  }
}

void Model::set_bounds_and_costs() {
  const auto allow = [this](std::size_t unknown, double down, double up) {
    program_.lower[unknown] = std::clamp(down, -trust_, 0.0);
    program_.upper[unknown] = std::clamp(up, 0.0, trust_);
  };
  for (std::size_t i = 0; i < seats_.size(); ++i) {
    const auto to_angle = [&](double angle) {
      return radians(angle - at_.blanks[i].angle) * seats_[i].blank->radius();
    };
    allow(3 * i + turn, to_angle(seats_[i].angles.from), to_angle(seats_[i].angles.to));
    // Sliding the whole cell along the strip changes nothing.
    if (i > 0) allow(3 * i + along, -trust_, trust_);
    allow(3 * i + across, -trust_, trust_);
  }
  allow(pitch_change, std::max(stock_.min_pitch, at_.pitch / 2) - at_.pitch,
        stock_.max_pitch - at_.pitch);
  allow(width_change, stock_.min_width - at_.width, stock_.max_width - at_.width);
  program_.upper[shortfall_unknown] = infinity;

  const strip::StepCosts costs = strip::step_costs(at_.pitch, at_.width, stock_);
  program_.costs[pitch_change] = 1;
  program_.costs[width_change] = costs.width;
  program_.costs[shortfall_unknown] = costs.shortfall;
}

void Model::add_side_rows(std::size_t blank) {
  const strip::Body& body = bodies_[blank];
  const double radius = body.blank->radius();
  const double y = at_.blanks[blank].centre.y;
  for (const double up : {1.0, -1.0}) {
    body.blank->extremes(Point{body.turn.y, body.turn.x} * up, trust_ / radius, extremes_);
    for (const strip::Extreme& extreme : extremes_) {
      Program::Row row{{}, (up > 0 ? at_.width - y : y) - extreme.reach - job_.strip.edge};
      if (row.constant > relative_move * trust_) continue;
      row.factors[3 * blank + turn] = -extreme.per_turn / radius;
      row.factors[3 * blank + across] = -up;
      row.factors[width_change] = up > 0 ? 1 : 0;
      strip::add_soft_row(program_, row, shortfall_unknown, violation_);
    }
  }
}

/// Keeps the bridge between one blank and all copies of another.
void Model::add_neighbours(std::size_t from, std::size_t to, double overlap) {
  const double bridge = job_.strip.bridge;
  const double move = relative_move * trust_;
  const double from_radius = seats_[from].blank->radius();
  const double to_radius = seats_[to].blank->radius();
  const strip::ContactRange range{bridge - overlap, bridge + move, move,
                                  from == to ? 0 : trust_ / from_radius + trust_ / to_radius};
  const Point offset = at_.blanks[to].centre - at_.blanks[from].centre;
  const strip::CopyRange copies = strip::copies_reaching(boxes_[from].grown(range.furthest),
                                                         boxes_[to], offset, at_.pitch, from == to);
  for (long copy = copies.first; copy <= copies.last; ++copy) {
    const auto pitches = static_cast<double>(copy);
    contacts_.clear();
    find_contacts(bodies_[from], bodies_[to], offset + Point{pitches * at_.pitch, 0}, range,
                  contacts_);
    for (const strip::Contact& contact : contacts_) {
      Program::Row row{{}, contact.distance - bridge};
      for (const auto& [blank, sign] : {std::pair{to, 1.0}, std::pair{from, -1.0}}) {
        row.factors[3 * blank + along] += sign * contact.per_shift.x;
        row.factors[3 * blank + across] += sign * contact.per_shift.y;
      }
      row.factors[3 * from + turn] += contact.per_first_turn / from_radius;
      row.factors[3 * to + turn] += contact.per_second_turn / to_radius;
      row.factors[pitch_change] = contact.per_shift.x * pitches;
      strip::add_soft_row(program_, row, shortfall_unknown, violation_);
    }
  }
}

Poses Model::stepped(const Program::Vector& step) const {
  Poses next = at_;
  for (std::size_t i = 0; i < seats_.size(); ++i) {
    Poses::Pose& pose = next.blanks[i];
    pose.angle = std::clamp(pose.angle + degrees(step[3 * i + turn] / seats_[i].blank->radius()),
                            seats_[i].angles.from, seats_[i].angles.to);
    pose.centre = pose.centre + Point{step[3 * i + along], step[3 * i + across]};
  }
  next.pitch += step[pitch_change];
  next.width += step[width_change];
  return next;
}

double Model::gain(const Program::Vector& step) const {
  return -step[pitch_change] - step[width_change] * program_.costs[width_change];
}

bool Model::has_collapsed(const Poses& at) const {
  double area = 0;
  for (const Seat& seat : seats_) area += seat.blank->area();
  return at.pitch * at.width < area / 2;
}

}  // namespace rasternest::cell

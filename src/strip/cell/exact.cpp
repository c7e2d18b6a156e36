#include "strip/cell/exact.hpp"

#include "geometry/transform.hpp"
#include "strip/cell/model.hpp"

namespace rasternest::cell {
using namespace geometry;
namespace {

/// As for a row of blanks: see `strip::Problem::longest_quick_step`.
constexpr double sides_in_a_step = 10;
/// The first step, as a share of the thinnest blank's thickness.
constexpr double first_step_share = 0.02;

}  // namespace

Refiner::Refiner(const Job& job) : job_(job), scales_{0, infinity, 0} {
  const double bridge = job.strip.bridge;
  for (const Part& part : job.strip.parts) {
    const strip::Blank& blank = blanks_.emplace_back(part, job.strip.use_holes, false);
    const double mean_side = blank.perimeter() / static_cast<double>(blank.sides().size());
    scales_ = {std::max(scales_.diameter, 2 * blank.radius() + bridge),
               std::min(scales_.mean_thickness, 2 * blank.area() / blank.perimeter() + bridge),
               std::max(scales_.longest_quick_step, sides_in_a_step * mean_side)};
  }
}

Box Refiner::box_of(const Placement& placement) const {
  const strip::Blank& blank = blanks_[placement.part];
  const Point centre = Transform(placement)(blank.centre());
  const Box box = blank.box(placement.angle);
  return {box.low + centre, box.high + centre};
}

shop::Pattern Refiner::trimmed(shop::Pattern pattern) const {
  Box all;
  for (const Placement& placement : pattern.placements) all.add(box_of(placement));
  for (Placement& placement : pattern.placements) placement.y += job_.strip.edge - all.low.y;
  pattern.width = all.height() + 2 * job_.strip.edge;
  pattern.cost = job_.strip.stock.cost(pattern.pitch, pattern.width);
  return pattern;
}

std::optional<shop::Pattern> Refiner::refined(const shop::Pattern& start,
                                              shop::StockRule stock) const {
  const double coarseness = first_step_share * scales_.mean_thickness;
  if (stock.coil_width > 0) {
    // The coil gives as many strips as the start nearly does.
    const double strips = std::max(1.0, stock.strips(start.width - coarseness));
    stock.max_width = std::min(stock.max_width, stock.widest(strips));
  }
  if (stock.max_width < stock.min_width || stock.max_pitch < stock.min_pitch) return std::nullopt;
  Poses at{.pitch = std::clamp(start.pitch, stock.min_pitch, stock.max_pitch),
           .width = std::clamp(start.width, stock.min_width, stock.max_width)};
  std::vector<Seat> seats;
  for (const Placement& placement : start.placements) {
    const strip::Blank& blank = blanks_[placement.part];
    at.blanks.push_back({placement.angle, Transform(placement)(blank.centre())});
    seats.push_back(
        {&blank, strip::stretch_round(job_.members[placement.part].angles, placement.angle)});
  }
  Model model(std::move(seats), stock, job_);
  const std::optional<Poses> optimum = strip::step_to_optimum(model, at, scales_, coarseness);
  if (!optimum) return std::nullopt;
  shop::Pattern pattern{start.placements, optimum->pitch};
  for (std::size_t i = 0; i < pattern.placements.size(); ++i) {
    Placement& placement = pattern.placements[i];
    placement.angle = wrapped(optimum->blanks[i].angle);
    const Point origin =
        optimum->blanks[i].centre -
        Transform(placement.angle, false, {}).turned(blanks_[placement.part].centre());
    placement.x = origin.x;
    placement.y = origin.y;
  }
  return trimmed(std::move(pattern));
}

}  // namespace rasternest::cell

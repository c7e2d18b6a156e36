#include "fill/tile.hpp"

#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <utility>

#include "geometry/polygon/coarsen.hpp"
#include "geometry/polygon/convolution.hpp"
#include "geometry/polygon/no_fit_loops.hpp"
#include "geometry/ring.hpp"
#include "strip/no_fit/angle_samples.hpp"

namespace rasternest::fill {
namespace {

/// Arcs are covered to this share of the part's mean thickness.
constexpr double arc_share = 2e-4;
/// Regions at other turns than 0 and 180° are many, so they are this many times coarser.
constexpr double rough_tolerances = 20;
/// The arcs that the bridge adds round corners need be no finer than this share of it.
constexpr double bridge_arc_share = 1e-5;
/// mm. Spans that overlap by less only touch, and a copy fits between them.
constexpr double touching_spans = 1e-10;
/// The time of a no-fit region grows with the vertices of its outlines, and with their contacts.
constexpr std::size_t fine_vertices = 320;
constexpr std::size_t rough_vertices = 40;
constexpr double fine_contacts = 8000;
constexpr std::size_t most_side_angles = 8;

std::optional<double> radius_if_disc(const Ring& centred) {
  Span radii;
  for (const geometry::Edge& edge : geometry::edges(centred)) {
    if (!edge.is_arc()) return std::nullopt;
    radii.add(edge.radius + geometry::norm(edge.centre));
    radii.add(edge.radius - geometry::norm(edge.centre));
  }
  return radii.size() < nfp::search_play ? std::optional(radii.high) : std::nullopt;
}

polygon::Loop within_budget(const polygon::Loop& loop) {
  std::size_t most = std::min(loop.size(), fine_vertices);
  polygon::Loop coarse = polygon::coarsened(loop, most);
  while (polygon::contact_count({coarse}, {coarse}) > fine_contacts && most > rough_vertices) {
    coarse = polygon::coarsened(coarse, most = most * 7 / 8);
  }
  return polygon::outer_rim(coarse);
}

}  // namespace

double lowest_free(std::vector<Span>& blocked, double floor) {
  std::sort(blocked.begin(), blocked.end(), [](Span a, Span b) { return a.low < b.low; });
  for (const Span span : blocked) {
    if (span.low + touching_spans >= floor) break;
    floor = std::max(floor, span.high);
  }
  return floor;
}

Cutter::Cutter(const Region& region, double angle) : reach_(region.reach) {
  // A quarter turn back, vertical lines are the slicer's horizontal ones.
  if (!region.round) slicer_.emplace(region.boundary, angle - 90, Span{-reach_, reach_});
}

const std::vector<Span>& Cutter::at(double x) {
  chord_.clear();
  if (std::abs(x) >= reach_) return chord_;
  if (slicer_) return slicer_->forbidden(-x);
  const double half = std::sqrt((reach_ - x) * (reach_ + x));
  chord_.push_back({-half, half});
  return chord_;
}

Tile::Tile(const Part& part, double bridge, bool as_hull)
    : centre_(geometry::bounds(part.outline).centre()),
      plain_outline_(geometry::Transform(0, false, -centre_)(part.outline)),
      extent_(plain_outline_),
      bridge_(bridge),
      least_room_(std::pow(std::sqrt(area(part)) + bridge * std::sqrt(geometry::pi) / 2, 2)),
      tolerance_(arc_share * 2 * area(part) / geometry::perimeter(plain_outline_)) {
  if (const std::optional<double> radius = radius_if_disc(plain_outline_)) {
    reach_ = 2 * *radius + bridge;
    same_ = opposed_ = {.reach = reach_ - nfp::search_play, .round = true};
    return;
  }
  const polygon::Loop covering = nfp::covering_loops({"", plain_outline_}, tolerance_, 0).front();
  const polygon::Loop hull = geometry::convex_hull(covering);
  const polygon::Loop fine = within_budget(as_hull ? hull : covering);
  for (const Point p : hull) reach_ = std::max(reach_, 2 * geometry::norm(p) + bridge);
  if (plain_outline_.size() > fine_vertices) {
    plain_outline_.clear();
    for (const Point p : fine) plain_outline_.push_back({p.x, p.y});
  }
  rough_ = polygon::outer_rim(polygon::coarsened(fine, rough_vertices));
  side_angles_ = no_fit::side_angles(std::vector{hull, covering}, most_side_angles);
  tbb::parallel_invoke([&] { same_ = region_of(fine, 0, tolerance_); },
                       [&] { opposed_ = region_of(fine, 180, tolerance_); });
}

geometry::Box Tile::box(double angle) const {
  const Span xs = extent_.heights(angle + 90);
  const Span ys = extent_.heights(angle);
  return {{xs.low, ys.low}, {xs.high, ys.high}};
}

Region Tile::region_of(const polygon::Loop& outline, double turn, double tolerance) const {
  // The play that exact fits need comes off the bridge, or with no bridge off the outlines.
  const bool ease = bridge_ < nfp::search_play;
  const nfp::PolygonPart blank{ease ? nfp::eased({outline}, nfp::search_play / 2)
                                    : std::vector<polygon::Loop>{outline}};
  const std::vector<polygon::Loop> loops =
      polygon::no_fit_loops(blank.loops.front(), nfp::turned(blank, turn, false).loops.front());
  Region region{polygon::boundary_at(loops, bridge_ - (ease ? 0 : nfp::search_play),
                                     std::max(tolerance, bridge_arc_share * bridge_))};
  for (const polygon::Segment& piece : region.boundary) {
    region.reach = std::max({region.reach, geometry::norm(piece.from), geometry::norm(piece.to)});
  }
  for (const polygon::Corner& corner : polygon::sharp_corners(region.boundary)) {
    if (corner.notch) region.notches.push_back(corner.at);
  }
  return region;
}

const Region& Tile::turned_by(double turn) const {
  turn = geometry::wrapped(std::round(turn * 1e10) / 1e10);
  if (round() || turn == 0) return same_;
  if (turn == 180) return opposed_;
  {
    const std::lock_guard lock(mutex_);
    if (const auto known = turned_.find(turn); known != turned_.end()) return known->second;
  }
  Region region = region_of(rough_, turn, rough_tolerances * tolerance_);
  const std::lock_guard lock(mutex_);
  return turned_.try_emplace(turn, std::move(region)).first->second;
}

}  // namespace rasternest::fill

#include "geometry/symmetry.hpp"

#include <complex>

#include "geometry/box_tree.hpp"
#include "geometry/ring.hpp"
#include "geometry/ring_tree.hpp"

namespace rasternest::geometry {
namespace {

using Complex = std::complex<double>;

/// Arcs are followed to this share of the part's size, a tenth of `symmetry_share`.
constexpr double chord_share = 1e-5;
/// Drawings that are meant to be symmetric are so to this share of their size.
constexpr double symmetry_share = 1e-4;
/// The square of a term that no longer changes a moment.
constexpr double negligible_term = 1e-24;

/// Enough to tell the axes of a gear with this many teeth.
constexpr int highest_moment = 400;

/// A corner's share of a contour moment, and what takes it to the next.
struct Term {
  Complex value;
  Complex z;
};

/// Moment k, the sum of each `value` times `z`^k, is k + 1 times the integral of z^k along the
/// rings, with z scaled to the unit disc.
std::vector<Term> contour_terms(const std::vector<Ring>& rings, double size) {
  std::vector<std::vector<Point>> polygons;
  double radius = 0;
  for (const Ring& ring : rings) {
    polygons.push_back(flattened(ring, size * chord_share));
    for (const Point p : polygons.back()) radius = std::max(radius, norm(p));
  }
  std::vector<Term> terms;
  for (const std::vector<Point>& polygon : polygons) {
    for (std::size_t i = 0; i < polygon.size(); ++i) {
      const Point p = polygon[i];
      const Point change = unit(p - polygon[(i + polygon.size() - 1) % polygon.size()]) -
                           unit(polygon[(i + 1) % polygon.size()] - p);
      const Complex z(p.x / radius, p.y / radius);
      terms.push_back({Complex(change.x, -change.y) * z, z});
    }
  }
  return terms;
}

/// A mirror line at angle a makes the phase of moment k equal to k a, give or take half turns.
std::vector<double> candidate_axes(std::vector<Term> terms) {
  int order = 0;
  Complex strongest;
  double to_beat = -1;
  for (int k = 1; k <= highest_moment; ++k) {
    Complex moment;
    double most = 0;  // No later moment is larger, since the terms only shrink.
    for (Term& term : terms) {
      term.value = std::norm(term.value) > negligible_term ? term.value * term.z : 0;
      moment += term.value;
      most += std::abs(term.value.real()) + std::abs(term.value.imag());
    }
    if (k >= 2 && std::abs(moment) / k > to_beat) {
      order = k;
      strongest = moment;
      to_beat = 2 * std::abs(moment) / k;
    }
    if (most / k <= to_beat) break;
  }
  std::vector<double> axes;
  axes.reserve(order);
  for (int turn = 0; turn < order; ++turn)
    axes.push_back((degrees(std::arg(strongest)) + 180.0 * turn) / order);
  return axes;
}

}  // namespace

bool has_mirror_line(const Part& part, Point centre) {
  const Transform centred(0, false, -centre);
  std::vector<Ring> rings{centred(part.outline)};
  for (const Ring& hole : part.holes) rings.push_back(centred(hole));
  const Box box = bounds(rings.front());
  const double size = distance(box.low, box.high);
  const double tolerance = size * symmetry_share + 2 * part.curve_tolerance;

  std::vector<RingTree> trees;
  std::vector<Box> boxes;
  for (const Ring& ring : rings) {
    trees.emplace_back(ring);
    boxes.push_back(bounds(ring).grown(tolerance));
  }
  const BoxTree near(boxes);
  const auto on_part = [&](Point p) {
    bool found = false;
    near.for_each_meeting({p, p}, [&](std::size_t i) {
      found = found || trees[i].distance(p, tolerance) < tolerance;
    });
    return found;
  };
  const auto reflects = [&](double axis) {
    const Transform mirror(2 * axis, true, {});
    for (const RingTree& tree : trees) {
      for (const Edge& edge : tree.edges()) {
        for (const double t : {0.0, 0.25, 0.5, 0.75}) {
          if (!on_part(mirror(point_at(edge, t)))) return false;
        }
      }
    }
    return true;
  };
  const std::vector<double> axes = candidate_axes(contour_terms(rings, size));
  return std::any_of(axes.begin(), axes.end(), reflects);
}

}  // namespace rasternest::geometry

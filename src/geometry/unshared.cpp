#include "geometry/unshared.hpp"

#include <algorithm>
#include <cmath>

namespace rasternest::geometry {
namespace {

/// Part of an edge, in shares of its length.
struct EdgeSpan {
  double from = 0;
  double to = 1;
};

/// Adds the stretches along which `other` runs on `edge`. Each ends at an end of one of the two.
void add_shared_spans(const Edge& edge, const Edge& other, double tolerance,
                      std::vector<EdgeSpan>& shared) {
  std::vector<double> ends{0, 1};
  for (const Point end : {other.from, other.to}) {
    if (distance(edge, end) <= tolerance) ends.push_back(nearest_parameter(edge, end));
  }
  std::sort(ends.begin(), ends.end());
  for (std::size_t i = 0; i + 1 < ends.size(); ++i) {
    const auto is_on_other = [&](double share) {
      return distance(other, point_at(edge, std::lerp(ends[i], ends[i + 1], share))) <= tolerance;
    };
    // Edges that merely meet or cross are as close for a short way.
    if ((ends[i + 1] - ends[i]) * length(edge) > 2 * tolerance && is_on_other(0) &&
        is_on_other(0.5) && is_on_other(1)) {
      shared.push_back({ends[i], ends[i + 1]});
    }
  }
}

}  // namespace

std::vector<Edge> unshared_pieces(const Edge& edge, const std::vector<Edge>& others,
                                  double tolerance) {
  std::vector<EdgeSpan> shared;
  for (const Edge& other : others) add_shared_spans(edge, other, tolerance, shared);
  if (shared.empty()) return {edge};
  std::sort(shared.begin(), shared.end(), [](EdgeSpan a, EdgeSpan b) { return a.from < b.from; });
  shared.push_back({1, 1});
  std::vector<Edge> pieces;
  double done = 0;
  for (const EdgeSpan span : shared) {
    if ((span.from - done) * length(edge) > tolerance)
      pieces.push_back(piece(edge, done, span.from));
    done = std::max(done, span.to);
  }
  return pieces;
}

}  // namespace rasternest::geometry

#pragma once

#include <vector>

#include "geometry/edge.hpp"

namespace rasternest::geometry {

/// The pieces of `edge`, in order, along which none of `others` runs within `tolerance`. An edge
/// that shares nothing comes back as it is.
std::vector<Edge> unshared_pieces(const Edge& edge, const std::vector<Edge>& others,
                                  double tolerance);

}  // namespace rasternest::geometry

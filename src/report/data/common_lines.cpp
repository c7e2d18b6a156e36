#include "report/data/common_lines.hpp"

#include <algorithm>

#include "geometry/box_tree.hpp"
#include "geometry/ring.hpp"
#include "geometry/unshared.hpp"

namespace rasternest::report {
namespace {

using geometry::Edge;

/// mm. Lines that run this close are one cut: far less than any kerf, and more than the optimiser
/// leaves between parts that touch.
constexpr double same_cut = 1e-3;

/// Joins the pieces of one contour wherever one starts at the end of the one before.
std::vector<Path> chained(std::vector<Edge> pieces) {
  const auto breaks = [](const Edge& a, const Edge& b) {
    return geometry::distance(a.to, b.from) > same_cut;
  };
  // The contour's own start may lie in the middle of a chain.
  if (const auto gap = std::adjacent_find(pieces.begin(), pieces.end(), breaks);
      gap != pieces.end()) {
    std::rotate(pieces.begin(), gap + 1, pieces.end());
  }
  std::vector<Path> paths;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const Edge& edge = pieces[i];
    if (i == 0 || breaks(pieces[i - 1], edge))
      paths.push_back({{{edge.from.x, edge.from.y}}, false});
    paths.back().vertices.back().bulge = edge.bulge;
    paths.back().vertices.push_back({edge.to.x, edge.to.y});
  }
  return paths;
}

}  // namespace

std::vector<std::vector<Path>> without_shared_lines(const std::vector<Path>& contours) {
  std::vector<Edge> all;
  std::vector<std::size_t> starts{0};
  for (const Path& contour : contours) {
    for (const Edge& edge : geometry::edges(contour.vertices)) all.push_back(edge);
    starts.push_back(all.size());
  }
  std::vector<geometry::Box> boxes;
  boxes.reserve(all.size());
  for (const Edge& edge : all) boxes.push_back(bounds(edge));
  const geometry::BoxTree tree(boxes);
  std::vector<std::vector<Path>> left;
  for (std::size_t k = 0; k < contours.size(); ++k) {
    std::vector<Edge> pieces;
    bool whole = true;
    for (std::size_t i = starts[k]; i < starts[k + 1]; ++i) {
      std::vector<Edge> earlier;
      tree.for_each_meeting(boxes[i].grown(same_cut), [&](std::size_t j) {
        if (j < starts[k]) earlier.push_back(all[j]);
      });
      const std::vector<Edge> own = unshared_pieces(all[i], earlier, same_cut);
      whole = whole && own.size() == 1 && own[0].from == all[i].from && own[0].to == all[i].to;
      pieces.insert(pieces.end(), own.begin(), own.end());
    }
    left.push_back(whole ? std::vector{contours[k]} : chained(std::move(pieces)));
  }
  return left;
}

}  // namespace rasternest::report

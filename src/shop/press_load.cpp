#include "shop/press_load.hpp"

#include "geometry/box_tree.hpp"
#include "geometry/ring.hpp"
#include "geometry/tolerance.hpp"
#include "geometry/transform.hpp"
#include "geometry/unshared.hpp"
#include "shop/economics.hpp"
#include "shop/layouts.hpp"

namespace rasternest::shop {
namespace {

using geometry::Edge;

/// Edges this near are one cut. Blanks that touch do so only to the tolerance of a result.
constexpr double same_cut = 10 * geometry::distance_tolerance;

Point edge_centroid(const Edge& edge) {
  const Point middle = geometry::point_at(edge, 0.5);
  if (!edge.is_arc()) return middle;
  const double half = geometry::sweep(edge) / 2;
  return middle + (edge.centre - middle) * (1 - std::sin(half) / half);
}

/// Sums cuts about a nearby origin, so that far drawings keep their digits.
struct CutSum {
  Point origin{};
  double length = 0;
  Point moment{};

  void add(Point centroid, double more) {
    length += more;
    moment = moment + (centroid - origin) * more;
  }
  void add(const Edge& edge, Point shift = {}) {
    add(edge_centroid(edge) + shift, geometry::length(edge));
  }
  [[nodiscard]] Point centroid() const { return origin + moment / length; }
};

struct BlankEdge {
  Edge edge;
  std::size_t blank;
  bool of_hole;
};

/// A two-pass die cuts the turned blanks on the second run, which takes no more than the first.
std::vector<BlankEdge> edges_of_stroke(const StripLayout& layout, const std::vector<Part>& parts) {
  std::vector<BlankEdge> all;
  for (std::size_t i = 0; i < layout.placements.size(); i += traits(layout.type).passes) {
    const Part& part = parts[layout.placements[i].part];
    const auto add = [&](const Ring& ring, bool of_hole) {
      for (const Edge& edge : geometry::edges(geometry::Transform(layout.placements[i])(ring)))
        all.push_back({edge, i, of_hole});
    };
    add(part.outline, false);
    for (const Ring& hole : part.holes) add(hole, true);
  }
  return all;
}

/// Tells which stretches of an edge are open already when the punch comes down.
class OpenEdges {
 public:
  OpenEdges(const std::vector<BlankEdge>& edges, const StripLayout& layout)
      : edges_(edges), layout_(layout) {
    std::vector<geometry::Box> boxes;
    boxes.reserve(edges.size());
    for (const BlankEdge& one : edges) {
      boxes.push_back(bounds(one.edge));
      left_ = std::min(left_, boxes.back().low.x);
    }
    tree_ = geometry::BoxTree(boxes);
  }

  [[nodiscard]] std::vector<Edge> left_to_cut(const BlankEdge& one) const {
    return unshared_pieces(one.edge, open_near(one), same_cut);
  }

 private:
  /// The strip's sides, the cuts of earlier strokes, and those of this stroke's earlier blanks.
  [[nodiscard]] std::vector<Edge> open_near(const BlankEdge& one) const {
    const geometry::Box box = bounds(one.edge).grown(same_cut);
    std::vector<Edge> open;
    for (const double y : {0.0, layout_.strip_width})
      open.push_back(geometry::make_edge({box.low.x - 1, y}, {box.high.x + 1, y}));
    for (int strokes = 0; left_ + strokes * layout_.pitch <= box.high.x; ++strokes) {
      const Point fed{strokes * layout_.pitch, 0};
      tree_.for_each_meeting({box.low - fed, box.high - fed}, [&](std::size_t i) {
        if (strokes > 0 || edges_[i].blank < one.blank)
          open.push_back(geometry::Transform(0, false, fed).moved(edges_[i].edge));
      });
    }
    return open;
  }

  const std::vector<BlankEdge>& edges_;
  const StripLayout& layout_;
  geometry::BoxTree tree_;
  double left_ = geometry::infinity;
};

/// The scrap round the ties is trimmed away, along their sides and the carriers' inner edges.
void add_trimming(const StripLayout& layout, CutSum& sum) {
  double middle = 0;
  for (const Ring& tie : layout.ties) {
    // A tie's ring starts with its foot on the carrier, which is not cut.
    const std::vector<Edge> edges = geometry::edges(tie);
    const Point foot = edge_centroid(edges.front());
    sum.add(foot, -length(edges.front()));
    sum.add(edges[1]);
    sum.add(edges.back());
    middle += foot.x / static_cast<double>(layout.ties.size());
  }
  for (const CarrierBand& band : layout.carriers) {
    if (band.low > 0) sum.add(Point{middle, band.low}, layout.pitch);
    if (band.high < layout.strip_width) sum.add(Point{middle, band.high}, layout.pitch);
  }
}

}  // namespace

Point cut_centroid(const Part& part) {
  CutSum sum{geometry::position(part.outline.front())};
  for (const Edge& edge : geometry::edges(part.outline)) sum.add(edge);
  for (const Ring& hole : part.holes) {
    for (const Edge& edge : geometry::edges(hole)) sum.add(edge);
  }
  return sum.centroid();
}

std::array<std::vector<Edge>, 2> shear_cuts(const StripLayout& layout) {
  const Ring& ring = layout.pieces.at(0);
  const Ring piece = geometry::signed_area(ring) > 0 ? ring : geometry::reversed(ring);
  std::array<std::vector<Edge>, 2> cuts;
  for (const int side : {0, 1}) {
    for (const Edge& edge : geometry::edges(side == 0 ? geometry::reversed(piece) : piece)) {
      if (edge.to.y > edge.from.y + geometry::same_point) cuts[side].push_back(edge);
    }
    std::sort(cuts[side].begin(), cuts[side].end(),
              [](const Edge& a, const Edge& b) { return a.from.y < b.from.y; });
  }
  return cuts;
}

CutLine cut_line(const StripLayout& layout, const std::vector<Part>& parts, int stations) {
  if (!layout.pieces.empty()) {
    // The shear must manage the longer of its cuts.
    CutLine longer;
    for (const std::vector<Edge>& cut : shear_cuts(layout)) {
      CutSum sum;
      for (const Edge& edge : cut) sum.add(edge);
      if (sum.length > longer.length - geometry::distance_tolerance)
        longer = {sum.length, sum.centroid()};
    }
    return longer;
  }
  const Point to_first_station{-(stations - 1) * layout.pitch, 0};
  const std::vector<BlankEdge> edges = edges_of_stroke(layout, parts);
  std::optional<OpenEdges> open;
  if (std::min(layout.bridge, layout.edge) <= same_cut) open.emplace(edges, layout);
  CutSum sum;
  for (const BlankEdge& one : edges) {
    for (const Edge& edge : open ? open->left_to_cut(one) : std::vector{one.edge})
      sum.add(edge, one.of_hole ? to_first_station : Point{});
  }
  for (const Pilot& pilot : layout.pilots)
    sum.add(pilot.centre + to_first_station, geometry::pi * pilot.diameter);
  add_trimming(layout, sum);
  return {sum.length, sum.centroid()};
}

std::optional<double> cutting_force(const CutLine& line, const StripSettings& settings) {
  const Costing& costing = settings.costing;
  const auto strength = property(costing, costing.shear_strength, &Material::shear_strength);
  if (!strength || !settings.thickness) return std::nullopt;
  return line.length * *settings.thickness * *strength / 1000;
}

}  // namespace rasternest::shop

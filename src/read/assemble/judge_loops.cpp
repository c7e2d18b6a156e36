#include <fmt/format.h>

#include "read/assemble/graph.hpp"
#include "read/assemble/stages.hpp"

namespace rasternest::read {
namespace {

using namespace geometry;

void judge_dividers(Assembly& assembly, std::size_t outline, NestedLoop& loop,
                    std::vector<Mark>& marks) {
  assembly.doubles += std::erase_if(loop.dividers, [&](const Stroke& stroke) {
    return loop.shape.distance(point_at(stroke.edge, 0.5)) < assembly.speck / 2;
  });
  if (loop.dividers.empty()) return;
  add_marks(assembly, loop.dividers, marks);
  if (assembly.options.outline_only) return;
  const Stroke& first = loop.dividers.front();
  const auto unclear = winding_divider(assembly, loop);
  if (unclear && (loop.is_outline() || !loop.children.empty())) {
    loop.spoilt = true;
    assembly.flaw(outline, *unclear,
                  fmt::format("curves on layer '{}' branch into several regions near {}, "
                              "so it is unclear which are cut; "
                              "leave the extra ones out with --skip-layers, or take the "
                              "outer boundary with --outline-only",
                              assembly.layer(first.pen), assembly.spot(*unclear)));
    return;
  }
  assembly.warn(
      "divided shapes",
      fmt::format("solid lines on layer '{}' divide {} near {}, and are kept as marks, not cut; {}",
                  assembly.layer(first.pen), loop.is_outline() ? "a part" : "a hole",
                  assembly.spot(point_at(first.edge, 0.5)),
                  loop.is_outline()
                      ? "put bend lines on a layer BEND, and draw separate parts apart"
                      : "it is read as one hole"));
}

void judge_overlap(Assembly& assembly, LoopTree& tree, const Overlap& overlap) {
  NestedLoop& a = tree.loops[overlap.larger];
  NestedLoop& b = tree.loops[overlap.smaller];
  if (overlap.slight || a.dropped || b.dropped) return;
  a.spoilt = b.spoilt = true;
  const std::string& layer = assembly.layer(b.pen);
  const std::string cure =
      layer == assembly.layer(a.pen)
          ? "trim them, or take their silhouette with --outline-only"
          : fmt::format("if '{0}' is not cut, give --skip-layers '{0}'", layer);
  assembly.flaw(tree.outline_of(overlap.larger), overlap.at,
                fmt::format("a closed curve on layer '{}' crosses one on layer '{}' at {}; {}",
                            layer, assembly.layer(a.pen), assembly.spot(overlap.at), cure));
}

/// Makes the inner loop the hole, and the outer one a mark.
void take_through_hole(Assembly& assembly, LoopTree& tree, NestedLoop& rim,
                       std::vector<Mark>& marks) {
  NestedLoop& hole = tree.loops[rim.children.front()];
  assembly.warn("countersinks", fmt::format("the two circles round {} are read as a countersunk "
                                            "hole: the inner is cut, the outer is a mark",
                                            assembly.spot(rim.box.centre())));
  marks.push_back(mark_of(assembly, rim));
  rim.dropped = true;
  hole.parent = rim.parent;
  hole.depth = rim.depth;
}

}  // namespace

std::optional<Point> winding_divider(Assembly& assembly, const NestedLoop& loop) {
  // The cosine of under a degree.
  constexpr double straight_on = 0.9999;
  const Graph graph(assembly, loop.dividers);
  for (std::size_t node = 0; node < graph.nodes.size(); ++node) {
    const std::vector<std::size_t>& strokes = graph.meeting[node];
    const bool curved = std::any_of(strokes.begin(), strokes.end(),
                                    [&](std::size_t i) { return graph.strokes[i].edge.is_arc(); });
    const auto heading = [&](std::size_t k) {
      return tangent_at(graph.leaving(strokes[k], node), 0);
    };
    const bool corner = strokes.size() == 2 && dot(heading(0), heading(1)) > -straight_on &&
                        loop.shape.distance(graph.nodes[node]) > assembly.speck;
    if (curved || corner) return graph.nodes[node];
  }
  return std::nullopt;
}

bool is_stepped_hole(const LoopTree& tree, const NestedLoop& loop) {
  // In mm: the head of a countersunk M24 screw.
  constexpr double largest = 50;
  if (loop.is_outline() || loop.children.size() != 1 || !loop.parent) return false;
  const NestedLoop& inner = tree.loops[loop.children.front()];
  const NestedLoop& part = tree.loops[*loop.parent];
  // The bore of a washer may be most of the part, but other shapes must be small against it.
  const bool fits = (loop.is_round() && inner.is_round()) || loop.size() < part.size() / 4;
  return fits && inner.children.empty() && loop.size() <= largest &&
         distance(inner.box.centre(), loop.box.centre()) < loop.size() / 50;
}

bool spoil_if_holes(LoopTree& tree, const RingTree& region, const Box& box, double area) {
  std::vector<std::size_t> held = tree.near(box);
  std::erase_if(held, [&](std::size_t i) {
    return tree.loops[i].parent || region.winding(tree.loops[i].start()) == 0;
  });
  const auto like_a_hole = [&](std::size_t i) { return looks_like_a_hole(tree.loops[i], area); };
  if (held.empty() || !std::all_of(held.begin(), held.end(), like_a_hole)) return false;
  for (const std::size_t i : held) tree.loops[i].spoilt = true;
  return true;
}

void judge_loops(Assembly& assembly, LoopTree& tree, std::vector<Mark>& marks) {
  for (std::size_t i = 0; i < tree.loops.size(); ++i) {
    NestedLoop& loop = tree.loops[i];
    if (loop.dropped) continue;
    const double dust = std::min(5 * assembly.speck, tree.loops.front().size() / 100);
    if (assembly.options.outline_only && loop.parent) {
      marks.push_back(mark_of(assembly, loop));
      loop.dropped = true;
    } else if (loop.is_outline() && loop.size() < dust) {
      ++assembly.specks;
      loop.dropped = true;
    } else if (loop.crossing) {
      loop.spoilt = true;
      assembly.flaw(
          tree.outline_of(i), *loop.crossing,
          fmt::format("a closed curve on layer '{}' crosses itself at {}; redraw it there{}",
                      assembly.layer(loop.pen), assembly.spot(*loop.crossing),
                      loop.parent ? ", or give --outline-only" : ""));
    } else if (is_stepped_hole(tree, loop) && is_circular(loop.ring) &&
               is_circular(tree.loops[loop.children.front()].ring)) {
      take_through_hole(assembly, tree, loop, marks);
    } else {
      judge_dividers(assembly, tree.outline_of(i), loop, marks);
    }
  }
  for (const Overlap& overlap : tree.overlaps) judge_overlap(assembly, tree, overlap);
}

}  // namespace rasternest::read

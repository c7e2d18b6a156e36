#include "read/assemble/fills.hpp"

#include <fmt/format.h>

#include <set>

#include "base/words.hpp"
#include "geometry/ring.hpp"
#include "read/assemble/loops.hpp"
#include "read/assemble/stages.hpp"
#include "read/layer_names.hpp"

namespace rasternest::read {
namespace {

using namespace geometry;

/// Of the largest outline's area. Smaller fills beside the parts are lettering and arrowheads.
constexpr double least_part_share = 0.01;
/// Of the area of the outline round it. Engraving seldom covers more in one piece.
constexpr double most_artwork_share = 0.25;
constexpr std::size_t fill_samples = 16;

struct Fill {
  std::size_t curve = 0;
  Ring ring{};
  Box box{};
  double area = 0;
};

bool is_hatch(const Pen& pen) { return pen.paint == Paint::hatch; }

class FillJudge {
 public:
  FillJudge(Assembly& assembly, const LoopTree& lines) : assembly_(assembly), lines_(lines) {}

  /// Larger fills must come first.
  Role role_of(const Fill& fill, Role named) {
    const Curve& curve = assembly_.sketch.curves[fill.curve];
    const Pen& pen = assembly_.sketch.pens[curve.pen];
    const Placing placing = placing_of(fill, curve.error);
    if (placing.doubles_lines) {
      doubling_pens_.insert(curve.pen);
      return Role::shading;
    }
    if (named != Role::cut) return is_hatch(pen) && placing.on ? Role::shading : named;
    if (!is_hatch(pen) && is_asked_for(pen)) return Role::cut;
    // Such a hatch shades an area between lines, as of a section.
    if (is_hatch(pen) && placing.touches) return Role::shading;
    return placing.on ? on_part(fill, curve, lines_.loops[*placing.on]) : beside_parts(fill, pen);
  }

 private:
  struct Placing {
    bool doubles_lines = true;
    bool touches = false;
    std::optional<std::size_t> on{};  ///< A loop that it lies in or on, at least in part.
  };

  Placing placing_of(const Fill& fill, double error) {
    const std::vector<Edge> path = edges(fill.ring);
    Placing placing;
    for (std::size_t k = 0; k < fill_samples; ++k) {
      const Point p = point_along(path, (k + 0.5) / fill_samples);
      const auto touched = lines_.touched(p, assembly_.speck / 2 + error);
      placing.doubles_lines = placing.doubles_lines && touched;
      placing.touches = placing.touches || touched;
      if (!placing.on) placing.on = touched ? touched : lines_.around(p);
    }
    return placing;
  }

  bool is_asked_for(const Pen& pen) const {
    const LayerName name = meaning_of(pen.layer);
    return !assembly_.options.layers.empty() || name == LayerName::cut ||
           name == LayerName::contour;
  }

  bool lies_within(const Fill& fill, const std::vector<const Fill*>& others) {
    assembly_.spend(others.size() / fill_samples);
    return std::any_of(others.begin(), others.end(), [&](const Fill* other) {
      if (!box_holds(other->box, fill.box)) return false;
      assembly_.spend(other->ring.size() / fill_samples);
      return contains(other->ring, position(fill.ring.front()));
    });
  }

  std::string described(const Fill& fill, const Pen& pen) const {
    return fmt::format("the {} of {:.4g} x {:.4g} mm at {} on layer '{}'",
                       is_hatch(pen) ? "hatch" : "fill", fill.box.width(), fill.box.height(),
                       assembly_.spot(fill.box.centre()), pen.layer);
  }

  Role on_part(const Fill& fill, const Curve& curve, const NestedLoop& loop) {
    const Pen& pen = assembly_.sketch.pens[curve.pen];
    const bool on_metal = loop.is_outline() && box_holds(loop.box, fill.box);
    // White shows the paper, as a hole does; within artwork it is the inside of a letter.
    const bool white = !is_hatch(pen) && pen.colour == "#ffffff";
    const bool round = is_circular(fill.ring);
    const bool like_a_hole =
        white || round || doubling_pens_.contains(curve.pen) ||
        fill.area > (is_hatch(pen) ? least_part_share : most_artwork_share) * loop.area;
    const bool doubtful = on_metal && like_a_hole && !lies_within(fill, artwork_);
    if (doubtful && white) {
      assembly_.warn("white fills", described(fill, pen) +
                                        " is white, and is read as a hole; if it "
                                        "is not one, give --skip-layers white");
      return Role::cut;
    }
    if (doubtful) {
      assembly_.warn("fills that may be holes",
                     described(fill, pen) +
                         " has no line round it, and is not cut; if it is a "
                         "hole, draw its line" +
                         (is_hatch(pen) ? "" : ", or name its colour with the others in --layers"));
    }
    if (is_hatch(pen)) return Role::shading;
    artwork_.push_back(&fill);
    return Role::artwork;
  }

  Role beside_parts(const Fill& fill, const Pen& pen) {
    if (lies_within(fill, plates_)) return Role::cut;
    bool holds_lines = false;
    bool holds_only_holes = true;
    for (const std::size_t i : lines_.near(fill.box)) {
      const NestedLoop& loop = lines_.loops[i];
      if (loop.parent || !contains(fill.ring, loop.start())) continue;
      holds_lines = true;
      holds_only_holes = holds_only_holes && looks_like_a_hole(loop, fill.area);
    }
    const double largest = lines_.loops.front().area;
    const bool sizeable = fill.area >= least_part_share * largest;
    if (is_hatch(pen) ? sizeable && holds_only_holes : holds_lines || fill.area > largest) {
      if (is_hatch(pen)) {
        assembly_.warn("hatches", described(fill, pen) +
                                      " has no line round it, and is read as a "
                                      "part; if it is not one, delete it or give --skip-layers");
      }
      plates_.push_back(&fill);
      return Role::cut;
    }
    if (sizeable) {
      assembly_.warn("fills beside the parts", described(fill, pen) +
                                                   " has no line round it, and is "
                                                   "left out; if it is a part, draw its line");
    }
    return is_hatch(pen) ? Role::shading : Role::artwork;
  }

  Assembly& assembly_;
  const LoopTree& lines_;
  std::set<std::size_t> doubling_pens_;  ///< Those that fill a shape whose line is drawn too.
  std::vector<const Fill*> plates_;      ///< Fills that are parts.
  std::vector<const Fill*> artwork_;
};

}  // namespace

void judge_fills(Assembly& assembly, std::vector<Role>& roles) {
  const Sketch& sketch = assembly.sketch;
  std::vector<const Curve*> lines;
  std::vector<Fill> fills;
  for (std::size_t i = 0; i < roles.size(); ++i) {
    const Curve& curve = sketch.curves[i];
    const Pen& pen = sketch.pens[curve.pen];
    if (pen.paint == Paint::line || curve.start() != curve.end()) {
      if (roles[i] == Role::cut) lines.push_back(&curve);
    } else if (roles[i] != Role::skipped && roles[i] != Role::frozen) {
      const Ring ring(curve.path.begin(), curve.path.end() - 1);
      if (!edges(ring).empty())
        fills.push_back({i, ring, bounds(ring), std::abs(signed_area(ring))});
    }
  }
  if (fills.empty() || lines.empty()) return;
  // A record of its own, since the lines' gaps and doubles are counted when they are joined again.
  Assembly aside(sketch, assembly.options, assembly.size);
  const LoopTree tree(aside, find_loops(aside, lines).loops);
  if (tree.loops.empty()) return;
  std::stable_sort(fills.begin(), fills.end(), [](auto& a, auto& b) { return a.area > b.area; });
  FillJudge judge(assembly, tree);
  std::size_t artwork = 0;
  std::size_t shading = 0;
  for (const Fill& fill : fills) {
    roles[fill.curve] = judge.role_of(fill, roles[fill.curve]);
    if (roles[fill.curve] == Role::artwork) ++artwork;
    if (roles[fill.curve] == Role::shading) ++shading;
  }
  if (shading > 0) {
    assembly.drawing.notes.push_back(
        fmt::format("left out {} of hatching or fill", counted(shading, "area")));
  }
  if (artwork == 0) return;
  assembly.drawing.notes.push_back(
      fmt::format("took {} with no stroke for engraving, since the cut lines are stroked",
                  counted(artwork, "fill")));
}

}  // namespace rasternest::read

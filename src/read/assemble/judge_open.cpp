#include <fmt/format.h>

#include "base/words.hpp"
#include "geometry/ring.hpp"
#include "read/assemble/leads.hpp"
#include "read/assemble/stages.hpp"

namespace rasternest::read {
namespace {

using namespace geometry;

/// Shares of a shape's length that may be missing. With a narrow gap it was surely meant to be
/// closed; with a wide one, only if it is as large as a part.
constexpr double narrow_gap_share = 0.05;
constexpr double wide_gap_share = 0.4;

/// The next value above with two significant digits.
double rounded_up(double value) {
  const double step = std::pow(10, std::floor(std::log10(value)) - 1);
  return (std::floor(value * 1.001 / step) + 1) * step;
}

class OpenJudge {
 public:
  OpenJudge(Assembly& assembly, LoopTree& tree) : assembly_(assembly), tree_(tree) {}

  /// Whether the shape is an outline or a hole with a gap, which is then recorded as a flaw.
  bool finds_flaw(const OpenShape& shape) {
    const double mean_width = 2 * shape.hull_area / shape.length;
    if (mean_width < assembly_.speck) return false;
    const auto part = part_under(shape);
    if (part) return !assembly_.options.outline_only && is_broken_hole(shape, *part);
    if (is_broken_flange(shape)) {
      spoils_enclosed(shape, shape.hull);
      return true;
    }
    // Exploded dimensions also run round a part, but they bristle with loose ends.
    const bool bristles = shape.loose.size() > 2;
    const bool encloses = spoils_enclosed(shape, bristles ? shape.nearly_closed : shape.hull);
    if (bristles && !encloses) return finds_remains(shape.strokes);
    if (!encloses && !looks_like_outline(shape)) return false;
    spoil_within(bounds(shape.hull));
    report(shape, assembly_.open_outline(), "an outline", "");
    return true;
  }

  /// For curves outside all parts that form no shape, but may be what is left of an outline.
  bool finds_remains(const std::vector<Stroke>& outside) {
    Box box;
    for (const Stroke& stroke : outside) box.add(bounds(stroke.edge));
    if (outside.empty() || assembly_.options.outline_only || !spoil_within(box)) return false;
    assembly_.flaw(
        assembly_.open_outline(), outside.front().edge.from,
        fmt::format("open curves on layer '{}', one from {}, surround what look like holes; close "
                    "the outline, "
                    "or if they are only annotation, give --skip-layers or --outline-only",
                    assembly_.layer(outside.front().pen),
                    assembly_.spot(outside.front().edge.from)));
    return true;
  }

  /// The outline on whose material most of the shape lies.
  [[nodiscard]] std::optional<std::size_t> part_under(const OpenShape& shape) const {
    std::map<std::size_t, double> lengths;
    for (const Stroke& stroke : shape.strokes) {
      const auto loop = tree_.around(point_at(stroke.edge, 0.5));
      if (loop && tree_.loops[*loop].is_outline()) lengths[*loop] += length(stroke.edge);
    }
    for (const auto& [loop, covered] : lengths) {
      if (covered > shape.length / 2) return loop;
    }
    return std::nullopt;
  }

 private:
  bool spoil_within(const Box& box) {
    if (std::min(box.width(), box.height()) < assembly_.speck) return false;
    const RingTree region({{box.low.x, box.low.y},
                           {box.high.x, box.low.y},
                           {box.high.x, box.high.y},
                           {box.low.x, box.high.y}});
    return spoil_if_holes(tree_, region, box, box.width() * box.height());
  }

  /// The share of a shape that is missing, if nothing but its gaps keeps it from being closed.
  static double missing_share(const OpenShape& shape) {
    if (shape.gaps.empty() || !shape.loose.empty() || !shape.anchored.empty()) return infinity;
    // Two parallel lines also have two narrow gaps, but nothing between them.
    if (shape.hull_area < 0.6 * shape.gaps.front().width() * shape.length && shape.gaps.size() > 1)
      return infinity;
    double missing = 0;
    for (const Gap& gap : shape.gaps) missing += gap.width();
    return missing / shape.length;
  }

  /// Lances, threads and letters are open too, but by far more.
  bool is_broken_hole(const OpenShape& shape, std::size_t part) {
    if (missing_share(shape) > narrow_gap_share) return false;
    tree_.loops[part].spoilt = true;
    report(shape, part, "a hole", ", or --outline-only to do without holes");
    return true;
  }

  /// Curves that leave a part and come back to it, where a line across has closed the rest.
  bool is_broken_flange(const OpenShape& shape) {
    if (shape.anchored.size() < 2 || !shape.loose.empty()) return false;
    const auto loop = tree_.touched(shape.anchored[0], assembly_.speck);
    if (!loop || !tree_.loops[*loop].is_outline() ||
        loop != tree_.touched(shape.anchored[1], assembly_.speck))
      return false;
    tree_.loops[*loop].spoilt = true;
    if (!shape.gaps.empty()) {
      report(shape, *loop, "an outline", "");
      return true;
    }
    assembly_.flaw(
        *loop, shape.anchored[0],
        fmt::format("curves on layer '{}' leave an outline at {} and return at {}, so it is "
                    "unclear which is "
                    "cut; delete the extra line, or leave it out with --skip-layers",
                    assembly_.layer(shape.strokes[0].pen), assembly_.spot(shape.anchored[0]),
                    assembly_.spot(shape.anchored[1])));
    return true;
  }

  /// What an open outline holds are its holes, and must not be taken for parts.
  bool spoils_enclosed(const OpenShape& shape, const Ring& region) {
    if (region.size() < 2) return false;
    const RingTree hull(region);
    const auto outside = tree_.around(point_at(shape.strokes.front().edge, 0.5));
    bool any = false;
    for (const std::size_t i : tree_.near(bounds(region))) {
      NestedLoop& loop = tree_.loops[i];
      const auto held = [&](const Vertex& v) { return hull.depth(position(v), 1) > 0; };
      if (!loop.is_outline() || loop.parent != outside || loop.area > shape.hull_area) continue;
      assembly_.spend(loop.ring.size());
      // A window may touch the line across the gap, or reach over it.
      const std::size_t corners_held = std::count_if(loop.ring.begin(), loop.ring.end(), held);
      const bool mostly_held = 2 * corners_held >= loop.ring.size() && shape.loose.empty() &&
                               hull.winding(loop.box.centre()) != 0;
      if (corners_held < loop.ring.size() && !mostly_held) continue;
      any = loop.spoilt = true;
    }
    return any;
  }

  [[nodiscard]] bool looks_like_outline(const OpenShape& shape) const {
    const double largest = tree_.loops.empty() ? 0 : tree_.loops.front().area;
    const double missing = missing_share(shape);
    return shape.hull_area > 2 * largest ||
           (missing < wide_gap_share && shape.hull_area > largest / 10) ||
           (missing < narrow_gap_share && shape.length > 20 * assembly_.speck);
  }

  void report(const OpenShape& shape, std::size_t outline, std::string_view what,
              std::string_view other_cure) {
    const std::string& layer = assembly_.layer(shape.strokes.front().pen);
    std::vector<Gap> gaps = shape.gaps;
    if (shape.loose.size() == 2) gaps.insert(gaps.begin(), {shape.loose[0], shape.loose[1]});
    if (gaps.empty()) {
      const Point end = shape.loose.empty() ? shape.strokes.front().edge.from : shape.loose.front();
      assembly_.flaw(outline, end,
                     fmt::format("{} on layer '{}' is open: it ends at {}; close it, or leave it "
                                 "out with --skip-layers",
                                 what, layer, assembly_.spot(end)));
    }
    for (const Gap& gap : gaps) {
      assembly_.flaw(
          outline, (gap.from + gap.to) / 2,
          fmt::format("{} on layer '{}' is open: there is a gap of {:.3g} mm from {} to "
                      "{}; close it in the "
                      "drawing, or give --join {:g} to close it here{}",
                      what, layer, gap.width(), assembly_.spot(gap.from), assembly_.spot(gap.to),
                      rounded_up(gaps.front().width()), other_cure));
    }
  }

  Assembly& assembly_;
  LoopTree& tree_;
};

}  // namespace

void judge_open_curves(Assembly& assembly, LoopTree& tree, std::vector<Stroke> open,
                       std::vector<Mark>& marks) {
  assembly.doubles += std::erase_if(open, [&](const Stroke& stroke) {
    const std::initializer_list<double> along{0.5, 0, 1, 0.25, 0.75};
    return std::all_of(along.begin(), along.end(), [&](double t) {
      return tree.touched(point_at(stroke.edge, t), assembly.speck / 2 + stroke.error).has_value();
    });
  });
  OpenJudge judge(assembly, tree);
  std::vector<Stroke> outside;
  // By whether they lie on a part, and by layer: how many strokes, and where the first is.
  std::map<std::pair<bool, std::string>, std::pair<std::size_t, Point>> uncut;
  for (const OpenShape& shape : open_shapes(assembly, tree, open)) {
    if (shape.length < 2 * assembly.speck) {
      ++assembly.specks;
    } else if (is_lead(assembly, tree, shape)) {
      ++assembly.leads;
      add_marks(assembly, shape.strokes, assembly.drawing.strays);
    } else if (judge.finds_flaw(shape)) {
      add_marks(assembly, shape.strokes, assembly.drawing.strays);
    } else {
      add_marks(assembly, shape.strokes, marks);
      const bool on_part = judge.part_under(shape).has_value();
      if (!on_part) outside.insert(outside.end(), shape.strokes.begin(), shape.strokes.end());
      const Stroke& first = shape.strokes.front();
      uncut.try_emplace({on_part, assembly.layer(first.pen)}, 0, first.edge.from)
          .first->second.first += shape.strokes.size();
    }
  }
  if (assembly.drawing.flaws.empty()) judge.finds_remains(outside);
  for (const auto& [kind, tally] : uncut) {
    assembly.warn("open curves", fmt::format("{} on layer '{}' {}, as at {}",
                                             counted(tally.first, "open curve"), kind.second,
                                             kind.first ? "kept as marks on a part, not cut"
                                                        : "left out, outside the parts",
                                             assembly.spot(tally.second)));
  }
}

}  // namespace rasternest::read

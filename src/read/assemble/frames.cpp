#include <fmt/format.h>

#include <utility>

#include "read/assemble/graph.hpp"
#include "read/assemble/stages.hpp"
#include "read/layer_names.hpp"

namespace rasternest::read {
namespace {

using namespace geometry;

/// In mm. A smaller rectangle round one shape is a washer or a shim, not a drawing's frame.
constexpr double smallest_frame = 100;
/// In mm, by which the two margins of a sheet of paper make its frame smaller.
constexpr double paper_margins = 40;

bool is_upright_rectangle(const NestedLoop& loop) {
  constexpr double all_but_rounding = 0.99999;
  return !loop.dropped && !loop.crossing &&
         loop.area > all_but_rounding * loop.box.width() * loop.box.height();
}

/// Whether a box is an ISO or ANSI sheet, less margins of up to `margin` in each direction.
bool is_paper(const Box& box, double margin) {
  static const std::vector<Point> sheets{
      {297, 210},     {420, 297},     {594, 420},     {841, 594},     {1189, 841},
      {279.4, 215.9}, {431.8, 279.4}, {558.8, 431.8}, {863.6, 558.8}, {1117.6, 863.6}};
  // In mm: ANSI sizes are often given in whole mm.
  constexpr double rounding = 0.6;
  const Point size{std::max(box.width(), box.height()), std::min(box.width(), box.height())};
  return std::any_of(sheets.begin(), sheets.end(), [&](Point sheet) {
    const Point spare = sheet - size;
    return std::min(spare.x, spare.y) > -rounding && std::max(spare.x, spare.y) < margin + rounding;
  });
}

enum class FrameVerdict { part, doubtful, frame, stock, background };

/// The text and the open strokes of a drawing, by place.
class Annotation {
 public:
  Annotation(Assembly& assembly, const std::vector<Stroke>& open) : assembly_(assembly) {
    for (const Stroke& stroke : open) {
      for (const Point end : {stroke.edge.from, stroke.edge.to}) points_.push_back({end, end});
    }
    stroke_ends_ = points_.size();
    for (const auto& [text, pen] : assembly.sketch.texts) points_.push_back({text.at, text.at});
    tree_ = BoxTree(points_);
  }

  /// How many texts lie in a rectangle, and how many lines end on it.
  [[nodiscard]] std::pair<std::size_t, std::size_t> texts_and_rules(
      const NestedLoop& rectangle) const {
    std::size_t texts = 0;
    std::size_t rules = rectangle.dividers.size();
    const Box inside = rectangle.box.grown(-assembly_.speck);
    tree_.for_each_meeting(rectangle.box.grown(assembly_.speck), [&](std::size_t i) {
      assembly_.spend();
      if (i >= stroke_ends_) ++texts;
      if (i < stroke_ends_ && !inside.meets(points_[i])) ++rules;
    });
    return {texts, rules};
  }

 private:
  Assembly& assembly_;
  std::vector<Box> points_;
  std::size_t stroke_ends_ = 0;
  BoxTree tree_;
};

/// Whether what would be a rectangle's holes are rather parts, with holes of their own.
bool is_stock(const Assembly& assembly, const LoopTree& tree, const NestedLoop& rectangle) {
  // Of the rectangle. Counterbores and letters cover far less of a plate.
  constexpr double least_covered = 0.2;
  double all = 0;
  double holed = 0;
  std::size_t count = 0;
  bool own_layer = true;
  bool like_parts = true;
  for (const std::size_t i : rectangle.children) {
    const NestedLoop& child = tree.loops[i];
    all += child.area;
    double within = 0;
    own_layer = own_layer && assembly.layer(child.pen) != assembly.layer(rectangle.pen);
    for (const std::size_t k : child.children) {
      within += tree.loops[k].area;
      own_layer = own_layer && assembly.layer(tree.loops[k].pen) != assembly.layer(rectangle.pen);
    }
    if (child.children.empty()) continue;
    holed += child.area;
    ++count;
    // A part in a window fills most of it, as a part's holes seldom do.
    like_parts = like_parts && !is_stepped_hole(tree, child) && within < child.area / 2;
  }
  if (holed < least_covered * rectangle.area || holed < all / 2) return false;
  return own_layer ? count > 1 || like_parts : count > 1 && like_parts;
}

/// A fill that covers the page is a plate if what lies on it shows the paper, or is as small and
/// plain as holes are.
bool is_background(const Assembly& assembly, const LoopTree& tree, const NestedLoop& rectangle) {
  const std::vector<Pen>& pens = assembly.sketch.pens;
  return pens[rectangle.pen].paint == Paint::backdrop &&
         std::any_of(rectangle.children.begin(), rectangle.children.end(), [&](std::size_t i) {
           const NestedLoop& child = tree.loops[i];
           const bool own_hole = child.pen == rectangle.pen ||
                                 (pens[child.pen].colour == "#ffffff" && child.children.empty());
           return !own_hole && !is_stepped_hole(tree, child) &&
                  !looks_like_a_hole(child, rectangle.area);
         });
}

/// A frame round a part looks just like a plate with a cut-out, so it takes several signs.
FrameVerdict frame_verdict(Assembly& assembly, const LoopTree& tree, const NestedLoop& rectangle,
                           const Annotation& annotation) {
  const auto any_child = [&](const auto& test) {
    return std::any_of(rectangle.children.begin(), rectangle.children.end(),
                       [&](std::size_t i) { return test(tree.loops[i]); });
  };
  const auto [texts, rules] = annotation.texts_and_rules(rectangle);
  const bool titled = texts >= 3 && rules >= 2;
  const bool deep =
      any_child([&](const auto& c) { return !c.children.empty() && !is_stepped_hole(tree, c); });
  const bool drilled = any_child([](const auto& c) { return c.is_round() && c.children.empty(); });
  const bool paper = is_paper(rectangle.box, paper_margins);
  const bool named = names_a_frame(assembly.layer(rectangle.pen)) && any_child([&](const auto& c) {
                       return assembly.layer(c.pen) != assembly.layer(rectangle.pen);
                     });
  const bool lone_shape =
      !drilled && rectangle.size() >= smallest_frame && any_child([&](const auto& c) {
        return (rectangle.children.size() <= 2 || c.ring.size() > 4) &&
               c.size() > rectangle.size() / 8;
      });
  const bool papers = is_paper(rectangle.box, 0) || (paper && (texts > 0 || rules >= 2));
  if ((named && (deep || !drilled)) || (deep && (titled || papers)) ||
      (paper && titled && !drilled) || (deep && !drilled && (paper || texts > 0 || rules >= 2))) {
    return FrameVerdict::frame;
  }
  if (is_stock(assembly, tree, rectangle)) return FrameVerdict::stock;
  if (is_background(assembly, tree, rectangle)) return FrameVerdict::background;
  const bool backdrop = assembly.sketch.pens[rectangle.pen].paint == Paint::backdrop;
  return (backdrop && !drilled) || named || deep || papers || titled || lone_shape
             ? FrameVerdict::doubtful
             : FrameVerdict::part;
}

/// Moves the lines that hang together with a border to the strays, and gives the small areas that
/// they rule off.
std::vector<Box> take_title_lines(Assembly& assembly, const NestedLoop& border,
                                  std::vector<Stroke>& open) {
  open.insert(open.end(), border.dividers.begin(), border.dividers.end());
  assembly.spend(10 * open.size());
  const Graph graph(assembly, open);
  Groups groups = graph.connected();
  std::map<std::size_t, Box> attached;
  for (std::size_t node = 0; node < graph.nodes.size(); ++node) {
    if (border.shape.distance(graph.nodes[node]) < assembly.speck) attached[groups.find(node)];
  }
  std::vector<Stroke> ruled;
  open.clear();
  for (std::size_t i = 0; i < graph.strokes.size(); ++i) {
    const auto group = attached.find(groups.find(graph.ends[i][0]));
    (group == attached.end() ? open : ruled).push_back(graph.strokes[i]);
    if (group != attached.end()) group->second.add(bounds(graph.strokes[i].edge));
  }
  add_marks(assembly, ruled, assembly.drawing.strays);
  std::vector<Box> blocks;
  for (const auto& [group, box] : attached) {
    if (box.width() * box.height() < border.area / 3) blocks.push_back(box.grown(assembly.speck));
  }
  return blocks;
}

/// Drops a border, the borders within it and its title block.
void drop_frame(Assembly& assembly, LoopTree& tree, std::size_t outermost,
                std::vector<Stroke>& open) {
  const auto drop = [&](NestedLoop& loop) {
    if (!std::exchange(loop.dropped, true))
      assembly.drawing.strays.push_back(mark_of(assembly, loop));
  };
  // Of the outer border's area.
  constexpr double least_inner_border = 0.7;
  for (NestedLoop* next = &tree.loops[outermost]; next != nullptr;) {
    NestedLoop& border = *next;
    drop(border);
    std::vector<Box> blocks = take_title_lines(assembly, border, open);
    next = nullptr;
    for (const std::size_t i : border.children) {
      const NestedLoop& child = tree.loops[i];
      const Point low = child.box.low - border.box.low;
      const Point high = border.box.high - child.box.high;
      if (is_upright_rectangle(child) && child.area > least_inner_border * border.area &&
          !child.children.empty()) {
        next = &tree.loops[i];
      } else if (std::min({low.x, low.y, high.x, high.y}) < assembly.speck &&
                 child.area < border.area / 3) {
        blocks.push_back(child.box.grown(assembly.speck));
      }
    }
    for (const Box& block : blocks) {
      for (const std::size_t i : tree.near(block)) {
        if (box_holds(block, tree.loops[i].box)) drop(tree.loops[i]);
      }
      assembly.spend(open.size());
      std::erase_if(open,
                    [&](const Stroke& stroke) { return box_holds(block, bounds(stroke.edge)); });
    }
  }
}

}  // namespace

void remove_frames(Assembly& assembly, LoopTree& tree, std::vector<Stroke>& open) {
  if (assembly.options.frame == false) return;
  const Annotation annotation(assembly, open);
  bool any = false;
  for (std::size_t i = 0; i < tree.loops.size(); ++i) {
    const NestedLoop& loop = tree.loops[i];
    if (loop.parent || !is_upright_rectangle(loop) || loop.children.empty()) continue;
    const bool told = assembly.options.frame.has_value();
    const FrameVerdict verdict =
        told ? FrameVerdict::frame : frame_verdict(assembly, tree, loop, annotation);
    const std::string what =
        fmt::format("the {:.6g} x {:.6g} mm rectangle on layer '{}'", loop.box.width(),
                    loop.box.height(), assembly.layer(loop.pen));
    if (verdict == FrameVerdict::doubtful) {
      assembly.warn("frames", what +
                                  " is read as a part; give --frame if it is a frame round the "
                                  "parts, or --no-frame if it is not");
    }
    if (verdict == FrameVerdict::part || verdict == FrameVerdict::doubtful) continue;
    if (!told) {
      assembly.warn("frames",
                    fmt::format("{} is left out as {}; give --no-frame if it is a part", what,
                                verdict == FrameVerdict::frame   ? "a title frame"
                                : verdict == FrameVerdict::stock ? "the stock round the parts"
                                                                 : "the page's background"));
    }
    if (verdict == FrameVerdict::frame) {
      drop_frame(assembly, tree, i, open);
    } else {
      // Parts may lie against the stock's edge, where a frame has its title block.
      tree.loops[i].dropped = true;
      assembly.drawing.strays.push_back(mark_of(assembly, loop));
    }
    any = true;
  }
  if (any) tree.rebuild();
}

}  // namespace rasternest::read

#include <fmt/ranges.h>

#include "base/refuse.hpp"
#include "base/words.hpp"
#include "geometry/ring.hpp"
#include "read/assemble/roles.hpp"
#include "read/curves/clip.hpp"
#include "read/formats.hpp"
#include "read/layer_names.hpp"
#include "read/limits.hpp"
#include "read/own_marks.hpp"
#include "read/svg/fill_closing.hpp"
#include "read/svg/page.hpp"
#include "read/svg/paint.hpp"
#include "read/svg/shapes.hpp"
#include "read/svg/structure.hpp"
#include "read/svg/svg_text.hpp"
#include "read/svg/transform.hpp"
#include "read/xml_file.hpp"

namespace rasternest::read {
namespace {

/// Long attributes and names count for more, since each `use` reads them again.
constexpr std::size_t bytes_an_element = 256;

/// Whether someone has given a group an id such as "engrave". Inkscape's own end in a number, and
/// "text12" may well be letters to cut out.
bool id_says_uncut(const std::string& id) {
  const LayerName name = meaning_of(id);
  return (id.back() < '0' || id.back() > '9') &&
         (name == LayerName::marks || name == LayerName::bend || name == LayerName::not_cut);
}

/// What an element takes from those around it.
struct Surroundings {
  Affine map{};
  Viewport viewport{};
  Style style{};
  std::string layer{};
  bool labelled = false;  ///< The layer has a label, which most ids within do not override.
  bool not_cut = false;
  std::size_t depth = 0;
};

class SvgWalker {
 public:
  SvgWalker(const XmlFile& xml, const ReadOptions& options)
      : xml_(xml), options_(options), index_(xml.root()) {}

  Sketch walk() {
    const pugi::xml_node root = xml_.root();
    page_ = at_element(root, [&] { return svg_page(root, xml_.head(), options_); });
    sketch_.scale = page_.scale;
    sketch_.flipped = true;
    visit(root, {page_.map, page_.viewport});
    close_filled(sketch_);
    warn_of_scale();
    warn_of_what_was_not_applied();
    return std::move(sketch_);
  }

 private:
  void warn_of_scale() {
    const double drawn_mm = page_.viewport.units_per_mm * geometry::norm(page_.map.x);
    constexpr double page_rounding = 0.001;
    if (physical_shapes_ && std::abs(drawn_mm - 1) > page_rounding) {
      sketch_.warnings.push_back(fmt::format(
          "the viewBox scales lengths in mm or inches as well, here by {:.4g}; write them with no "
          "unit if they are meant as they stand",
          drawn_mm));
    }
    if (page_.physical) return;
    if (physical_shapes_ && !bare_shapes_) {
      sketch_.scale.note = "that of each shape's own lengths";
      return;
    }
    sketch_.warnings.push_back(fmt::format(
        "the unit is {}; check the size, and give --units if the numbers are mm or inches",
        page_.scale.note));
  }

  void warn_of_what_was_not_applied() {
    if (xml_.head().find("<?xml-stylesheet") != std::string_view::npos)
      index_.sheet.note_unapplied("<?xml-stylesheet?>");
    if (!index_.sheet.unapplied().empty()) {
      sketch_.warnings.push_back(fmt::format(
          "some CSS was not applied ('{}'); check the parts, or save with inline styles",
          fmt::join(index_.sheet.unapplied(), "', '")));
    }
    if (clipped_) {
      sketch_.warnings.emplace_back(
          "clip paths, masks and the edges of inner viewports were not applied: shapes are read "
          "whole");
    }
  }

  /// As `at_place`, but the line is only counted when there is an error.
  template <class Work>
  std::invoke_result_t<Work> at_element(pugi::xml_node node, const Work& work) const {
    try {
      return work();
    } catch (const Error& error) {
      refuse("{}: {}", xml_.place(node), error.what());
    }
  }

  /// `user` is the `<use>` that shows the element, if one does.
  void visit(pugi::xml_node node, const Surroundings& outer, pugi::xml_node user = {}) {
    std::size_t bytes = outer.layer.size();
    for (const pugi::xml_attribute attribute : node.attributes()) {
      bytes += sizeof(attribute) + std::string_view(attribute.value()).size();
    }
    sketch_.count_entities(1 + bytes / bytes_an_element);
    if (!is_rendered(node) && (local_name(node) != "symbol" || user.empty())) return;
    if (outer.depth > limits::nesting) {
      refuse("{}: it holds itself, or is nested past the limit of {} levels", xml_.place(node),
             limits::nesting);
    }
    if (!node.attribute(annotation_attribute).empty()) return;
    Surroundings own = outer;
    ++own.depth;
    own.style = index_.sheet.style_of(node, outer.style);
    if (hides_all(own.style)) {
      ++sketch_.ignored["hidden"];
      return;
    }
    clipped_ = clipped_ || is_set(own.style, "clip-path") || is_set(own.style, "mask");
    if (local_name(node) == "g" || local_name(node) == "use") enter_layer(node, own);
    if (is_set(own.style, "transform")) own.map = own.map * transform_of(node, own, user);
    draw(node, own, user);
  }

  void enter_layer(pugi::xml_node node, Surroundings& own) const {
    own.not_cut = own.not_cut || !node.attribute(not_cut_attribute).empty();
    const bool labelled = !node.attribute("inkscape:label").empty();
    const auto name = labelled || local_name(node) == "g" ? group_name(node) : std::nullopt;
    if (!name) return;
    const bool asked_for =
        is_named(options_.layers, *name) || is_named(options_.skip_layers, *name);
    if (own.labelled && !labelled && !asked_for && !id_says_uncut(*name)) return;
    own.layer = std::string(governing_layer(options_, own.layer, *name));
    own.labelled = own.labelled || labelled;
  }

  Affine transform_of(pugi::xml_node node, const Surroundings& own, pugi::xml_node user) {
    const std::string kind = property(own.style, "transform-box");
    const geometry::Box box = kind.empty() || kind == "view-box"
                                  ? geometry::Box{{}, own.viewport.size}
                                  : own_box(node, own, user);
    return at_element(node, [&] {
      return svg_transform(property(own.style, "transform"),
                           property(own.style, "transform-origin"), box, own.viewport.units_per_mm);
    });
  }

  /// What an element covers in its own user units, found by drawing it and taking that back.
  geometry::Box own_box(pugi::xml_node node, Surroundings own, pugi::xml_node user) {
    const Sketch::Progress before = sketch_.progress();
    const auto ignored = sketch_.ignored;
    own.map = {};
    draw(node, own, user);
    geometry::Box box;
    for (std::size_t i = before.curves; i < sketch_.curves.size(); ++i)
      box.add(geometry::bounds(sketch_.curves[i].path));
    sketch_.undo(before);
    sketch_.ignored = ignored;
    return box.width() >= 0 ? box : geometry::Box{{}, {}};
  }

  void draw(pugi::xml_node node, Surroundings own, pugi::xml_node user) {
    const std::string_view name = local_name(node);
    if (is_shape(name)) return at_element(node, [&] { shape(node, own); });
    if (name == "text") return text(node, own);
    if (name == "use") {
      own.map = own.map * Affine{.origin = at_element(
                                     node, [&] { return own.viewport.point(node, "x", "y"); })};
      return visit(at_element(node, [&] { return index_.target_of(node); }), own, node);
    }
    if (name == "symbol" || (name == "svg" && node != xml_.root()))
      return viewport(node, own, user);
    if (is_group(name)) return children(node, own);
    ++sketch_.ignored[std::string(name)];
  }

  void children(pugi::xml_node node, const Surroundings& own) {
    for (const pugi::xml_node child : node.children()) {
      visit(child, own);
      if (local_name(node) == "switch" && is_rendered(child)) break;
    }
  }

  /// What lies wholly outside an inner viewport is not seen, unless its `overflow` says so.
  void viewport(pugi::xml_node node, Surroundings own, pugi::xml_node user) {
    const InnerViewport inner =
        at_element(node, [&] { return inner_viewport(node, user, own.viewport); });
    if (inner.disabled) return;
    Ring boundary;
    for (const Point p : inner.corners) boundary.push_back({own.map(p).x, own.map(p).y});
    own.map = own.map * inner.map;
    own.viewport.size = inner.size;
    const Sketch::Progress before = sketch_.progress();
    children(node, own);
    const std::string overflow = property(own.style, "overflow");
    if (overflow == "visible" || overflow == "auto" || boundary.empty()) return;
    if (clip_to(sketch_, before, boundary, Crossed::kept_whole) > 0) clipped_ = true;
  }

  std::optional<Pen> pen_for(const Style& style, const Surroundings& own) const {
    auto pen = svg_pen(style, std::sqrt(std::abs(geometry::cross(own.map.x, own.map.y))));
    if (!pen) return pen;
    // Outside any group the colour serves as the layer.
    const bool coloured =
        !pen->colour.empty() && (is_set(style, "fill") || is_set(style, "stroke"));
    pen->layer = !own.layer.empty() ? own.layer : coloured ? pen->colour : "0";
    pen->not_cut = own.not_cut;
    return pen;
  }

  void shape(pugi::xml_node node, const Surroundings& own) {
    auto pen = pen_for(own.style, own);
    if (!pen) {
      ++sketch_.ignored["unseen shape"];
      return;
    }
    if (pen->paint == Paint::fill && covers_page(node, own.map, own.viewport, page_)) {
      pen->paint = Paint::backdrop;
      if (pen->colour == "#ffffff" || page_.viewport.size.x == 0) {
        ++sketch_.ignored["background"];
        return;
      }
    }
    (has_physical_size(node) ? physical_shapes_ : bare_shapes_) = true;
    const std::size_t first = sketch_.curves.size();
    trace_shape({sketch_, sketch_.pen(*pen), own.map, options_.tolerance}, node, own.viewport);
    const bool filled = seen_paint(own.style, "fill").has_value();
    for (std::size_t i = first; i < sketch_.curves.size(); ++i) sketch_.curves[i].filled = filled;
  }

  void text(pugi::xml_node node, const Surroundings& own) {
    if (!node.child("textPath").empty()) ++sketch_.ignored["text along a path"];
    for (auto& [text, style] : text_lines(node, own.style, index_.sheet, own.viewport)) {
      const Affine frame = own.map * Affine{{1, 0}, {0, -1}, text.at};
      if (const auto pen = pen_for(style, own)) sketch_.add_text(text, frame, sketch_.pen(*pen));
    }
  }

  const XmlFile& xml_;
  const ReadOptions& options_;
  SvgIndex index_;
  Sketch sketch_;
  Page page_;
  bool clipped_ = false;
  bool physical_shapes_ = false;  ///< Some shape is sized in mm, inches or the like,
  bool bare_shapes_ = false;      ///< and some in user units.
};

}  // namespace

Sketch read_svg(const XmlFile& xml, const ReadOptions& options) {
  return SvgWalker(xml, options).walk();
}

}  // namespace rasternest::read

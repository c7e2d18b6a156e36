#include <set>

#include "base/refuse.hpp"
#include "base/text_file.hpp"
#include "base/words.hpp"
#include "geometry/transform.hpp"
#include "read/assemble/roles.hpp"
#include "read/curves/clip.hpp"
#include "read/dxf/block_clip.hpp"
#include "read/dxf/hatches.hpp"
#include "read/dxf/insunits.hpp"
#include "read/dxf/pens.hpp"
#include "read/dxf/texts.hpp"
#include "read/formats.hpp"
#include "read/limits.hpp"

namespace rasternest::read {
namespace {

/// An entity with many tags counts for more, since each copy of its block reads them again.
constexpr std::size_t tags_an_entity = 32;
/// Each may have been traced as far as the limit on edges before it failed.
constexpr std::size_t most_damaged_hatches = 200;

/// Whether an entity that is no curve could still be the shape of a part.
bool may_hold_geometry(const std::string& type) {
  static const std::set<std::string> types{
      "polyline", "region", "3dsolid",  "3dface", "body",
      "mesh",     "mline",  "mpolygon", "helix",  "acad_proxy_entity"};
  return types.contains(type) || type.ends_with("surface");
}

/// What the entities of a block take from the INSERT that places it.
struct Inherited {
  Space space{};
  std::string_view layer = "0";
  Pen pen = default_dxf_pen();
  bool frozen = false;
  bool skipped = false;  ///< The INSERT's layer is skipped, so all of the block counts as on it.
  std::size_t depth = 0;
};

class DxfWalker {
 public:
  DxfWalker(const DxfDocument& document, const ReadOptions& options)
      : document_(document), options_(options) {}

  Sketch walk() {
    const auto stated = stated_dxf_unit(document_.units);
    sketch_.unit_known = stated || options_.units;
    sketch_.scale = chosen_scale(options_.units,
                                 stated.value_or(Scale{1, "mm, assumed: the file states no unit"}));
    const double mm = sketch_.scale.mm;
    const Inherited top{{{mm, 0, 0}, {0, mm, 0}, {0, 0, mm}}};
    for (const Record& entity : document_.entities) {
      if (entity.integer(67) == 1) {
        ++sketch_.ignored["paper space"];
      } else {
        visit(entity, top);
      }
    }
    warn_of_header();
    warn(Traced::clipped_through,
         "trimmed where the boundary of a clipped block (XCLIP) runs across; explode the block "
         "to cut all of it");
    warn(Traced::tilted,
         "not parallel to the XY plane, and read as seen from above; export the flat pattern if "
         "sizes look wrong");
    warn(Traced::from_fit_points,
         "given by fit points only; between them, the shape may differ from the CAD program's");
    warn(Traced::without_sweep,
         "left out for having equal start and end angles; use CIRCLE for a full circle");
    return std::move(sketch_);
  }

 private:
  void warn(Traced outcome, std::string_view text) {
    if (outcomes_[outcome] == 0) return;
    sketch_.warnings.push_back(fmt::format("{} {}", counted(outcomes_[outcome], "curve"), text));
  }

  void warn_of_header() {
    if (dimensioned_ && document_.dimension_factor > 0 && document_.dimension_factor != 1) {
      sketch_.warnings.push_back(
          fmt::format("dimensions show {:g} times what is drawn ($DIMLFAC), so the drawing may not "
                      "be full size; check the size, and export at 1:1",
                      document_.dimension_factor));
    }
    if (!sketch_.unit_known && document_.units != 0) {
      sketch_.warnings.push_back(
          fmt::format("$INSUNITS {} is no unit, so mm are assumed; give --units", document_.units));
    }
    if (guessed_code_page_) sketch_.warnings.emplace_back(not_utf8_warning);
  }

  void visit(const Record& entity, const Inherited& from) {
    sketch_.count_entities(1 + entity.vertices.size() + entity.tags.size() / tags_an_entity);
    if (entity.integer(60) == 1) {
      ++sketch_.ignored["invisible"];
      return;
    }
    Inherited own = from;
    if (entity.text(8, "0") != "0" && !from.skipped) own.layer = entity.text(8);
    const Record& layer = document_.layer(own.layer);
    own.frozen = from.frozen || (layer.integer(70) & 1) != 0;
    own.pen = pen_of(document_, entity, own.layer, from.pen, sketch_.scale.mm);
    // A layer that is merely off hides its own curves, but not the rest of a block placed on it.
    own.pen.frozen = own.frozen || layer.integer(62) < 0;
    guessed_code_page_ = guessed_code_page_ ||
                         (!document_.code_page && !(is_utf8(own.layer) && is_utf8(entity.text(1))));
    dimensioned_ = dimensioned_ || entity.type.ends_with("dimension");
    if (entity.type == "insert") return insert(entity, own);
    if (is_curve(entity)) return curve(entity, own);
    if (!own.pen.frozen && annotation(entity, own)) return;
    const bool missed = !own.pen.frozen && may_hold_geometry(entity.type);
    ++(missed ? sketch_.unread : sketch_.ignored)[excerpt(entity.start.value)];
  }

  Canvas canvas_for(const Inherited& own) {
    return {sketch_, sketch_.pen(own.pen), own.space, options_.tolerance};
  }

  void curve(const Record& entity, const Inherited& own) {
    const Traced outcome =
        at_place(fmt::format("the {} at {}", entity.start.value, tag_place(entity.start)),
                 [&] { return trace_entity(entity, canvas_for(own)); });
    if (!own.pen.frozen) ++outcomes_[outcome];
  }

  /// Takes a text, a point or a hatch, and says whether it did.
  bool annotation(const Record& entity, const Inherited& own) {
    if (is_text(entity)) return trace_text(document_, entity, canvas_for(own));
    if (entity.type == "hatch") return hatch(entity, own);
    // Dimensions leave the points that define them on this layer.
    if (entity.type != "point" || lowered(own.layer) == "defpoints") return false;
    sketch_.add_point(own.space(entity.point(10, Vector3{})).plan(), sketch_.pen(own.pen));
    return true;
  }

  /// Most hatches only shade what is drawn anyway, so one that is damaged does not stop the file.
  bool hatch(const Record& entity, Inherited own) {
    own.pen.paint = Paint::hatch;
    own.pen.line_type = default_dxf_pen().line_type;
    own.pen.dashes.clear();
    std::vector<Curve> boundaries;
    try {
      boundaries = hatch_boundaries(entity, canvas_for(own));
    } catch (const Error&) {
      sketch_.count_entities(limits::entities / most_damaged_hatches);
      ++sketch_.unread["damaged HATCH"];
      return true;
    }
    for (Curve& boundary : boundaries) sketch_.add(std::move(boundary));
    return !boundaries.empty();
  }

  void insert(const Record& entity, Inherited own) {
    const std::string name = lowered(entity.text(2));
    // SolidWorks keeps its notes, tables and centre marks in blocks of these names.
    for (const std::string_view start : {"sw_note", "sw_centermark", "sw_table", "sw_sfsymbol"}) {
      if (!name.starts_with(start)) continue;
      ++sketch_.ignored["annotation block"];
      return;
    }
    constexpr int external = 4;
    const auto found = document_.blocks.find(name);
    if (found == document_.blocks.end() || (found->second.head.integer(70) & external) != 0) {
      const std::string& layer = own.pen.layer;
      if (own.frozen || is_named(options_.skip_layers, layer)) return;
      // Its own layer is not cut, but what it holds may lie on one that is.
      if (!options_.layers.empty() && !is_named(options_.layers, layer)) {
        ++sketch_.unread["missing block"];
        return;
      }
      refuse(
          "{}: the block '{}' is not in the file; bind or explode it, or give --skip-layers '{}'",
          tag_place(entity.start), excerpt(entity.text(2)), layer);
    }
    if (++own.depth > limits::block_depth) {
      refuse("{}: the block '{}' holds itself, or is nested past the limit of {} levels",
             tag_place(entity.start), excerpt(entity.text(2)), limits::block_depth);
    }
    own.skipped = own.skipped || is_named(options_.skip_layers, own.pen.layer);
    place_copies(entity, found->second, own);
    for (const Record& attribute : entity.vertices) visit(attribute, own);
  }

  void place_copies(const Record& entity, const Block& block, Inherited own) {
    const Point turn = geometry::direction(entity.number(50));
    const Space turned =
        own.space * own_space(entity) *
        Space{{turn.x, turn.y, 0}, {-turn.y, turn.x, 0}, {0, 0, 1}, entity.point(10, Vector3{})};
    Space scaled{
        {entity.number(41, 1), 0, 0}, {0, entity.number(42, 1), 0}, {0, 0, entity.number(43, 1)}};
    const Vector3 base = scaled.vector(block.head.point(10, Vector3{}));
    const std::size_t columns = std::max(1, entity.integer(70));
    const std::size_t rows = std::max(1, entity.integer(71));
    sketch_.count_entities(columns * rows - 1);
    const std::vector<Point> clip = clip_boundary(document_, entity);
    for (std::size_t copy = 0; copy < columns * rows; ++copy) {
      const std::size_t row = copy / columns;
      scaled.origin =
          Vector3{entity.number(44) * (copy % columns), entity.number(45) * row} + base * -1;
      own.space = turned * scaled;
      const Sketch::Progress before = sketch_.progress();
      for (const Record& inner : block.entities) visit(inner, own);
      if (!clip.empty()) clip_copy(before, clip, own.space.plan(0));
    }
  }

  void clip_copy(Sketch::Progress before, const std::vector<Point>& clip, const Affine& map) {
    sketch_.count_entities(clip.size());
    Ring boundary;
    for (const Point p : clip) boundary.push_back({map(p).x, map(p).y});
    outcomes_[Traced::clipped_through] += clip_to(sketch_, before, boundary, Crossed::trimmed);
    ++sketch_.ignored["clipped-off part of a block"];
  }

  const DxfDocument& document_;
  const ReadOptions& options_;
  Sketch sketch_;
  std::map<Traced, std::size_t> outcomes_;
  bool dimensioned_ = false;
  bool guessed_code_page_ = false;
};

}  // namespace

Sketch read_dxf(std::string_view bytes, const ReadOptions& options) {
  return DxfWalker(parse_dxf(bytes), options).walk();
}

}  // namespace rasternest::read

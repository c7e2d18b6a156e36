#include "report/picture/svg.hpp"

#include <fmt/core.h>

#include <array>

#include "geometry/ring.hpp"
#include "geometry/transform.hpp"
#include "read/own_marks.hpp"
#include "report/escape.hpp"
#include "report/layers.hpp"
#include "report/picture/image.hpp"
#include "report/text/quantity.hpp"

namespace rasternest::report {
namespace {

/// A page is 1000 px wide, so this keeps a micron of a 10 m sheet.
std::string px(double value) { return plain(value, 4); }

std::string px(Point p) { return px(p.x) + " " + px(p.y); }

std::string svg_paint(const std::string& name, Colour colour) {
  if (colour == 0) return fmt::format(" {}=\"none\"", name);
  std::string text = fmt::format(" {}=\"{}\"", name, svg_colour(colour));
  const unsigned opacity = colour & 0xFF;
  if (opacity != 0xFF) text += fmt::format(" {}-opacity=\"{:.2f}\"", name, opacity / 255.0);
  return text;
}

/// y is down on the page, so the turn changes sign.
std::string svg_transform(const Scene& scene, const Placement& copy, Point origin) {
  std::string text = "translate(" + px(scene.on_page(geometry::Transform(copy)(origin))) + ")";
  if (copy.angle != 0) text += " rotate(" + plain(-copy.angle, 7) + ")";
  return copy.mirrored ? text + " scale(1 -1)" : text;
}

std::string svg_copies(const Scene& scene, const Graphic& shape, const std::string& id) {
  const Point origin = path_bounds(shape.paths).centre();
  const std::string data = svg_path_data(shape.paths, origin, scene.scale);
  if (shape.copies.size() == 1) {
    return fmt::format("<path transform=\"{}\" d=\"{}\"/>",
                       svg_transform(scene, shape.copies.front(), origin), data);
  }
  std::string text = fmt::format("<defs><path id=\"{}\" d=\"{}\"/></defs>\n", id, data);
  for (const Placement& copy : shape.copies) {
    text += fmt::format("<use xlink:href=\"#{}\" transform=\"{}\"/>\n", id,
                        svg_transform(scene, copy, origin));
  }
  return text;
}

std::string svg_shape(const Scene& scene, const Graphic& shape, const std::string& id) {
  std::string text;
  std::string attributes = svg_style(shape.style);
  if (shape.clip) {
    const Point corner = scene.on_page({shape.clip->low.x, shape.clip->high.y});
    text = fmt::format(
        "<clipPath id=\"{}-clip\"><rect x=\"{}\" y=\"{}\" width=\"{}\" "
        "height=\"{}\"/></clipPath>\n",
        id, px(corner.x), px(corner.y), px(shape.clip->width() * scene.scale),
        px(shape.clip->height() * scene.scale));
    attributes += fmt::format(" clip-path=\"url(#{}-clip)\"", id);
  }
  return text + fmt::format("<g{}>{}</g>\n", attributes, svg_copies(scene, shape, id));
}

std::string svg_label(const Scene& scene, const Label& label) {
  static constexpr std::array anchors{"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
  const Point at = scene.on_page(label.at);
  const std::string turn = label.angle == 0 ? ""
                                            : fmt::format(" transform=\"rotate({} {})\"",
                                                          plain(-label.angle, 7), px(at));
  return fmt::format("<text x=\"{}\" y=\"{}\" font-size=\"{}\"{}{}{}{}>{}</text>\n", px(at.x),
                     px(at.y), px(label.size), turn, svg_paint("fill", label.colour),
                     anchors.at(static_cast<std::size_t>(label.anchor)),
                     label.bold ? " font-weight=\"600\"" : "", markup_text(label.text));
}

/// Neighbouring shapes of one layer share a group, which editors and our reader take as a layer.
std::string svg_content(const Scene& scene, const std::string& id) {
  std::string text =
      "<g fill-rule=\"evenodd\" stroke-linejoin=\"round\" "
      "font-family=\"Roboto, 'Helvetica Neue', Arial, sans-serif\">\n";
  const auto open_layer = [&](const std::string& layer) {
    const char* tag = layer.empty() ? read::annotation_attribute : read::not_cut_attribute;
    text += fmt::format("<g inkscape:groupmode=\"layer\" inkscape:label=\"{}\"{}>\n",
                        layer.empty() ? notes_layer : markup_text(layer),
                        layer == cut_layer ? "" : fmt::format(" {}=\"\"", tag));
  };
  std::string layer;
  open_layer(layer);
  text += "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n" + svg_images(scene);
  for (std::size_t i = 0; i < scene.shapes.size(); ++i) {
    const Graphic& shape = scene.shapes[i];
    if (shape.paths.empty() || shape.copies.empty()) continue;
    if (shape.layer != layer) {
      text += "</g>\n";
      open_layer(layer = shape.layer);
    }
    text += svg_shape(scene, shape, fmt::format("{}-{}", id, i));
  }
  for (const Label& label : scene.labels) {
    if (label.layer != layer) {
      text += "</g>\n";
      open_layer(layer = label.layer);
    }
    text += svg_label(scene, label);
  }
  return text + "</g>\n</g>\n</svg>\n";
}

std::string view_box(const Scene& scene) {
  return "0 0 " + px(scene.on_page({scene.view.high.x, scene.view.low.y}));
}

}  // namespace

std::string svg_path_data(const std::vector<Path>& paths, Point origin, double scale) {
  const auto at = [&](Point p) { return px({(p.x - origin.x) * scale, (origin.y - p.y) * scale}); };
  std::string data;
  for (const Path& path : paths) {
    if (path.vertices.empty()) continue;
    data += "M" + at(geometry::position(path.vertices.front()));
    for (const geometry::Edge& edge : geometry::edges(path.vertices, path.closed)) {
      if (!edge.is_arc()) {
        data += "L" + at(edge.to);
        continue;
      }
      // The centre of an arc near a half circle shifts visibly when its radius is rounded.
      const int pieces =
          static_cast<int>(std::ceil(std::abs(sweep(edge)) / geometry::radians(121)));
      for (int i = 1; i <= pieces; ++i) {
        data += fmt::format("A{0} {0} 0 0 {1} {2}", px(edge.radius * scale), edge.bulge > 0 ? 0 : 1,
                            at(i == pieces ? edge.to : point_at(edge, 1.0 * i / pieces)));
      }
    }
    if (path.closed) data += "Z";
  }
  return data;
}

std::string svg_colour(Colour colour) { return fmt::format("#{:06x}", colour >> 8); }

std::string svg_style(const Style& style) {
  std::string text = svg_paint("fill", style.fill);
  if (style.stroke == 0) return text;
  text += svg_paint("stroke", style.stroke) + fmt::format(" stroke-width=\"{}\"", px(style.width));
  if (style.dashed) text += fmt::format(" stroke-dasharray=\"{} {}\"", dash_length, dash_gap);
  return text;
}

std::string scene_svg(const Scene& scene) {
  // CAD programs go by the size in mm, and browsers by the style, which fits the window.
  const char* unit = scene.true_size ? "mm" : "";
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
      "xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
      "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" width=\"{1}{0}\" "
      "height=\"{2}{0}\" viewBox=\"{3}\" style=\"width:100%;height:auto;max-height:100vh\">\n"
      "<title>{4}</title>\n{5}",
      unit, plain(scene.view.width(), 7), plain(scene.view.height(), 7), view_box(scene),
      markup_text(scene.title), svg_content(scene, "shape"));
}

std::string inline_svg(const Scene& scene, const std::string& id) {
  return fmt::format("<svg id=\"{}\" viewBox=\"{}\" role=\"img\" aria-label=\"{}\">\n{}", id,
                     view_box(scene), markup_text(scene.title), svg_content(scene, id));
}

}  // namespace rasternest::report

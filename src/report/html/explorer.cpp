#include <fmt/format.h>

#include "geometry/transform.hpp"
#include "report/html/html.hpp"
#include "report/html/layout_view.hpp"
#include "report/picture/curve.hpp"
#include "report/picture/svg.hpp"
#include "report/text/strip_table.hpp"
#include "report/text/strip_words.hpp"
#include "settings/names.hpp"

namespace rasternest::report {
namespace {

/// What one pitch has besides its blanks, as an SVG path: pieces, ties, pilots and carriers.
std::string die_data(const StripLayout& layout) {
  std::vector<Path> paths;
  for (const auto* rings : {&layout.pieces, &layout.ties}) {
    for (const Ring& ring : *rings) paths.push_back({ring});
  }
  for (const Pilot& pilot : layout.pilots)
    paths.push_back(circle_path(pilot.centre, pilot.diameter / 2));
  for (const CarrierBand& band : layout.carriers) {
    for (const double y : {band.low, band.high})
      paths.push_back(line_path({{0, y}, {layout.pitch, y}}));
  }
  return paths.empty() ? "" : fmt::format(R"(,"die":"{}")", svg_path_data(paths, {}, 1));
}

/// The data hold only numbers and our own words, so nothing in them needs escaping.
std::string point_data(const CurvePoint& point, const Stencils& stencils) {
  const StripLayout& layout = point.layout;
  std::vector<std::string> blanks;
  for (const Placement& p : layout.placements) {
    const Point at = geometry::Transform(p)(stencils.middles.at(p.part));
    blanks.push_back(fmt::format("[{},{},{:.7g},{:d},{:.7g},{:.7g}]", p.part,
                                 blank_index(layout, blanks.size()), p.angle, p.mirrored, at.x,
                                 at.y));
  }
  return fmt::format(
      R"({{"angle":{},"allowed":{},"used":{},"pitch":{:.9g},"width":{:.9g},"blanks":[{}]{}}})",
      plain(point.angle, 3), point.allowed, ranking_utilization(layout), layout.pitch,
      layout.strip_width, fmt::join(blanks, ","), die_data(layout));
}

std::string explorer_data(const StripResult& result, const std::vector<AngleCurve>& curves,
                          const Stencils& stencils, Unit unit) {
  std::vector<std::string> lists;
  for (const AngleCurve& curve : curves) {
    std::vector<std::string> points;
    points.reserve(curve.points.size());
    for (const CurvePoint& point : curve.points) points.push_back(point_data(point, stencils));
    const std::optional<CurvePoint> best = best_point(result, curve.type);
    lists.push_back(fmt::format(R"({{"best":{},"points":[{}]}})",
                                point_data(best ? *best : curve.points.front(), stencils),
                                fmt::join(points, ",\n")));
  }
  const char* measure = utilization_title(result.layouts.at(0));
  return fmt::format(R"({{{},"curves":[{}]}})", layout_view_data(stencils, measure, unit),
                     fmt::join(lists, ",\n"));
}

}  // namespace

std::string explorer_html(const StripResult& result, Unit unit) {
  const std::vector<AngleCurve> curves = ranked_curves(result);
  if (curves.empty()) return "";
  const Stencils stencils(result.parts);
  std::vector<Choice> choices;
  choices.reserve(curves.size());
  for (const AngleCurve& curve : curves)
    choices.push_back({name_of(curve.type), curve_colour(curve.type)});
  return fmt::format(R"(<article class="card" id="explorer">
<div class="chart">{}<div class="cursor" hidden></div></div>
{}<script type="application/json">{}</script>
</article>
)",
                     inline_svg(curve_scene(result, Captions::left_out), "curve"),
                     layout_view_html(stencils, choices, R"(min="0" max="359")"),
                     explorer_data(result, curves, stencils, unit));
}

}  // namespace rasternest::report

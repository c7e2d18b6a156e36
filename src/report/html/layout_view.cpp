#include "report/html/layout_view.hpp"

#include <fmt/core.h>

#include "report/picture/chart.hpp"
#include "report/picture/palette.hpp"
#include "report/picture/svg.hpp"

namespace rasternest::report {
namespace {

std::string choice_labels(const std::vector<Choice>& choices) {
  std::string html;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    html += fmt::format(
        "<label style=\"--hue:{}\"><input type=\"radio\" name=\"curve\" value=\"{}\"{}>"
        "<span>{}</span></label>\n",
        svg_colour(choices[i].colour), i, i == 0 ? " checked" : "", choices[i].name);
  }
  return html;
}

/// Empty groups, painted as the other drawings are, that the script fills with blanks and the die's
/// other lines.
std::string blank_groups() {
  std::string html;
  for (const auto style : {palette::pale_blank, palette::blank}) {
    for (std::size_t blank = 0; blank < 2; ++blank) {
      html += fmt::format("<g class=\"blanks\"{}></g>", svg_style(style(palette::hue(blank))));
    }
  }
  return html + fmt::format("<g class=\"die\"{}></g>", svg_style({.stroke = palette::ink}));
}

}  // namespace

Stencils::Stencils(const std::vector<Part>& parts) {
  for (const Part& part : parts) {
    std::vector<Path> cut{{part.outline}};
    const geometry::Box box = path_bounds(cut);
    for (const Ring& hole : part.holes) cut.push_back({hole});
    std::vector<Path> marks;
    marks.reserve(part.marks.size());
    for (const Mark& mark : part.marks) marks.push_back({mark.path, mark.closed});
    html += fmt::format("<g id=\"stencil{}\"><path d=\"{}\"/><path class=\"mark\" d=\"{}\"/></g>\n",
                        middles.size(), svg_path_data(cut, box.centre(), 1),
                        svg_path_data(marks, box.centre(), 1));
    middles.push_back(box.centre());
    radius = std::max(radius, geometry::distance(box.low, box.centre()));
  }
}

std::string layout_view_html(const Stencils& stencils, const std::vector<Choice>& choices,
                             const std::string& slider) {
  return fmt::format(R"(<div class="picked" hidden>
<div class="controls"><div class="choices" role="radiogroup" aria-label="Layout">
{}</div>
<input type="range" {} aria-label="Angle of the first blank"></div>
<svg role="img" aria-label="The layout at the picked angle" fill-rule="evenodd">
<defs>{}</defs><rect{}/>{}</svg>
<dl class="facts" aria-live="polite"></dl>
</div>
)",
                     choice_labels(choices), slider, stencils.html,
                     svg_style({palette::stock, palette::stock_edge, 1.4}), blank_groups());
}

std::string layout_view_data(const Stencils& stencils, const std::string& measure, Unit unit) {
  const Quantity length = length_in(unit);
  return fmt::format(
      R"("measure":"{}","unit":"{}","unitSize":{},"decimals":{},"radius":{},"axis":[{},{}])",
      measure, length.unit, length.size, length.decimals - 1, stencils.radius,
      chart_left / figure_width, chart_right / figure_width);
}

}  // namespace rasternest::report

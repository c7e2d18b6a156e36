#include <gtest/gtest.h>

#include <algorithm>

#include "geometry/ring.hpp"
#include "geometry/transform.hpp"
#include "rasternest/error.hpp"
#include "report/picture/chart.hpp"
#include "report/picture/font.hpp"
#include "report/picture/scenes.hpp"
#include "samples.hpp"
#include "scratch.hpp"

namespace rasternest::test {
namespace {

constexpr report::Colour black = 0x000000FF;
constexpr geometry::Box everywhere{{-1e9, -1e9}, {1e9, 1e9}};

/// How many pixels' worth of black is on the canvas.
double ink_on(const report::Canvas& canvas) {
  double ink = 0;
  for (const std::uint8_t channel : canvas.pixels()) ink += (255 - channel) / (3 * 255.0);
  return ink;
}

Drawing read_back(const auto& result, Format format, const ReportOptions& options = {}) {
  const Scratch scratch;
  const std::string name = format == Format::dxf ? "layout.dxf" : "layout.svg";
  return read_drawing(scratch.write(name, render(result, format, options)));
}

/// Whether the drawing has a part where the placement puts the filleted one, moved by `shift`.
bool has_part_at(const Drawing& drawing, const Placement& placement, Point shift) {
  const geometry::Box box =
      geometry::bounds(geometry::Transform(placement)(filleted_part().outline));
  return std::any_of(drawing.parts.begin(), drawing.parts.end(), [&](const Part& part) {
    const geometry::Box found = geometry::bounds(part.outline);
    return geometry::distance(found.low, box.low + shift) +
               geometry::distance(found.high, box.high + shift) <
           1e-9;
  });
}

TEST(Canvas, FillsExactlyTheAreaInside) {
  const report::Polyline triangle{{2.3, 1.1}, {32.3, 1.1}, {9.7, 21.1}, {2.3, 1.1}};
  const report::Polyline hole{{10, 4}, {14, 4}, {14, 9}, {10, 9}, {10, 4}};
  report::Canvas canvas(40, 30);
  canvas.fill({triangle, hole}, black, everywhere);
  EXPECT_NEAR(ink_on(canvas), 300 - 20, 0.2);
}

TEST(Canvas, ClipsToItsEdgesAndToABox) {
  const report::Polyline wedge{{-1e6, -1e6}, {1e6, 1e6}, {-1e6, 1e6}, {-1e6, -1e6}};
  report::Canvas whole(20, 20);
  whole.fill({wedge}, black, everywhere);
  EXPECT_NEAR(ink_on(whole), 200, 0.2);
  report::Canvas part(20, 20);
  part.fill({wedge}, black, {{10, 0}, {20, 20}});
  EXPECT_NEAR(ink_on(part), 50, 0.2);
}

TEST(Canvas, StrokesAreEquallyHeavyInEveryDirection) {
  for (const double angle : {0, 7, 45, 90, 120}) {
    report::Canvas canvas(120, 120);
    const Point half = geometry::direction(angle) * 50;
    canvas.stroke({{Point{60, 60} - half, Point{60, 60} + half}}, 2, black, everywhere);
    EXPECT_NEAR(ink_on(canvas), 200 + geometry::pi, 8) << angle;
  }
}

TEST(Canvas, LettersTextThatFitsItsRoom) {
  const std::string fitted = report::fitted_text(std::string(500, 'W'), 100, 14);
  EXPECT_NEAR(report::text_width(fitted, 14), 90, 10);
  report::Canvas canvas(100, 20);
  report::draw_text(canvas, {{0, 15}, fitted, 14, black});
  EXPECT_GT(ink_on(canvas), 150);
}

TEST(Png, StatesItsSizeAndRefusesAnAbsurdOne) {
  const std::string png = render(mirror_result(), Format::png);
  EXPECT_EQ(png.substr(0, 4), "\x89PNG");
  EXPECT_EQ(png.substr(16, 4), std::string("\0\0\x06\x40", 4));
  EXPECT_THROW(report::scene_png({.view = {{0, 0}, {1e5, 1e5}}}), Error);
}

TEST(Dxf, ReadsBackAsTheSamePartsInTheSamePlaces) {
  const StripResult result = mirror_result();
  const StripLayout& layout = result.layouts[0];
  for (const Unit unit : {Unit::mm, Unit::cm, Unit::m, Unit::inch}) {
    const Drawing drawing = read_back(result, Format::dxf, {.units = unit});
    EXPECT_EQ(drawing.parts.size() % 2, 0U);
    for (const Placement& placement : layout.placements) {
      for (const int k : {0, 1, 2})
        EXPECT_TRUE(has_part_at(drawing, placement, {k * layout.pitch, 0}));
    }
    for (const Part& part : drawing.parts) {
      EXPECT_NEAR(net_area(part), net_area(filleted_part()), 1e-7);
      EXPECT_NEAR(cut_length(part), cut_length(filleted_part()), 1e-7);
      EXPECT_EQ(part.outline.size(), filleted_part().outline.size());
      ASSERT_EQ(part.marks.size(), 2U);
      for (const Mark& mark : part.marks) EXPECT_EQ(mark.layer, mark.bend ? "IV_BEND" : "ENGRAVE");
    }
  }
}

TEST(Dxf, HoldsEverySheetOrTheOneAskedFor) {
  EXPECT_EQ(read_back(two_sheets(), Format::dxf).parts.size(), 3U);
  const Drawing second = read_back(two_sheets(), Format::dxf, {.rank = 2});
  EXPECT_EQ(second.parts.size(), 1U);
  EXPECT_TRUE(has_part_at(second, two_sheets().sheets[1].placements[0], {}));
  EXPECT_THROW(render(two_sheets(), Format::dxf, {.rank = 3}), Error);
}

TEST(Svg, ReadsBackWithoutItsSymbolsAndCroppedBlanks) {
  StripResult result = mirror_result();
  Economics& figures = result.layouts[0].economics;
  figures.cutting_force = 1;
  figures.centre_of_pressure = geometry::Transform(result.layouts[0].placements[0])(Point{6, 12});
  const Drawing drawing = read_back(result, Format::svg);
  for (const Part& part : drawing.parts) EXPECT_EQ(part.marks.size(), filleted_part().marks.size());
  EXPECT_EQ(drawing.warnings, std::vector<std::string>{});
}

TEST(Svg, IsTrueToScaleEvenFarFromTheOrigin) {
  StripResult result = mirror_result();
  const Point far{1e7, -1e7};
  result.parts[0] = geometry::Transform(0, false, far)(result.parts[0]);
  for (Placement& p : result.layouts[0].placements) {
    const Point shift = geometry::Transform(p).turned(far);
    p = {p.part, p.angle, p.mirrored, p.x - shift.x, p.y - shift.y};
  }
  const Drawing drawing = read_back(result, Format::svg);
  EXPECT_EQ(drawing.parts.size(), read_back(result, Format::dxf).parts.size());
  for (const Part& part : drawing.parts)
    EXPECT_NEAR(net_area(part), net_area(filleted_part()), 0.02);
}

TEST(Scenes, RingEveryFlawWhereItIs) {
  const Drawing drawing{.source = "open.dxf",
                        .flaws = {{{30, 5}, "a gap"}},
                        .strays = {{{{0, 0}, {30, 0}, {30, 5}}}}};
  const report::Scene scene = report::drawing_scene(drawing, Unit::mm);
  EXPECT_TRUE(
      std::any_of(scene.shapes.begin(), scene.shapes.end(), [](const report::Graphic& shape) {
        return geometry::distance(report::path_bounds(shape.paths).centre(), {30, 5}) < 1e-9;
      }));
  EXPECT_HOLDS(report::scene_svg(scene), "Flaw 1: a gap");
  EXPECT_FALSE(holds(render(Drawing{}, Format::svg), "nan"));
}

TEST(Chart, PlacesPointsOnALogAxisAndBreaksAtTheRest) {
  const report::Series series{.points = {{1, 1}, {10, 2}, {0, 2}, {50, 3}, {100, 3}},
                              .colour = black};
  const report::Scene scene = report::chart_scene({{.x = {"x", true}, .series = {series}}}, {});
  const report::Graphic& line = scene.shapes.back();
  ASSERT_EQ(line.paths.size(), 2U);
  EXPECT_NEAR(line.paths[0].vertices[1].x, (report::chart_left + report::chart_right) / 2, 1e-9);
  EXPECT_NEAR(line.paths[1].vertices[1].x, report::chart_right, 1e-9);
}

}  // namespace
}  // namespace rasternest::test

#include <algorithm>

#include "geometry/ring.hpp"
#include "rasternest/read.hpp"
#include "rasternest/verify.hpp"
#include "tests/geometry/shapes.hpp"

namespace rasternest {
namespace {

using enum LayoutType;
using shapes::part;

bool warns(const StripResult& result, const std::string& words) {
  return std::any_of(
      result.warnings.begin(), result.warnings.end(),
      [&](const std::string& warning) { return warning.find(words) != std::string::npos; });
}

/// Whether the layout of that type has such a note, and no other layout has.
bool alone_is_noted(const StripResult& result, LayoutType type, const std::string& words) {
  return std::all_of(result.layouts.begin(), result.layouts.end(), [&](const StripLayout& layout) {
    const auto says_so = [&](const std::string& note) { return note.find(words) != note.npos; };
    return std::any_of(layout.notes.begin(), layout.notes.end(), says_so) == (layout.type == type);
  });
}

double utilization_of(const StripResult& result, LayoutType type) {
  for (const StripLayout& layout : result.layouts) {
    if (layout.type == type) return layout.utilization;
  }
  return -1;
}

TEST(Solve, RanksTheLayoutsOfAnL) {
  const StripResult result = solve_strip({shapes::ell()});
  ASSERT_EQ(result.layouts.size(), 5);
  EXPECT_NEAR(utilization_of(result, one_up), 0.8, 1e-9);
  EXPECT_NEAR(utilization_of(result, two_pass), 32.0 / 35, 1e-9);
  EXPECT_NEAR(result.baselines.at(0).utilization, 0.64, 1e-9);
  for (std::size_t i = 1; i < 5; ++i) {
    const StripLayout& before = result.layouts[i - 1];
    const StripLayout& layout = result.layouts[i];
    EXPECT_TRUE(before.utilization > layout.utilization + 1e-9 || before.type < layout.type);
    EXPECT_NEAR(*layout.economics.saving, 1 - 0.64 / layout.utilization, 1e-9);
    EXPECT_EQ(layout.notes.empty(), layout.type != two_pass);
  }
  EXPECT_EQ(result.warnings.size(), 1);
  EXPECT_TRUE(warns(result, "the bridge is 0"));
  EXPECT_TRUE(verify(result).empty());
}

TEST(Solve, KeepsTheBlanksOfAStrokeTogether) {
  for (const StripLayout& layout : solve_strip({shapes::keyed_tile()}, {.bridge = 2}).layouts) {
    const auto middle = [](const Placement& placement) {
      return geometry::bounds(geometry::Transform(placement)(shapes::keyed_tile().outline))
          .centre()
          .x;
    };
    EXPECT_NEAR(middle(layout.placements.back()), middle(layout.placements.front()),
                layout.pitch * 0.50001);
  }
}

TEST(Solve, PutsTheSimplerDieFirstAmongEquals) {
  const StripResult result = solve_strip({part(shapes::box(0, 0, 30, 10))}, {.bridge = 0});
  for (std::size_t i = 0; i < 5; ++i)
    EXPECT_EQ(result.layouts.at(i).type, static_cast<LayoutType>(i));
}

TEST(Solve, DoesNotMindHowAPartIsDrawn) {
  std::mt19937 random(11);
  for (int trial = 0; trial < 2; ++trial) {
    const Part drawn = part(shapes::star(random, 7, 0.3 * trial));
    const StripSettings settings{.bridge = 1.5};
    const StripResult plain = solve_strip({drawn}, settings);
    EXPECT_GE(utilization_of(plain, opposed), utilization_of(plain, two_pass));
    EXPECT_GE(utilization_of(plain, two_up), utilization_of(plain, one_up));
    const Part turned = geometry::Transform(shapes::between(random, 0, 360), false, {})(drawn);
    const Part far = geometry::Transform(0, false, {9e6, -1e7})(drawn);
    for (const Part& redrawn : {turned, far, part(geometry::reversed(drawn.outline))}) {
      for (const StripLayout& layout : solve_strip({redrawn}, settings).layouts) {
        EXPECT_NEAR(layout.utilization, utilization_of(plain, layout.type), 1e-6) << trial;
      }
    }
  }
}

TEST(Solve, GivesTheSameOnAnyNumberOfThreads) {
  std::mt19937 random(12);
  const Part drawn = part(shapes::star(random, 9, 0.2));
  const StripResult one = solve_strip({drawn}, {.bridge = 1}, {.threads = 1});
  const StripResult many = solve_strip({drawn}, {.bridge = 1}, {.threads = 8});
  for (std::size_t i = 0; i < 5; ++i) {
    EXPECT_EQ(one.layouts.at(i).pitch, many.layouts.at(i).pitch);
    EXPECT_EQ(one.layouts[i].placements.back().angle, many.layouts[i].placements.back().angle);
    EXPECT_EQ(one.layouts[i].placements.back().x, many.layouts[i].placements.back().x);
  }
  EXPECT_TRUE(alone_is_noted(one, mirror, "left-hand"));
}

TEST(Solve, KeepsTheBridgeRuleConsistentWithThePitch) {
  const auto solve_box = [](double length) {
    return solve_strip({part(shapes::box(0, 0, length, 10))},
                       {.thickness = 2, .layouts = {one_up}, .angles = {{0, 0}}})
        .layouts.at(0);
  };
  EXPECT_NEAR(solve_box(60.9).pitch, 63.4, 1e-7);
  EXPECT_EQ(solve_box(60.9).edge, 2.5);
  EXPECT_NEAR(solve_box(61.1).pitch, 64.1, 1e-7);
  EXPECT_EQ(solve_box(61.1).edge, 3);
  EXPECT_TRUE(
      warns(solve_strip({shapes::ell()}, {.thickness = 0.5, .layouts = {one_up}}), "1.3 mm"));
}

TEST(Solve, IsNotMisledByStripsThatJustFailToFitTheCoil) {
  // End to end at 0°, two rows give 32 strips. At 46° they give 18, and half a point less.
  const Part terminal = read_part(RASTERNEST_SOURCE_DIR "/data/terminal.dxf");
  const StripLayout best =
      solve_strip({terminal}, {.bridge = 0, .layouts = {two_up}, .stock = {.coil_widths = {696}}})
          .layouts.at(0);
  EXPECT_EQ(best.coil->strips, 32);
  EXPECT_NEAR(best.pitch, 22.75, 1e-6);
}

TEST(Solve, RanksCoilsAndAllowsForSlitting) {
  const StripResult result =
      solve_strip({part(shapes::circle(0, 0, 10))},
                  {.bridge = 1, .layouts = {one_up}, .stock = {{100, 118, 20}, 2, 1}});
  ASSERT_EQ(result.layouts.size(), 2);
  EXPECT_EQ(result.layouts[0].coil->strips, 5);
  EXPECT_NEAR(result.layouts[0].coil->utilization, 500 * geometry::pi / (21 * 118), 1e-8);
  EXPECT_NEAR(result.layouts[1].coil->leftover, 5, 1e-6);
  EXPECT_TRUE(warns(result, "on the 20 mm coil"));
}

TEST(Solve, FillsTheWidthWithRows) {
  const StripSettings settings{
      .bridge = 1, .layouts = {one_up}, .rows = rows_to_fill, .stock = {.max_width = 225}};
  const StripLayout best = solve_strip({part(shapes::circle(0, 0, 10))}, settings).layouts.at(0);
  EXPECT_EQ(best.rows, 12);
  EXPECT_NEAR(best.strip_width, 22 + 11 * 10.5 * std::sqrt(3), 1e-5);
}

TEST(Solve, GrowsTheBlankAndKeepsItsCurveTolerance) {
  Part disc = part(shapes::circle(0, 0, 10));
  disc.curve_tolerance = 0.01;
  const StripResult result = solve_strip({disc}, {.bridge = 1, .addendum = 2, .layouts = {one_up}});
  EXPECT_NEAR(area(result.parts[0]), 144 * geometry::pi, 1e-9);
  EXPECT_NEAR(result.layouts[0].pitch, 25.02, 1e-7);
  EXPECT_NEAR(result.layouts[0].strip_width, 26.02, 1e-7);
}

TEST(Solve, CountsABlankInAHoleOnce) {
  const Part frame = part(shapes::box(0, 0, 40, 30), {shapes::box(5, 5, 30, 20)});
  const StripResult result = solve_strip({frame, part(shapes::box(0, 0, 24, 14))},
                                         {.bridge = 2, .angles = {{0, 0}}, .use_holes = true});
  EXPECT_NEAR(result.layouts.at(0).utilization, 1200.0 / (42 * 34), 1e-8);
  EXPECT_NEAR(result.layouts[0].net_utilization, (600.0 + 336) / (42 * 34), 1e-8);
  EXPECT_NEAR(*result.layouts[0].economics.saving, 26.0 * 18 / (26 * 18 + 42 * 34), 1e-8);
}

TEST(Solve, PricesTheGrainRuleAndDrawsTheCurve) {
  StripSettings settings{.layouts = {one_up}, .grain = {{45}}, .curve = true};
  settings.grain.max_angle = 89.9;
  EXPECT_EQ(solve_strip({shapes::ell()}, settings).layouts.at(0).grain_cost, 0);
  settings.grain = {{0}, 90};
  const StripResult result = solve_strip({shapes::ell()}, settings);
  EXPECT_NEAR(*result.layouts.at(0).grain_cost, 16, 1e-6);
  const std::vector<CurvePoint>& points = result.curves.at(0).points;
  ASSERT_EQ(points.size(), 360);
  EXPECT_TRUE(points[270].allowed && !points[271].allowed);
  EXPECT_NEAR(std::max(points[225].layout.utilization, points[315].layout.utilization), 0.8, 1e-8);
  EXPECT_TRUE(alone_is_noted(
      solve_strip({shapes::ell()}, {.layouts = {one_up}, .angles = {{0, 0}}, .grain = {{29}}}),
      one_up, "30°"));
}

TEST(Solve, CertifiesAndFindsRunnersUp) {
  const StripResult result = solve_strip(
      {shapes::ell()}, {.bridge = 2, .layouts = {one_up}, .certify = 0.5, .time = 600, .top = 2});
  const StripLayout& best = result.layouts.at(0);
  EXPECT_LE(*best.upper_bound, best.utilization + 0.005);
  EXPECT_LE(result.runners_up.at(0).utilization, best.utilization + 1e-9);
}

TEST(Solve, SaysWhichLimitIsInTheWay) {
  const auto blames = [](const StockLimits& stock, const GrainRule& grain,
                         const std::string& words) {
    const StripSettings settings{.bridge = 1, .layouts = {one_up}, .stock = stock, .grain = grain};
    return shapes::refuses([&] { solve_strip({part(shapes::box(0, 0, 30, 10))}, settings); }, words,
                           ErrorKind::no_layout);
  };
  EXPECT_TRUE(blames({.max_width = 9}, {}, "--max-width 9 is in the way: 12 would do"));
  EXPECT_TRUE(blames({{11, 13}, 1}, {}, "--coil-width 13 is in the way: 14 would do"));
  EXPECT_TRUE(blames({{100}, 0, 0, {}, {}, {}, {}, 120}, {},
                     "--coil-width 100 is in the way: 120 would do"));
  EXPECT_TRUE(blames({.pitch = 5}, {}, "--pitch 5 is in the way: 11 would do"));
  EXPECT_TRUE(blames({.max_width = 9, .max_pitch = 5}, {}, "one limit is not enough"));
  EXPECT_TRUE(blames({}, {{0, 90}, 50}, "--min-grain-angle 50: 45 would do"));
  EXPECT_TRUE(blames({.max_width = 20}, {{0}, 90}, "32 would do; or without the grain rule"));
}

TEST(Solve, RefusesSettingsThatMakeNoSense) {
  const auto refused = [](const StripSettings& settings, const std::string& words) {
    return shapes::refuses([&] { solve_strip({shapes::ell()}, settings); }, words);
  };
  EXPECT_TRUE(refused({.bridge = -1}, "--bridge must be from 0"));
  EXPECT_TRUE(refused({.edge = std::nan("")}, "--edge must be"));
  EXPECT_TRUE(refused({.layouts = {pair}}, "two parts"));
  EXPECT_TRUE(refused({.angles = {{20, 10}}}, "backwards"));
  EXPECT_TRUE(refused({.rows = 1'000'000'000}, "--rows must be from 1 to 100"));
  EXPECT_TRUE(refused({.rows = rows_to_fill}, "needs a width"));
  EXPECT_TRUE(refused({.stock = {.min_width = 9, .max_width = 8}}, "--min-width 9 is above"));
  EXPECT_TRUE(refused({.grain = {.min_angle = 30}}, "--bend-angle"));
  EXPECT_TRUE(refused({.costing = {.density = 7.85}}, "kg/m³"));
  EXPECT_TRUE(refused({.angle_step = 1e-9}, "--angle-step must be from 0.001"));
  EXPECT_TRUE(
      shapes::refuses([] { solve_strip({shapes::ell()}, {}, {.stop = [] { return true; }}); }, "",
                      ErrorKind::interrupted));
}

}  // namespace
}  // namespace rasternest

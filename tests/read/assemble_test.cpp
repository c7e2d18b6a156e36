#include <random>

#include "drawings.hpp"
#include "geometry/transform.hpp"

namespace rasternest::read::testing {
namespace {

const std::string plate = loose_rectangle({0, 0}, {100, 60}) + circle({20, 30}, 5);
const double plate_area = 6000 - 25 * pi;

TEST(Joining, SurvivesAnyOrderDirectionDoublesAndSmallGaps) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    std::mt19937 random(seed);
    const auto between = [&](double low, double high) {
      return std::lerp(low, high, random() / 4294967296.0);
    };
    const Point shift = seed % 2 == 0 ? Point{} : Point{1e7, -1e7};
    Ring star;
    for (int k = 0; k < 24; ++k) {
      const Point p = shift + geometry::direction(15 * k) * between(40, 70);
      star.push_back({p.x, p.y});
    }
    std::vector<std::string> entities;
    for (const geometry::Edge& edge : geometry::edges(star)) {
      const Point to = edge.to + Point{between(-0.02, 0.02), between(-0.02, 0.02)};
      entities.push_back(random() % 2 == 0 ? line(edge.from, to) : line(to, edge.from));
      if (random() % 4 == 0) entities.push_back(line(to, edge.from));
      if (random() % 4 == 0) entities.push_back(line(edge.from, (edge.from + to) / 2));
    }
    std::shuffle(entities.begin(), entities.end(), random);
    std::string text;
    for (const std::string& entity : entities) text += entity;
    SCOPED_TRACE(seed);
    const Part part = only_part(dxf(text));
    EXPECT_NEAR(area(part), geometry::signed_area(star), 3);
    EXPECT_TRUE(part.marks.empty());
  }
}

TEST(Joining, ReportsTheWidestGapAndKeepsTheCorner) {
  const Drawing drawing = parsed(dxf(lines({{0.05, 0}, {100, 0}, {100, 60}, {0, 60}, {0, 0}})));
  EXPECT_EQ(area(drawing.parts.at(0)), 6000);
  EXPECT_TRUE(says(remarks(drawing), "the widest was 0.05 mm"));
}

TEST(Joining, MergesOverlapsAndTrimsOvershoots) {
  const std::string sides = lines({{100, 0}, {100, 60}, {0, 60}, {0, 0}});
  EXPECT_EQ(area(only_part(dxf(sides + line({0, 0}, {70, 0}) + line({40, 0}, {100, 0})))), 6000);
  EXPECT_EQ(area(only_part(dxf(sides + line({-3, 0}, {100, 0})))), 6000);
}

TEST(Joining, DropsDoublesDrawnInAnotherWayAndSpecks) {
  const Drawing drawing =
      parsed(dxf(plate + rectangle({0, 0}, {100, 60}) + polygon({{20, 25, 1}, {20, 35, 1}}) +
                 circle({50, 30}, 0.01) + circle({150, 30}, 0.1) + line({120, 0}, {120.01, 0})));
  ASSERT_EQ(drawing.parts.size(), 1U);
  EXPECT_NEAR(net_area(drawing.parts[0]), plate_area, 1e-9);
  EXPECT_TRUE(says(remarks(drawing), "2 curves that lay on others"));
  EXPECT_TRUE(says(remarks(drawing), "3 specks"));
}

TEST(Joining, CutsOffACurlAtACorner) {
  EXPECT_NEAR(
      area(only_part(dxf(polygon({{0, 0}, {100.02, 0}, {100, -0.02}, {100, 60}, {0, 60}})))), 6000,
      1e-9);
}

TEST(Joining, KeepsFineDetailOfATinyPart) {
  const Part part = only_part(dxf(loose_rectangle({}, {0.5, 0.3}) + circle({0.1, 0.1}, 0.02)));
  EXPECT_NEAR(net_area(part), 0.15 - 0.0004 * pi, 1e-12);
}

TEST(Gaps, AnOpenOutlineIsAFlawAndItsHolesAreNoParts) {
  const std::string bytes =
      dxf(lines({{2, 0}, {100, 0}, {100, 60}, {0, 60}, {0, 0}}) + circle({20, 30}, 5));
  const Drawing drawing = parsed(bytes);
  EXPECT_TRUE(drawing.parts.empty());
  ASSERT_EQ(drawing.flaws.size(), 1U);
  EXPECT_EQ(drawing.flaws[0].at, (Point{1, 0}));
  EXPECT_TRUE(says(drawing.flaws[0].text, "gap of 2 mm from (2, 0) to (0, 0)"));
  EXPECT_TRUE(says(drawing.flaws[0].text, "--join 2.1"));
  EXPECT_NEAR(net_area(only_part(bytes, {.join = 2.1})), plate_area, 1e-9);
}

TEST(Gaps, HolesAreNoPartsHoweverBrokenTheOutlineIs) {
  const std::string every_corner = line({1, 0}, {99, 0}) + line({100, 1}, {100, 59}) +
                                   line({1, 60}, {99, 60}) + line({0, 1}, {0, 59});
  const std::string both_ends = line({0, 0}, {100, 0}) + line({0, 60}, {100, 60});
  const std::string crossed = line({-4, 0}, {104, 0}) + line({100, -4}, {100, 64}) +
                              line({-4, 60}, {104, 60}) + line({0, -4}, {0, 64});
  for (const std::string& outline :
       {every_corner, both_ends, crossed, lines({{0, 0}, {0, 60}, {100, 60}, {100, 0}}),
        lines({{100, 0}, {100, 60}, {0, 60}})}) {
    const Drawing drawing = parsed(dxf(outline + circle({20, 30}, 5)));
    EXPECT_FALSE(drawing.flaws.empty()) << outline;
    EXPECT_TRUE(drawing.parts.empty()) << outline;
  }
}

TEST(Gaps, ASolidBendLineDoesNotHideAGapInAFlange) {
  const Drawing drawing =
      parsed(dxf(lines({{100, 31}, {100, 60}, {0, 60}, {0, 0}, {100, 0}, {100, 30}}) +
                 line({80, 0}, {80, 60})));
  EXPECT_TRUE(drawing.parts.empty());
  EXPECT_TRUE(says(remarks(drawing), "gap of 1 mm"));
}

TEST(Gaps, AnOpenHoleIsAFlawButALanceIsAMark) {
  const std::string broken =
      dxf(plate + lines({{50.5, 20}, {70, 20}, {70, 40}, {50, 40}, {50, 20}}));
  EXPECT_TRUE(says(remarks(parsed(broken)), "flaw: a hole on layer '0' is open"));
  EXPECT_EQ(net_area(only_part(broken, {.outline_only = true})), 6000);
  const Drawing lanced = parsed(dxf(plate + lines({{50, 20}, {70, 20}, {70, 40}, {50, 40}})));
  EXPECT_EQ(lanced.parts.at(0).marks.size(), 1U);
  EXPECT_TRUE(says(remarks(lanced), "warning: 3 open curves"));
}

TEST(Gaps, ExplodedDimensionsAreNoOutline) {
  const std::string dimensions = line({0, -1}, {0, -12}) + line({100, -1}, {100, -12}) +
                                 line({0, -10}, {100, -10}) + line({-1, 0}, {-12, 0}) +
                                 line({-1, 60}, {-12, 60}) + line({-10, 0}, {-10, 60}) +
                                 line({-1, 30}, {101, 30});
  EXPECT_NEAR(net_area(only_part(dxf(plate + dimensions))), plate_area, 1e-9);
}

TEST(Nesting, SortsHolesAndPartsWithinHolesLargestFirst) {
  const Drawing drawing = parsed(dxf(circle({300, 0}, 10) + circle({}, 100) + circle({}, 80) +
                                     circle({}, 50) + circle({}, 10)));
  ASSERT_EQ(drawing.parts.size(), 3U);
  EXPECT_NEAR(net_area(drawing.parts[0]), 3600 * pi, 1e-8);
  EXPECT_NEAR(net_area(drawing.parts[1]), 2400 * pi, 1e-8);
  EXPECT_NEAR(net_area(drawing.parts[2]), 100 * pi, 1e-8);
}

TEST(Nesting, CutsTheInnerCircleOfACountersink) {
  const Part part = only_part(dxf(plate + circle({20, 30}, 9)));
  EXPECT_NEAR(net_area(part), plate_area, 1e-9);
  EXPECT_EQ(part.marks.size(), 1U);
}

TEST(Nesting, JoinsOverlappingHoles) {
  const Part part = only_part(dxf(plate + rectangle({20, 25}, {50, 35})));
  EXPECT_EQ(part.holes.size(), 1U);
  EXPECT_NEAR(net_area(part), 5700 - 12.5 * pi, 1e-9);
}

TEST(Nesting, ACurveAcrossTheOutlineNamesItsLayer) {
  const std::string bytes = dxf(plate + circle({100, 30}, 8, "8 Recess"));
  EXPECT_TRUE(parsed(bytes).parts.empty());
  EXPECT_TRUE(says(remarks(parsed(bytes)), "--skip-layers 'Recess'"));
  EXPECT_EQ(area(only_part(bytes, {.skip_layers = {"recess"}})), 6000);
  EXPECT_EQ(area(only_part(bytes, {.layers = {"0"}})), 6000);
  EXPECT_NEAR(area(only_part(bytes, {.outline_only = true})), 6000 + 32 * pi, 1e-9);
  EXPECT_TRUE(says(refusal_of(bytes, {.layers = {"Cut"}}), "'0', 'Recess'"));
}

TEST(Nesting, RefusesAnOutlineThatCrossesItself) {
  const Drawing drawing = parsed(dxf(polygon({{0, 0}, {60, 60}, {60, 0}, {0, 60}})));
  EXPECT_TRUE(drawing.parts.empty());
  EXPECT_TRUE(says(remarks(drawing), "crosses itself at (30, 30)"));
}

TEST(Marks, BendLinesAreKnownByLayerOrLineType) {
  for (const char* style :
       {"8 BEND", "8 IV_BEND_DOWN", "8 Biegelinien", "6 CENTERX2", "8 0 6 DASHED"}) {
    const Drawing drawing = parsed(dxf(plate + line({60, 0}, {60, 60}, style)));
    EXPECT_EQ(bends_of(drawing.parts.at(0)), 1U) << style;
    EXPECT_EQ(remarks(drawing), "") << style;
  }
}

TEST(Marks, OtherLinesStayWithThePartButAreNoBends) {
  const Part part = only_part(
      dxf(plate + line({58, 0}, {58, 60}, "8 BEND_EXTENT") + line({13, 30}, {27, 30}, "6 CENTER") +
          circle({70, 30}, 5, "8 Engraving") + circle({85, 30}, 5, "6 HIDDEN")));
  EXPECT_EQ(part.marks.size(), 4U);
  EXPECT_EQ(bends_of(part), 0U);
  EXPECT_NEAR(net_area(part), plate_area, 1e-9);
}

TEST(Marks, SolidLinesAcrossAPartDoNotSplitIt) {
  const std::string halves =
      lines({{0, 0}, {60, 0}, {100, 0}, {100, 60}, {60, 60}, {0, 60}, {0, 0}});
  const Drawing drawing = parsed(dxf(halves + line({60, 0}, {60, 60})));
  EXPECT_EQ(area(drawing.parts.at(0)), 6000);
  EXPECT_TRUE(says(remarks(drawing), "warning: solid lines on layer '0' divide a part"));
  EXPECT_TRUE(says(remarks(parsed(dxf(halves + lines({{60, 0}, {80, 5}, {100, 0}})))),
                   "flaw: curves on layer '0' branch"));
}

TEST(Marks, AnOutlineOnALayerNamedForMarksIsNotLostInSilence) {
  EXPECT_EQ(area(only_part(dxf(rectangle({}, {100, 60}, "8 Dimension")))), 6000);
  const std::string bytes =
      dxf(rectangle({}, {100, 60}, "8 Dimension") + circle({20, 30}, 5, "8 Drills"));
  EXPECT_TRUE(parsed(bytes).parts.empty());
  EXPECT_TRUE(says(remarks(parsed(bytes)), "--layers"));
  EXPECT_NEAR(net_area(only_part(bytes, {.layers = {"Dimension", "Drills"}})), plate_area, 1e-9);
}

TEST(Marks, TheStockOfALayoutIsLeftOutButNotAPartOnALayerOfThatName) {
  const std::string sheet = rectangle({}, {100, 60}, "8 SHEET");
  EXPECT_NEAR(area(only_part(dxf(sheet + circle({20, 30}, 5, "8 CUT")))), 25 * pi, 1e-9);
  EXPECT_TRUE(
      says(remarks(parsed(dxf(sheet + circle({20, 30}, 5)))), "flaw: a closed shape of 100 x 60"));
}

TEST(Frames, ATitleFrameIsLeftOutWithAWarning) {
  const std::string border = loose_rectangle({-50, -100}, {227, 90});
  const std::string title = lines({{127, -100}, {127, -70}, {227, -70}}) +
                            line({127, -85}, {227, -85}) + circle({140, -78}, 3) +
                            tags("0 TEXT 10 150 20 -80 0 TEXT 10 150 20 -95 0 MTEXT 10 200 20 -95");
  const std::string titled = border + title;
  for (const std::string& frame :
       {border, titled, rectangle({-60, -110}, {237, 100}) + titled,
        border + rectangle({127, -100}, {227, -70}), rectangle({-9, -9}, {300, 99}, "8 Border")}) {
    EXPECT_NEAR(net_area(only_part(dxf(frame + plate))), plate_area, 1e-9);
    EXPECT_TRUE(says(remarks(parsed(dxf(frame + plate))), "--no-frame"));
  }
}

TEST(Frames, ADoubtfulRectangleIsSettledByAFlag) {
  const std::string bytes =
      dxf(rectangle({-20, -20}, {130, 90}) + polygon({{0, 0}, {90, 0}, {0, 60}}));
  EXPECT_TRUE(says(remarks(parsed(bytes)), "give --frame"));
  EXPECT_EQ(area(only_part(bytes, {.frame = true})), 2700);
  EXPECT_EQ(area(only_part(bytes, {.frame = false})), 16500);
  EXPECT_EQ(remarks(parsed(bytes, {.frame = false})), "");
}

}  // namespace
}  // namespace rasternest::read::testing

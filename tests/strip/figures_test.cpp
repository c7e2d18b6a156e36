#include <gmock/gmock.h>

#include "rasternest/error.hpp"
#include "tests/geometry/shapes.hpp"

namespace rasternest {
namespace {

Economics figures_of(const Part& part, const StripSettings& settings) {
  return solve_strip({part}, settings).layouts.at(0).economics;
}

TEST(Savings, OverTheBestOneUpDoNotMindHowThePartIsDrawn) {
  const StripSettings settings{.bridge = 0,
                               .layouts = {LayoutType::two_pass},
                               .costing = {.current = CurrentDie{60, 70, 2}}};
  const Economics drawn = figures_of(shapes::ell(), settings);
  EXPECT_NEAR(*drawn.saving, 1 - 1750.0 / 2500, 1e-7);
  EXPECT_NEAR(*drawn.saving_over_one_up, 1 - 1750.0 / 2000, 1e-7);
  EXPECT_NEAR(*drawn.saving_over_current, 1 - 1750.0 / 2100, 1e-7);
  const Economics turned = figures_of(geometry::Transform(20, false, {})(shapes::ell()), settings);
  EXPECT_NEAR(*turned.saving_over_one_up, *drawn.saving_over_one_up, 1e-6);
}

TEST(Savings, OfAPairAreAgainstEachPartsOwnBestLayout) {
  const Economics pair = solve_strip({shapes::ell(), shapes::part(shapes::box(0, 0, 70, 50))},
                                     {.bridge = 0, .angles = {{0, 0}}})
                             .layouts.at(0)
                             .economics;
  // The L takes 2500 one-up and 1750 opposed, and the box 3500 either way.
  EXPECT_NEAR(*pair.saving_over_one_up, 0, 1e-7);
  EXPECT_NEAR(*pair.saving_over_separate, 1 - 6000.0 / 5250, 1e-7);
}

TEST(Savings, WarnOfADieThatCannotBeTodays) {
  const auto warnings_for = [](CurrentDie die) {
    return solve_strip({shapes::ell()}, {.bridge = 0,
                                         .layouts = {LayoutType::one_up},
                                         .stock = {.coil_widths = {500}},
                                         .costing = {.current = die}})
        .warnings;
  };
  EXPECT_THAT(warnings_for({64, 50, 2}), testing::IsEmpty());
  EXPECT_THAT(warnings_for({60, 50, 2}).at(0), testing::HasSubstr("less area than its 2 parts"));
  EXPECT_THAT(warnings_for({60, 501, 2}).at(0), testing::HasSubstr("wider than the stock"));
}

/// The notes on the best one-up of a plate of 40 x 20, which would rather stand across the strip.
std::vector<std::string> notes_with_bends(std::vector<double> bends) {
  return solve_strip({shapes::part(shapes::box(0, 0, 40, 20))}, {.bridge = 2,
                                                                 .layouts = {LayoutType::one_up},
                                                                 .angles = {{0, 0}, {90, 90}},
                                                                 .grain = {std::move(bends)}})
      .layouts.at(0)
      .notes;
}

TEST(Grain, ANoteSaysWhatASafeAngleTakes) {
  // 42 x 24 against 22 x 44.
  EXPECT_THAT(notes_with_bends({90}).at(0),
              testing::EndsWith("keeps it away for 4.1 % more stock"));
  EXPECT_THAT(notes_with_bends({0, 90}).at(0), testing::HasSubstr("no angle that the rules allow"));
  EXPECT_THAT(notes_with_bends({0}), testing::IsEmpty());
}

TEST(Grain, ANoteSaysWhenASafeAngleBeatsTheRecommendedLayout) {
  // Two-pass is best as drawn, and as good a quarter turn on. One-up is best at 45°.
  StripSettings settings{.bridge = 0, .layouts = {LayoutType::one_up, LayoutType::two_pass}};
  const double best = solve_strip({shapes::ell()}, settings).layouts.at(0).placements[0].angle;
  settings.grain.bend_angles = {-best};
  const StripResult result = solve_strip({shapes::ell()}, settings);
  ASSERT_EQ(result.recommended, 1);
  EXPECT_THAT(result.layouts[0].notes.at(0),
              testing::EndsWith("for no more stock, and then it beats the recommended layout"));
}

TEST(Addendum, IsNotCountedInTheFiguresAsDrawn) {
  const StripLayout best =
      solve_strip({shapes::part(shapes::circle(0, 0, 10))}, {.bridge = 0,
                                                             .thickness = 1,
                                                             .addendum = 5,
                                                             .layouts = {LayoutType::one_up},
                                                             .costing = {.density = 1000}})
          .layouts.at(0);
  EXPECT_NEAR(*best.drawn_utilization, 100 * geometry::pi / 900, 1e-7);
  EXPECT_NEAR(*best.economics.drawn_mass, 100 * geometry::pi * 1e-6, 1e-12);
}

TEST(Force, CountsASharedEdgeOnceAndTheStripsSideNotAtAll) {
  const auto cut = [](LayoutType type, double bridge, double edge, int rows) {
    return *figures_of(shapes::part(shapes::box(0, 0, 40, 20)),
                       {.bridge = bridge,
                        .edge = edge,
                        .layouts = {type},
                        .angles = {{0, 0}},
                        .rows = rows,
                        .stock = {.strip_width = 20.0 * rows + 2 * edge}})
                .cut_length;
  };
  EXPECT_NEAR(cut(LayoutType::one_up, 0, 0, 1), 20, 1e-6);
  EXPECT_NEAR(cut(LayoutType::one_up, 0, 1, 1), 100, 1e-6);
  EXPECT_NEAR(cut(LayoutType::one_up, 1, 0, 1), 40, 1e-6);
  EXPECT_NEAR(cut(LayoutType::one_up, 0, 0, 2), 80, 1e-6);
  EXPECT_NEAR(cut(LayoutType::two_pass, 0, 0, 1), 40, 1e-6);
}

TEST(Force, CountsASharedArcOnce) {
  const Part bow = shapes::part({{0, 0}, {30, 0, 0.4}, {30, 20}, {0, 20, -0.4}});
  const Economics figures =
      figures_of(bow, {.bridge = 0, .layouts = {LayoutType::one_up}, .angles = {{0, 0}}});
  EXPECT_NEAR(*figures.cut_length, (cut_length(bow) - 60) / 2, 1e-6);
}

TEST(Force, CentresBetweenTheStationsOfAWasher) {
  const Part washer = shapes::part(shapes::circle(0, 0, 25), {shapes::circle(0, 0, 12)});
  const StripLayout best =
      solve_strip({washer}, {.bridge = 5, .layouts = {LayoutType::one_up}, .stations = 2})
          .layouts.at(0);
  EXPECT_NEAR(best.placements[0].x - best.economics.centre_of_pressure.x, 17.838, 5e-4);
}

StripSettings order_of(double volume) {
  return {.bridge = 0,
          .thickness = 1,
          .layouts = {LayoutType::one_up, LayoutType::two_pass, LayoutType::opposed},
          .costing = {.material = "steel",
                      .price = 1,
                      .volume = volume,
                      .coil_mass = 1000,
                      .press_rate = 60,
                      .strokes_per_minute = 100,
                      .die_costs = {{1, 20'000}, {2, 32'000}}}};
}

TEST(FullCost, RanksTheLayoutsAndSaysWhenTheDearerDiePays) {
  const StripResult small = solve_strip({shapes::ell()}, order_of(100'000));
  ASSERT_EQ(small.layouts.size(), 3);
  const Economics& two_pass = small.layouts[0].economics;
  EXPECT_EQ(small.layouts[0].type, LayoutType::two_pass);
  EXPECT_NEAR(*two_pass.full_cost, 1750 * 7850e-9 + 0.0115 + 0.2, 1e-9);
  EXPECT_NEAR(*two_pass.stock_mass, 1373.75, 1e-4);
  EXPECT_EQ(two_pass.coils, 2);
  EXPECT_FALSE(two_pass.break_even_volume);

  const Economics& opposed = small.layouts[2].economics;
  const double pays_from = 12'000 / (*two_pass.cost + 0.0115 - *opposed.cost - 0.005);
  EXPECT_NEAR(*opposed.break_even_volume, pays_from, 1);
  EXPECT_EQ(solve_strip({shapes::ell()}, order_of(1.01 * pays_from)).layouts[0].parts_per_stroke,
            2);
}

TEST(FullCost, IsLeftOutForADieWithNoPrice) {
  StripSettings settings = order_of(1e9);
  settings.costing.die_costs.pop_back();
  const StripLayout last = solve_strip({shapes::ell()}, settings).layouts.at(2);
  EXPECT_EQ(last.type, LayoutType::opposed);
  EXPECT_FALSE(last.economics.full_cost);
  EXPECT_NE(last.notes.at(0).find("no price for 2 blanks"), std::string::npos);
}

TEST(MaxForce, RulesLayoutsOutAndSaysWhatWouldDo) {
  StripSettings settings{.thickness = 1.5,
                         .layouts = {LayoutType::one_up, LayoutType::two_up},
                         .stock = {.max_force = 130},
                         .costing = {.material = "steel"}};
  EXPECT_EQ(solve_strip({shapes::ell()}, settings).layouts.size(), 1);
  settings.stock.max_force = 50;
  EXPECT_TRUE(shapes::refuses([&] { solve_strip({shapes::ell()}, settings); },
                              "--max-force 50 is in the way: 82.8 would do", ErrorKind::no_layout));
}

}  // namespace
}  // namespace rasternest

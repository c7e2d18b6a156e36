#include "geometry/ring.hpp"
#include "rasternest/verify.hpp"
#include "tests/geometry/shapes.hpp"

namespace rasternest {
namespace {

StripSettings carried_on(CarrierPlace place, LayoutType type) {
  return {.bridge = 2, .layouts = {type}, .carrier = {place, 8, 3, 2, 4}};
}

Part carried_plate() { return shapes::part(shapes::box(0, 0, 40, 20)); }

TEST(Edges, MayDifferBetweenTheSides) {
  const StripResult result = solve_strip(
      {carried_plate()},
      {.bridge = 2, .layouts = {LayoutType::one_up}, .lower_edge = 10, .upper_edge = 1});
  const StripLayout& best = result.layouts.at(0);
  EXPECT_NEAR(best.strip_width, 51, 1e-7);
  const Ring blank = geometry::Transform(best.placements[0])(result.parts[0].outline);
  EXPECT_NEAR(geometry::bounds(blank).low.y, 10, 1e-7);
}

TEST(Carriers, TakeTheirWidthAndTiesFromTheStrip) {
  struct Case {
    CarrierPlace place;
    LayoutType type;
    double width;
    std::size_t carriers;
    std::size_t ties;
  };
  for (const Case& one : {Case{CarrierPlace::one_side, LayoutType::one_up, 8 + 3 + 40 + 2, 1, 1},
                          Case{CarrierPlace::both, LayoutType::one_up, 11 + 40 + 11, 2, 2},
                          Case{CarrierPlace::centre, LayoutType::mirror, 45 + 8 + 45, 1, 2}}) {
    const StripLayout best =
        solve_strip({carried_plate()}, carried_on(one.place, one.type)).layouts.at(0);
    EXPECT_NEAR(best.strip_width, one.width, 1e-6);
    EXPECT_NEAR(best.pitch, 22, 1e-6);
    EXPECT_EQ(best.carriers.size(), one.carriers);
    EXPECT_EQ(best.pilots.size(), one.carriers);
    EXPECT_EQ(best.ties.size(), one.ties);
  }
}

TEST(Carriers, CountInTheForce) {
  const StripLayout best =
      solve_strip({carried_plate()}, carried_on(CarrierPlace::one_side, LayoutType::one_up))
          .layouts.at(0);
  // The outline, the pilot, the tie's two sides, and the carrier's edge less the tie.
  EXPECT_NEAR(*best.economics.cut_length, 120 + 4 * geometry::pi + 2 * 3 + (22 - 2), 1e-5);
}

TEST(Carriers, MakeRoomForATieBetweenTheDiscsOfTheNearerRow) {
  StripSettings settings = carried_on(CarrierPlace::one_side, LayoutType::one_up);
  settings.rows = 2;
  const StripLayout best =
      solve_strip({shapes::part(shapes::circle(0, 0, 10))}, settings).layouts.at(0);
  // A tie of 2 and a bridge at each side of it open the pitch from 22 to 26.
  const double width = 11 + 20 + std::sqrt(22 * 22 - 13 * 13) + 2;
  EXPECT_GE(best.pitch, 26 - 1e-6);
  EXPECT_LT(best.pitch * best.strip_width, 26 * width * 1.002);
  EXPECT_EQ(std::fmod(best.placements[0].angle, 90), 0);
}

TEST(Carriers, LeaveOpposedNoWorseThanTwoPass) {
  StripSettings settings = carried_on(CarrierPlace::one_side, LayoutType::two_pass);
  settings.layouts.push_back(LayoutType::opposed);
  settings.rows = 2;
  const StripResult result = solve_strip({shapes::part(shapes::circle(0, 0, 7.5))}, settings);
  const auto opposed =
      std::find_if(result.layouts.begin(), result.layouts.end(),
                   [](const StripLayout& l) { return l.type == LayoutType::opposed; });
  ASSERT_NE(opposed, result.layouts.end());
  EXPECT_NEAR(opposed->utilization, result.layouts[0].utilization, 1e-6);
}

TEST(Carriers, SayWhenNoTieFits) {
  StripSettings settings = carried_on(CarrierPlace::one_side, LayoutType::one_up);
  settings.carrier.tie_width = 50;
  EXPECT_TRUE(shapes::refuses([&] { solve_strip({carried_plate()}, settings); }, "--tie-width",
                              ErrorKind::no_layout));
}

TEST(Carriers, JoinAPairAtOnePitchAcrossTheCentre) {
  const StripLayout best = solve_strip({carried_plate(), shapes::part(shapes::box(0, 0, 20, 10))},
                                       carried_on(CarrierPlace::centre, LayoutType::pair))
                               .layouts.at(0);
  EXPECT_NEAR(best.pitch, 22, 1e-6);
  EXPECT_NEAR(best.strip_width, 45 + 8 + 15, 1e-6);
}

TEST(Carriers, AreBoundedWithoutTheirTies) {
  StripSettings settings = carried_on(CarrierPlace::centre, LayoutType::opposed);
  settings.certify = 1;
  settings.time = 600;
  const StripLayout best = solve_strip({carried_plate()}, settings).layouts.at(0);
  EXPECT_GE(*best.upper_bound, 1600.0 / (22 * 98));
  EXPECT_LE(*best.upper_bound, best.utilization + 0.0101);
}

TEST(Carriers, HoldCurvedBlanksHoweverTheyAreDrawn) {
  std::mt19937 random(17);
  for (const CarrierPlace place :
       {CarrierPlace::one_side, CarrierPlace::both, CarrierPlace::centre}) {
    const Part drawn = shapes::part(shapes::star(random, 6, 0.25));
    StripSettings settings = carried_on(place, LayoutType::mirror);
    settings.angles = {{40, 40}};
    StripResult result = solve_strip({drawn}, settings);
    EXPECT_EQ(verify(result), std::vector<std::string>{});
    result.layouts.at(0).ties.erase(result.layouts[0].ties.begin() + 1,
                                    result.layouts[0].ties.end());
    EXPECT_NE(verify(result).at(0).find("has no tie"), std::string::npos);
  }
}

TEST(Carriers, RefuseWhatCannotBeBuilt) {
  const auto refused = [](const StripSettings& settings, const std::string& words) {
    return shapes::refuses([&] { solve_strip({carried_plate()}, settings); }, words);
  };
  EXPECT_TRUE(refused(carried_on(CarrierPlace::centre, LayoutType::one_up), "give --rows 2"));
  EXPECT_TRUE(refused({.carrier = {CarrierPlace::both, 4, {}, {}, 4}}, "--pilot 4 leaves nothing"));
}

}  // namespace
}  // namespace rasternest

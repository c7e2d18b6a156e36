#include <gmock/gmock.h>

#include "rasternest/error.hpp"
#include "rasternest/verify.hpp"
#include "tests/geometry/shapes.hpp"
#include "verify/checker.hpp"

namespace rasternest {
namespace {

StripResult ell_held(LayoutType type, Hold hold) {
  return solve_strip({shapes::ell()}, {.bridge = 0, .layouts = {type}, .hold = hold});
}

std::string hold_refusal(const StripSettings& settings, std::size_t parts = 1) {
  try {
    solve_strip(std::vector(parts, shapes::ell()), settings);
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

TEST(Held, OffsetsCloseUpToTheirClosedForms) {
  // Two Ls of 50 with arms of 20, one turned half round.
  struct Case {
    double offset, pitch, width;
  };
  for (const Case& at : {Case{0, 70, 50},
                         {10, 70, 60},
                         {20, 50, 70},
                         {-5, 70, 55},
                         {-15, 100, 65},
                         {500, 50, 550}}) {
    const StripLayout layout =
        ell_held(LayoutType::opposed, {.angle = 0, .offset = at.offset}).layouts.at(0);
    EXPECT_NEAR(layout.pitch, at.pitch, 1e-6) << at.offset;
    EXPECT_NEAR(layout.strip_width, at.width, 1e-6) << at.offset;
  }
}

TEST(Held, SavingsAreAgainstTheBestOneUpAtAnyAngle) {
  const StripResult result = ell_held(LayoutType::one_up, {.angle = 45});
  EXPECT_EQ(result.layouts.at(0).placements[0].angle, 45);
  EXPECT_NEAR(result.best_one_ups.at(0).utilization,
              ell_held(LayoutType::one_up, {}).layouts[0].utilization, 1e-9);
  EXPECT_LT(result.layouts[0].economics.saving_over_one_up, -0.2);
  EXPECT_THAT(result.layouts[0].notes, testing::Contains(testing::HasSubstr("by hand")));
}

TEST(Held, TheBestLayoutHeldWhereItLiesLosesNothingAndAnyOtherGainsNothing) {
  std::mt19937 random(5);
  for (const LayoutType type :
       {LayoutType::opposed, LayoutType::two_up, LayoutType::mirror, LayoutType::pair}) {
    std::vector<Part> parts{shapes::part(shapes::star(random, 7, 0.2))};
    if (type == LayoutType::pair) parts.push_back(shapes::part(shapes::star(random, 5)));
    StripSettings settings{.bridge = 1.5, .layouts = {type}};
    const StripResult free = solve_strip(parts, settings);
    const StripLayout& best = free.layouts.at(0);
    const check::Checker checker(free.parts, false);
    const double offset =
        checker.bounds(best.placements[1]).low.y - checker.bounds(best.placements[0]).low.y;
    settings.hold = {.angle = best.placements[0].angle, .offset = offset};
    if (type >= LayoutType::mirror) settings.hold.second_angle = best.placements[1].angle;
    EXPECT_NEAR(solve_strip(parts, settings).layouts.at(0).utilization, best.utilization, 1e-6);
    settings.hold.offset = offset + shapes::between(random, -20, 20);
    EXPECT_LE(solve_strip(parts, settings).layouts.at(0).utilization, best.utilization + 1e-6);
  }
}

TEST(Held, TheCheckFindsABlankThatLeftItsHold) {
  const StripResult result = ell_held(LayoutType::mirror, {30, 150, 12});
  EXPECT_THAT(verify(result), testing::IsEmpty());
  for (const auto member : {&Hold::angle, &Hold::second_angle, &Hold::offset}) {
    StripResult edited = result;
    *(edited.settings.hold.*member) += 0.01;
    EXPECT_THAT(verify(edited), testing::ElementsAre(testing::HasSubstr("does not keep --hold-")));
  }
}

TEST(Held, WhatCannotBeHeldIsRefusedByName) {
  using testing::HasSubstr;
  EXPECT_THAT(hold_refusal({.hold = {.offset = 1}}), HasSubstr("needs --hold-angle"));
  EXPECT_THAT(hold_refusal({.layouts = {LayoutType::two_pass}, .hold = {0, {}, 1}}),
              HasSubstr("two-pass does not allow"));
  EXPECT_THAT(hold_refusal({.hold = {0, {}, 1}}, 2), HasSubstr("needs --hold-second-angle"));
  EXPECT_THAT(hold_refusal({.layouts = {LayoutType::mirror}, .hold = {10, 20, 1}}),
              HasSubstr("350 or 170"));
  EXPECT_THAT(hold_refusal({.rows = 2, .hold = {0, {}, 1}}), HasSubstr("one row"));
  EXPECT_THAT(hold_refusal({.angles = {{0, 10}}, .hold = {45}}), HasSubstr("without --angles"));
}

}  // namespace
}  // namespace rasternest

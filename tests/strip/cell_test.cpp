#include <gmock/gmock.h>
#include <tbb/task_arena.h>

#include <atomic>

#include "geometry/clean_part.hpp"
#include "geometry/transform.hpp"
#include "kernels/choose_engine.hpp"
#include "rasternest/error.hpp"
#include "rasternest/verify.hpp"
#include "strip/cell/search.hpp"
#include "strip/question.hpp"
#include "verify/checker.hpp"

namespace rasternest::cell {
namespace {

using testing::Contains;
using testing::HasSubstr;

Part slab(double length, double width) {
  return {.name = "slab", .outline = {{0, 0}, {length, 0}, {length, width}, {0, width}}};
}

const Part hook_part{.name = "hook",
                     .outline = {{0, 0}, {50, 0}, {50, 15}, {18, 12}, {15, 45}, {0, 40}}};
const Part wedge_part{.name = "wedge", .outline = {{0, 0}, {30, 0, 0.2}, {8, 22}}};

/// Searches on one thread and by counted moves, so that the run repeats exactly.
double utilization_after(int moves, const std::vector<Part>& parts,
                         const std::vector<int>& counts) {
  shop::StripJob strip{.type = LayoutType::cell};
  const StockLimits limits;
  Job job{strip, limits};
  double covered = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    strip.parts.push_back(geometry::clean_part(parts[i]));
    job.members.push_back({counts[i], shop::AngleSet::all()});
    covered += counts[i] * area(parts[i]);
  }
  int made = 0;
  const Effort effort{.spent = [&] { return static_cast<double>(++made) / moves; }};
  return tbb::task_arena(1).execute([&] {
    const auto engine = kernels::choose_engine({.backend = Backend::cpu});
    const shop::Findings found =
        search(job, effort, {.check = check::pattern_check(strip)}, *engine);
    return covered / job.cost_a_set(found.patterns.at(0));
  });
}

TEST(Cell, PutsAStripThatWasCutInThreeBackTogether) {
  const std::vector<Ring> rings{{{0, 0}, {30, 0}, {42, 15}, {26, 40}, {4, 40}, {-9, 25}},
                                {{30, 0}, {70, 0}, {58, 22}, {75, 40}, {26, 40}, {42, 15}},
                                {{70, 0}, {100, 0}, {91, 25}, {104, 40}, {75, 40}, {58, 22}}};
  std::vector<Part> parts(rings.size());
  for (std::size_t i = 0; i < rings.size(); ++i)
    parts[i].outline = geometry::Transform(37.0 * static_cast<double>(i + 1), false, {})(rings[i]);
  EXPECT_LT(utilization_after(1, parts, {1, 1, 1}), 0.99);
  EXPECT_NEAR(utilization_after(300'000, parts, {1, 1, 1}), 1, 1e-6);
}

TEST(Cell, WithNoTimeIsAsGoodAsThePairAndTheStandardLayouts) {
  StripSettings settings{.bridge = 1.5};
  const double pair = solve_strip({hook_part, wedge_part}, settings).layouts[0].material_per_part;
  settings.layouts = {LayoutType::one_up, LayoutType::opposed, LayoutType::two_up};
  const double alone = solve_strip({hook_part}, settings).layouts[0].material_per_part;
  settings = {.bridge = 1.5, .time = 0, .counts = {1, 1}};
  EXPECT_LE(solve_strip({hook_part, wedge_part}, settings).layouts[0].material_per_part,
            pair * (1 + 1e-6));
  settings.counts = {2};
  EXPECT_LE(solve_strip({hook_part}, settings).layouts[0].material_per_part, alone * (1 + 1e-6));
}

TEST(Cell, KeepsTheRulesAndSplitsTheCostByMass) {
  const StripSettings settings{.angles = {{0, 0}, {90, 90}},
                               .stock = {.coil_widths = {400}, .max_pitch = 90, .width_step = 2},
                               .costing = {.material = "steel", .price = 2},
                               .time = 0.2,
                               .counts = {2, 1, 1}};
  StripSettings thick = settings;
  thick.thickness = 1;
  StripResult result = solve_strip({slab(30, 10), slab(20, 20), wedge_part}, thick);
  const Economics& figures = result.layouts[0].economics;
  ASSERT_EQ(figures.cost_by_part.size(), 3U);
  EXPECT_NEAR(figures.cost_by_part[1] / figures.cost_by_part[0], 4.0 / 3, 1e-9);
  EXPECT_NEAR(2 * figures.cost_by_part[0] + figures.cost_by_part[1] + figures.cost_by_part[2],
              *figures.cost, 1e-12);
  EXPECT_TRUE(figures.saving_over_separate);
  EXPECT_THAT(result.layouts[0].notes, Contains(HasSubstr("no proof")));

  result.layouts[0].economics.cost_by_part[0] *= 1.01;
  EXPECT_THAT(verify(result), Contains(HasSubstr("cost of part 1")));
  result.settings.counts = {1, 2, 1};
  EXPECT_THAT(verify(result), Contains(HasSubstr("--count")));
}

TEST(Cell, GivesItsBestWhenItIsStopped) {
  const StripResult result = solve_strip({hook_part}, {.bridge = 1, .time = 1000, .counts = {1}},
                                         {.stop = [] { return true; }});
  EXPECT_EQ(result.layouts[0].type, LayoutType::cell);
}

TEST(Cell, EndsWithAValidCellWhereverItIsStopped) {
  const StripSettings settings{
      .bridge = 1, .stock = {.coil_widths = {300, 400}}, .time = 1000, .counts = {1, 1}};
  for (const int polls : {0, 30, 300, 3000}) {
    std::atomic<int> asked = 0;
    const StripResult result =
        solve_strip({hook_part, wedge_part}, settings, {.stop = [&] { return ++asked > polls; }});
    EXPECT_EQ(verify(result), std::vector<std::string>{});
    EXPECT_THAT(result.warnings, testing::ElementsAre(HasSubstr("stopped early")));
  }
}

TEST(Cell, IsInterruptedIfItIsStoppedBeforeAnythingFits) {
  const StripSettings settings{.stock = {.max_pitch = 15}, .counts = {2}};
  const Part bar{"bar", {{0, 0}, {40, 0}, {40, 5}, {0, 5}}};
  EXPECT_THAT([&] { solve_strip({bar}, settings, {.stop = [] { return true; }}); },
              testing::ThrowsMessage<Error>(HasSubstr("interrupted")));
}

TEST(Cell, KeepsABlankInTheStrokeOfItsHost) {
  Part frame = slab(60, 30);
  frame.holes = {{{3, 3}, {3, 27}, {57, 27}, {57, 3}}};
  const std::vector<Part> parts{slab(10, 10), frame};
  const check::Checker checker(parts, true);
  const auto engine = kernels::choose_engine({});
  const kernels::Stop never;
  const strip::Question question{parts, checker, *engine, never, {.use_holes = true}};
  const shop::Pattern cell{
      {{.part = 0}, {.part = 0, .x = 56, .y = 10}, {.part = 1, .x = 10}}, 72, 30};
  const StripLayout layout =
      to_layout(question, tasks_for(question, LayoutType::cell, 0, 1).at(0), cell);
  EXPECT_NEAR(layout.placements[1].x - layout.placements[2].x, 46, 1e-9);
}

TEST(Cell, CountsMustSuitTheParts) {
  const auto refusal = [](const std::string& words) {
    return testing::ThrowsMessage<Error>(HasSubstr(words));
  };
  EXPECT_THAT(
      [] {
        solve_strip({hook_part, wedge_part}, {.counts = {2}});
      },
      refusal("one number for each"));
  EXPECT_THAT(
      [] {
        solve_strip({hook_part, wedge_part}, {.counts = {5, 4}});
      },
      refusal("8 blanks at most"));
  EXPECT_THAT([] { solve_strip({hook_part, wedge_part, hook_part}); }, refusal("--count"));
}

}  // namespace
}  // namespace rasternest::cell

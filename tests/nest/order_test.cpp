#include "geometry/transform.hpp"
#include "nest/copies/copies.hpp"
#include "nest/order/simplex.hpp"
#include "rasternest/fill.hpp"
#include "tests/nest/nest_jobs.hpp"

namespace rasternest::nesting {
namespace {

Part corner_piece() { return {"ell", {{0, 0}, {50, 0}, {50, 20}, {20, 20}, {20, 40}, {0, 40}}}; }

/// With the given distances, each pattern listed once.
NestSettings in_patterns(double length, double width, double bridge) {
  NestSettings settings = on_stock({{length, width}}, bridge);
  settings.fold = true;
  return settings;
}

int sheets_cut(const SheetResult& result) {
  int sum = 0;
  for (const Sheet& sheet : result.sheets) sum += sheet.copies;
  return sum;
}

TEST(Orders, NeverLoseToFillingEachPartByItself) {
  const std::vector<NestItem> items{
      {corner_piece(), 1003, upright}, {coin(33), 517}, {plate(41, 17), 2001, quarters}};
  int apart = 0;
  for (const NestItem& item : items) {
    const SheetResult filled = fill_sheets(item.part, {{{300, 150}}, 2, 2, item.angles});
    apart += (item.quantity - 1) / static_cast<int>(filled.sheets[0].placements.size()) + 1;
  }
  const SheetResult result = nest_and_check(items, in_patterns(300, 150, 2));
  EXPECT_LE(sheets_cut(result), apart);
  EXPECT_LE(result.sheets.size(), 2 * items.size() + 2);
}

TEST(Orders, PutSmallPartsIntoTheGapsOfLargeOnes) {
  // Eight discs fill a sheet, and a small one fits each of the three gaps in their middle.
  const SheetResult result =
      nest_and_check({{coin(100), 8000}, {coin(36), 3000}}, in_patterns(410, 206, 2));
  EXPECT_EQ(sheets_cut(result), 1000);
}

TEST(Orders, OfAMillionPartsHoldOnlyTheirPatterns) {
  const SheetResult result = nest_and_check({{plate(20, 10), 1'000'003}}, in_patterns(100, 50, 0));
  ASSERT_EQ(result.sheets.size(), 2);
  EXPECT_EQ(result.sheets[0].copies, 40'000);
  EXPECT_EQ(result.sheets[1].placements.size(), 3);
}

TEST(Orders, ListEverySheetUnlessFolded) {
  const SheetResult result = nest_and_check({{plate(20, 10), 53}}, on_stock({{100, 50}}, 0));
  std::vector<std::pair<int, int>> numbers;
  for (const Sheet& sheet : result.sheets) numbers.emplace_back(sheet.pattern, sheet.copies);
  EXPECT_EQ(numbers, (std::vector<std::pair<int, int>>{{1, 1}, {1, 1}, {2, 1}}));
}

TEST(Orders, TakeEqualShapesForCopiesHoweverTheyAreDrawn) {
  Random random(4);
  std::vector<NestItem> items;
  for (int i = 0; i < 24; ++i) {
    const geometry::Transform move(random.between(0, 360), false, {random.between(0, 900), 7});
    Part part = move(corner_piece());
    std::rotate(part.outline.begin(), part.outline.begin() + i % 6, part.outline.end());
    items.push_back({part});
  }
  const NestSettings settings = on_stock({{200, 100}}, 1);
  const SheetResult drawn = nest_and_check(items, settings);
  const SheetResult counted = nest_and_check({{items[0].part, 24}}, settings);
  ASSERT_EQ(drawn.sheets.size(), counted.sheets.size());
  EXPECT_EQ(drawn.sheets[0].placements.size(), counted.sheets[0].placements.size());
  EXPECT_EQ(with_equals_merged(each_by_itself(drawn), drawn).size(), 1);
}

TEST(Orders, KeepApartShapesThatMustLieDifferently) {
  const auto kinds = [](const Part& other, const std::vector<AngleRange>& angles, bool mirror) {
    const SheetResult order{.parts = {corner_piece(), other},
                            .rules = {{1, upright}, {1, angles, mirror}}};
    return with_equals_merged(each_by_itself(order), order).size();
  };
  const Part turned = geometry::Transform(90, false, {})(corner_piece());
  EXPECT_EQ(kinds(corner_piece(), upright, false), 1);
  EXPECT_EQ(kinds(turned, {{270, 270}}, false), 1);
  EXPECT_EQ(kinds(turned, upright, false), 2);
  EXPECT_EQ(kinds(corner_piece(), quarters, false), 2);
  EXPECT_EQ(kinds(corner_piece(), upright, true), 2);
  Part longer = corner_piece();
  longer.outline[1].x += 0.001;
  EXPECT_EQ(kinds(longer, upright, false), 2);
}

TEST(Orders, GiveAWholeAnswerWhenStoppedAtOnce) {
  const SheetResult result =
      nest_and_check({{corner_piece(), 20'000}, {coin(9), 30'000}}, in_patterns(200, 100, 1),
                     {.stop = [] { return true; }});
  EXPECT_TRUE(result.unplaced.empty());
  EXPECT_EQ(result.notes.size(), 1);
}

TEST(Orders, LayACrowdInPlainRowsWhenStoppedAtOnce) {
  const SheetResult result =
      nest_and_check({{coin(4), 12'000}}, in_patterns(251, 151, 1), {.stop = [] { return true; }});
  EXPECT_GE(result.sheets.front().placements.size(), 49 * 29);
  EXPECT_TRUE(result.unplaced.empty());
}

TEST(Simplex, FindsTheBestCornerOfItsRows) {
  // Maximise 3x + 2y with x + y <= 4, x + 3y <= 6 and x <= 3.5.
  const std::vector<double> x = maximize({3, 2}, {{1, 1}, {1, 3}, {1, 0}}, {4, 6, 3.5});
  EXPECT_NEAR(x.at(0), 3.5, 1e-12);
  EXPECT_NEAR(x.at(1), 0.5, 1e-12);
}

}  // namespace
}  // namespace rasternest::nesting

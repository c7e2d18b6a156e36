// Jobs whose answer is known by construction.
#include <map>

#include "geometry/transform.hpp"
#include "tests/nest/nest_jobs.hpp"

namespace rasternest::nesting {
namespace {

/// The pieces of a rectangle, by straight cuts of this width through the largest piece.
std::vector<NestItem> cut_up(Point size, int count, double kerf, Random& random) {
  std::vector<Point> pieces{size};
  while (std::ssize(pieces) < count) {
    Point& largest = *std::max_element(pieces.begin(), pieces.end(),
                                       [](Point a, Point b) { return a.x * a.y < b.x * b.y; });
    Point rest = largest;
    double Point::*side = largest.x > largest.y ? &Point::x : &Point::y;
    largest.*side *= random.between(0.25, 0.75);
    rest.*side -= largest.*side + kerf;
    pieces.push_back(rest);
  }
  random.shuffle(pieces);
  std::vector<NestItem> items;
  items.reserve(pieces.size());
  for (const Point piece : pieces) {
    items.push_back({random.below(2) == 0 ? plate(piece.x, piece.y) : plate(piece.y, piece.x)});
  }
  return items;
}

/// A sheet of 120 x 80 in 3 x 2 pieces, whose sides have a tooth or a notch at a random place.
std::vector<NestItem> jigsaw(Random& random) {
  const auto side = [&](Point from, Point along, bool is_border) {
    std::vector<Point> points{from, from + along};
    const double at = random.between(0.35, 0.65), depth = random.below(2) == 0 ? 0.2 : -0.2;
    const Point tip = from + along * at + geometry::left_of(along) * depth;
    if (!is_border) {
      points.insert(points.begin() + 1,
                    {from + along * (at - 0.15), tip, from + along * (at + 0.15)});
    }
    return points;
  };
  std::map<std::pair<int, int>, std::vector<Point>> along, across;
  for (int i = 0; i <= 3; ++i) {
    for (int j = 0; j <= 2; ++j) {
      along[{i, j}] = side({40.0 * i, 40.0 * j}, {40, 0}, j != 1);
      across[{i, j}] = side({40.0 * i, 40.0 * j}, {0, 40}, i % 3 == 0);
    }
  }
  std::vector<NestItem> items;
  for (int cell = 0; cell < 6; ++cell) {
    const int i = cell % 3, j = cell / 3;
    Part piece{"piece"};
    const auto add = [&](auto first, auto last) {
      for (--last; first != last; ++first)
        piece.outline.push_back({first->x - 40 * i, first->y - 40 * j});
    };
    add(along[{i, j}].begin(), along[{i, j}].end());
    add(across[{i + 1, j}].begin(), across[{i + 1, j}].end());
    add(along[{i, j + 1}].rbegin(), along[{i, j + 1}].rend());
    add(across[{i, j}].rbegin(), across[{i, j}].rend());
    items.push_back({piece, 1, upright});
  }
  random.shuffle(items);
  return items;
}

TEST(PlainJobs, ASheetCutIntoRectanglesGoesBackOnOneSheet) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    Random random(seed);
    const double kerf = seed % 2 * 3;
    const auto items =
        cut_up({1000 - 2 * kerf, 500 - 2 * kerf}, 5 + static_cast<int>(seed), kerf, random);
    EXPECT_EQ(nest_and_check(items, on_stock({{1000, 500}}, kerf)).sheets.size(), 1) << seed;
  }
}

TEST(PlainJobs, AStripCutIntoRectanglesGetsItsLengthBack) {
  Random random(3);
  const SheetResult result = nest_and_check(cut_up({300, 100}, 8, 0, random), on_strip(100, 0, 1));
  EXPECT_NEAR(result.sheets.at(0).length, 300, 1e-6);
}

TEST(PlainJobs, ASheetCutIntoBarsGoesBackOnOneSheet) {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    Random random(seed);
    std::vector<NestItem> bars;
    for (int row = 0; row < 12; ++row) {
      const double length = std::round(random.between(900, 2000));
      bars.insert(bars.end(), {{plate(length, 38)}, {plate(2994 - length, 38)}});
    }
    EXPECT_EQ(nest_and_check(bars, on_stock({{3000, 482}}, 2)).sheets.size(), 1) << seed;
  }
}

TEST(PlainJobs, ASheetCutIntoJigsawPiecesGoesBackOnOneSheet) {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    Random random(seed);
    const NestSettings settings{.width = 80.1, .length = 120.1, .bridge = 0, .iterations = 8000};
    EXPECT_EQ(nest_and_check(jigsaw(random), settings).sheets.size(), 1) << seed;
  }
}

TEST(PlainJobs, LongBarsLieAlongTheSheet) {
  const std::vector<NestItem> bars{{plate(2950, 40), 15}, {plate(2900, 40), 15}};
  NestSettings settings{
      .width = 1500, .length = 3000, .bridge = 3, .strategy = NestStrategy::bottom_left};
  EXPECT_EQ(nest_and_check(bars, settings).sheets.size(), 1);
  EXPECT_EQ(nest_and_check(bars, on_stock({{3000, 1500}}, 3)).sheets.size(), 1);
}

TEST(PlainJobs, AFewRectanglesFindTheirGridWithNoTime) {
  for (const auto& [columns, rows] : {std::pair{2, 2}, {3, 2}, {2, 3}}) {
    const NestSettings settings{
        .width = 52.0 * rows + 2, .length = 102.0 * columns + 2, .bridge = 2, .time = 0};
    EXPECT_EQ(nest_and_check({{plate(100, 50), columns * rows}}, settings).sheets.size(), 1);
  }
}

TEST(PlainJobs, APartWithNextToNothingToSpareSitsInItsHole) {
  Part ring = coin(200);
  ring.holes = {{{18, 0, 1}, {182, 0, 1}}};
  NestSettings settings = on_stock({{204, 204}}, 2);
  settings.use_holes = true;
  for (const auto& [diameter, sheets] : {std::pair{159.9, 2U}, {160.0, 2U}, {160.01, 4U}}) {
    EXPECT_EQ(nest_and_check({{ring, 2}, {coin(diameter), 2}}, settings).sheets.size(), sheets);
  }
  Part frame = plate(200, 200);
  frame.holes = {geometry::Transform(30, false, {80, 30})(plate(120, 80).outline)};
  EXPECT_EQ(nest_and_check({{plate(75.99, 115.99)}, {frame}}, settings).sheets.size(), 1);
}

TEST(PlainJobs, ACloseFitSitsInItsHoleWhateverElseIsInStock) {
  Part ring = coin(200);
  ring.holes = {{{18, 0, 1}, {182, 0, 1}}};
  const auto nested = [&](std::vector<StockSheet> stock) {
    NestSettings settings = on_stock(std::move(stock), 2);
    settings.use_holes = true;
    return nest_and_check({{ring, 2}, {coin(159.9), 2}}, settings);
  };
  EXPECT_EQ(nested({{204, 204}, {.remnant = plate(50, 50)}}).sheets.size(), 2);
  EXPECT_EQ(nested({{204, 204, 5}, {204, 205, 5}}).sheets.size(), 2);
  // The disc of the ring that is left out still gets the small sheet.
  const SheetResult run_out = nested({{204, 204, 1}, {170, 170}});
  ASSERT_EQ(run_out.unplaced.size(), 1);
  EXPECT_EQ(run_out.unplaced.front().part, 0);
}

}  // namespace
}  // namespace rasternest::nesting

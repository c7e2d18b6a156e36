#include <atomic>

#include "tests/nest/nest_jobs.hpp"

namespace rasternest::nesting {
namespace {

/// Few shapes, so that rows are often copies. The second coin all but fills the washer's hole.
std::vector<NestItem> random_order(Random& random, double bridge) {
  Part washer = coin(44);
  washer.holes = {{{7 - bridge, 0, 1}, {37 + bridge, 0, 1}}};
  const std::vector<Part> shapes{plate(40, 20), plate(20, 40), coin(29.9), washer, slotted_plate()};
  const std::vector<std::vector<AngleRange>> rules{{}, {}, upright, quarters};
  std::vector<NestItem> items(1 + random.below(5));
  for (NestItem& item : items) {
    item = {random.pick(shapes), 1 + static_cast<int>(random.below(4)), random.pick(rules),
            random.below(4) == 0};
    if (random.below(2) == 0) item.priority = static_cast<int>(random.below(3));
  }
  return items;
}

/// The first sheet holds any one part.
std::vector<StockSheet> random_stock(Random& random) {
  Part offcut{"offcut", {{0, 0}, {110, 0}, {110, 50}, {50, 50}, {50, 90}, {0, 90}}};
  offcut.holes = {{{70, 25, 1}, {76, 25, 1}}};
  const std::vector<StockSheet> others{{36, 36}, {60, 100}, {5, 5}, {.remnant = offcut}};
  const std::vector<std::optional<int>> counts{{}, 0, 1, 2};
  std::vector<StockSheet> stock{{90, 50, 1 + static_cast<int>(random.below(2))}};
  for (std::size_t more = random.below(3); more > 0; --more) {
    stock.emplace_back(random.pick(others)).count = random.pick(counts);
  }
  return stock;
}

// Each preview and each result must pass the check, or `nest` throws.
TEST(RandomOrders, AddUpOnShortStockWheneverTheyAreStopped) {
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto bridge = static_cast<double>(random.below(3));
    NestSettings settings = on_stock(random_stock(random), bridge);
    settings.iterations = 40;
    settings.use_holes = random.below(3) > 0;
    settings.fold = random.below(2) == 0;
    settings.preview = [](const SheetResult& shown) { EXPECT_FALSE(shown.sheets.empty()); };
    std::atomic<int> polls_left = 1 << random.below(12);
    EXPECT_NO_THROW(nest_and_check(random_order(random, bridge), settings,
                                   {.threads = 1, .stop = [&] { return --polls_left <= 0; }}));
  }
}

}  // namespace
}  // namespace rasternest::nesting

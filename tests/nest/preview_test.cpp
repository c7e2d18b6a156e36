#include <atomic>
#include <chrono>
#include <thread>

#include "rasternest/report.hpp"
#include "tests/nest/nest_jobs.hpp"

namespace rasternest::nesting {
namespace {

constexpr double endless = 3600;

std::vector<NestItem> stars(int kinds, int quantity) {
  Random random(5);
  std::vector<NestItem> items(kinds);
  for (NestItem& item : items) item = {random_part(random, 15), quantity};
  return items;
}

/// The first so many previews of a search, and last its answer once it is stopped.
std::vector<SheetResult> watched(const std::vector<NestItem>& items, NestSettings settings,
                                 std::size_t previews) {
  std::vector<SheetResult> shown;
  std::atomic<bool> enough = false;
  settings.time = endless;
  settings.preview = [&](const SheetResult& best) {
    shown.push_back(best);
    enough = shown.size() >= previews;
  };
  SheetResult last = nest_and_check(items, settings, {.stop = [&] { return enough.load(); }});
  EXPECT_GE(shown.size(), previews);
  shown.push_back(std::move(last));
  for (const SheetResult& result : shown) {
    EXPECT_EQ(verify(result), std::vector<std::string>{});
    EXPECT_NE(render(result, Format::svg).find("</svg>"), std::string::npos);
    EXPECT_NE(render(result, Format::json).find("placements"), std::string::npos);
  }
  return shown;
}

TEST(Preview, ShowsAnOpenStripAsItShortens) {
  const auto shown = watched(stars(4, 2), {.width = 70, .bridge = 1}, 2);
  ASSERT_GE(shown.size(), 3);
  EXPECT_GT(shown[1].utilization, shown[0].utilization);
  EXPECT_GE(shown.back().utilization, shown[1].utilization - 1e-9);
}

TEST(Preview, ShowsEverySheetWhileTheLastOnesAreRearranged) {
  for (const SheetResult& result :
       watched(stars(4, 3), {.width = 60, .length = 70, .bridge = 1}, 2)) {
    EXPECT_GT(result.sheets.size(), 1);
    EXPECT_TRUE(result.unplaced.empty());
  }
}

TEST(Preview, ShowsALongOrderBeforeItsLatticesAreFound) {
  const NestSettings settings{.bridge = 1, .stock = {{200, 100}, {150, 150}}, .fold = true};
  const auto shown = watched(stars(2, 20'000), settings, 1);
  EXPECT_GT(shown.front().sheets.front().copies, 1);
  EXPECT_EQ(shown.back().notes.size(), 1);
}

TEST(Preview, HoldsWhenTheStockRunsOut) {
  std::vector<NestItem> items = stars(3, 4);
  items.push_back({coin(5), 300});
  items[1].priority = 1;
  for (const std::vector<StockSheet>& stock :
       {std::vector<StockSheet>{{70, 60, 2}}, {{70, 60, 1}, {40, 40, 2}, {3, 3, 1}}}) {
    int short_of_stock = 0;
    NestSettings settings{.bridge = 1, .iterations = 300, .stock = stock};
    settings.preview = [&](const SheetResult& best) {
      short_of_stock += best.unplaced.empty() ? 0 : 1;
    };
    nest_and_check(items, settings);
    EXPECT_GT(short_of_stock, 0);
  }
}

TEST(Preview, LeavesACountedRunAsItIs) {
  const NestSettings order{.bridge = 1, .iterations = 300, .stock = {{70, 60}, {50, 50}}};
  for (NestSettings settings : {on_strip(70, 1, 600), order}) {
    const std::string unwatched = render(nest(stars(4, 3), settings), Format::json);
    int calls = 0;
    settings.preview = [&](const SheetResult&) { ++calls; };
    EXPECT_EQ(render(nest(stars(4, 3), settings), Format::json), unwatched);
    EXPECT_GT(calls, 0);
  }
}

TEST(Preview, DoesNotHoldUpTheSearch) {
  constexpr int enough_reports = 3;
  std::atomic<int> reports = 0;
  NestSettings settings{.width = 70, .bridge = 1, .time = endless};
  settings.progress = [&](const NestProgress&) { ++reports; };
  settings.preview = [&](const SheetResult&) {
    while (reports < enough_reports) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  };
  nest_and_check(stars(4, 2), settings,
                 {.threads = 1, .stop = [&] { return reports >= enough_reports; }});
}

TEST(Preview, EndsTheSearchWithWhatItThrows) {
  NestSettings settings{.width = 70, .bridge = 1, .time = endless};
  settings.preview = [](const SheetResult&) { throw Error(ErrorKind::system, "no screen"); };
  expect_refusal(ErrorKind::system, "no screen", [&] { nest(stars(4, 2), settings); });
}

}  // namespace
}  // namespace rasternest::nesting

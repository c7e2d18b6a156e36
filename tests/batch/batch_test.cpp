#include "rasternest/batch.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <atomic>
#include <csignal>

#include "batch/journal.hpp"
#include "batch/keys.hpp"
#include "tests/batch/batch_folder.hpp"
#include "tests/geometry/shapes.hpp"

namespace rasternest {
namespace {

class Batch : public BatchFolder {
 protected:
  void add(const std::string& source, const std::string& name = "") {
    jobs.push_back({source,
                    name,
                    {.bridge = 1, .layouts = {LayoutType::one_up}, .angles = {{0, 0}, {90, 90}}}});
  }
  void add_rectangles(int count) {
    for (int i = 0; i < count; ++i) add("rect:" + std::to_string(20 + i) + "x10");
  }
  BatchSummary run(const std::string& file, const BatchOptions& options = {},
                   const Compute& compute = {}) {
    return run_batch({jobs.size(), [&](std::size_t i) { return jobs[i]; }}, {{path(file)}}, options,
                     compute);
  }
  /// Whether a file equals that of a run from scratch.
  bool is_as_if_undisturbed(const std::string& file) {
    run("undisturbed.csv", {}, {.threads = 1});
    return load(file) == load("undisturbed.csv");
  }

  std::vector<BatchJob> jobs;
};

TEST_F(Batch, GoesOnAfterABadPartAndKeepsTheOrder) {
  save("two.json",
       R"({"parts": [{"outline": [[0,0],[9,0],[0,9]]}, {"outline": [[0,0],[8,0],[0,8]]}]})");
  add("rect:30x10");
  add(path("absent.dxf"));
  add(path("two.json"), "set");
  add("disc:50");
  jobs.back().settings.stock.max_width = 20;
  const BatchSummary summary = run("rows.jsonl");
  EXPECT_EQ(summary.parts, 5);
  EXPECT_EQ(summary.failed, 2);
  const std::string rows = load("rows.jsonl");
  EXPECT_EQ(std::count(rows.begin(), rows.end(), '\n'), 5);
  std::size_t at = 0;
  for (const char* words : {R"("pitch":11.0,"strip_width":32.0)", R"("absent","status":"failed")",
                            R"(two.json#1","part":"set#1")", "set#2", "52 would do"}) {
    at = rows.find(words, at);
    ASSERT_NE(at, std::string::npos) << words << '\n' << rows;
  }
}

TEST_F(Batch, CountsTheWarningsThatItDoesNotList) {
  for (int i = 0; i < 13; ++i) {
    const std::string name = std::to_string(i) + ".json";
    save(name, R"({"outline": [[0,0],[9,0],[0,9]], "hoels": []})");
    add(path(name));
  }
  const BatchSummary summary = run("rows.csv");
  ASSERT_EQ(summary.warnings.size(), 11U);
  EXPECT_TRUE(summary.warnings.back().starts_with("and 3 more warnings"));
}

TEST_F(Batch, AFlawedPartFailsOnlyItsOwnRow) {
  save("two.svg",
       "<svg width='99mm' viewBox='0 0 99 99' fill='none' stroke='red'><path d='M2 0H50V40H0V0'/>"
       "<circle cx='20' cy='20' r='9'/><rect x='60' width='30' height='10'/></svg>");
  add(path("two.svg"));
  const BatchSummary summary = run("rows.jsonl");
  EXPECT_EQ(summary.parts, 2);
  EXPECT_EQ(summary.failed, 1);
  EXPECT_NE(load("rows.jsonl").find("gap of 2 mm"), std::string::npos);
}

TEST_F(Batch, ResumesAPartWhoseLookHasChanged) {
  const auto drawn_in = [&](const std::string& colour) {
    save("part.svg", "<svg width='99mm' viewBox='0 0 99 99' fill='none' stroke='" + colour +
                         "'><g id='a'><path d='M0 0H50V40z'/></g></svg>");
  };
  add(path("part.svg"));
  drawn_in("red");
  run("rows.csv");
  drawn_in("blue");
  EXPECT_EQ(run("rows.csv", {.resume = true}).reused, 1);
}

TEST(BatchKeys, TellARewordedWarningFromAnother) {
  EXPECT_TRUE(batch::say_the_same({"two curves round (3, 4.5)"}, {"two circles at (3, 4.5)"}));
  EXPECT_FALSE(batch::say_the_same({"2 curves are left out"}, {"3 curves are left out"}));
  EXPECT_FALSE(batch::say_the_same({"a", "b"}, {"a"}));
}

TEST_F(Batch, GivesTheSameRowsOnManyThreads) {
  save("two.json",
       R"({"parts": [{"outline": [[0,0],[9,0],[0,9]]}, {"outline": [[0,0],[8,0],[0,8]]}]})");
  add(path("two.json"));
  add(path("absent.dxf"));
  add_rectangles(12);
  run("rows.csv", {}, {.threads = 8});
  EXPECT_TRUE(is_as_if_undisturbed("rows.csv"));
}

TEST_F(Batch, ResumesAfterAnInterrupt) {
  add_rectangles(20);
  std::atomic<int> done = 0;
  const BatchOptions counting{.progress = [&](double, const std::string&) { ++done; }};
  EXPECT_TRUE(
      shapes::refuses([&] { run("rows.csv", counting, {.stop = [&] { return done >= 7; }}); },
                      "--resume", ErrorKind::interrupted));
  EXPECT_FALSE(std::filesystem::exists(path("rows.csv")));
  EXPECT_EQ(run("rows.csv", {.resume = true}).reused, done);
  EXPECT_TRUE(is_as_if_undisturbed("rows.csv"));
}

TEST_F(Batch, ResumesFromAJournalThatIsTornAnywhere) {
  add_rectangles(3);
  run("rows.csv");
  const std::string whole = load("rows.csv.journal");
  const std::string rows = load("rows.csv");
  for (std::size_t size = 9; size < whole.size(); size += 251) {
    save("rows.csv.journal", whole.substr(0, size));
    const long lines = std::count(whole.begin(), whole.begin() + size, '\n');
    EXPECT_EQ(run("rows.csv", {.resume = true}).reused, std::max(0L, lines - 1));
    ASSERT_EQ(load("rows.csv"), rows);
    ASSERT_EQ(load("rows.csv.journal"), whole);
  }
  save("rows.csv.journal", std::string(whole).replace(whole.find("11.0"), 4, "12.0"));
  EXPECT_EQ(run("rows.csv", {.resume = true}).reused, 2);
  EXPECT_EQ(load("rows.csv"), rows);
}

TEST_F(Batch, ResumesAfterAFullDisk) {
  add_rectangles(20);
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{4000, usual.rlim_max};
  std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  const testing::AssertionResult stopped =
      shapes::refuses([&] { run("rows.csv"); }, "cannot write", ErrorKind::system);
  setrlimit(RLIMIT_FSIZE, &usual);
  EXPECT_TRUE(stopped);
  EXPECT_GT(run("rows.csv", {.resume = true}).reused, 2);
  EXPECT_TRUE(is_as_if_undisturbed("rows.csv"));
}

TEST_F(Batch, RedoesOnlyWhatHasChanged) {
  save("part.json", R"({"outline": [[0,0],[9,0],[0,9]]})");
  add(path("part.json"));
  add_rectangles(5);
  run("rows.csv");
  save("part.json", R"({"outline": [[0,0],[8,0],[0,9]]})");
  jobs[2].settings.bridge = 2;
  jobs.erase(jobs.begin() + 3);
  std::swap(jobs[1], jobs[4]);
  EXPECT_EQ(run("rows.csv", {.resume = true}).reused, 3);
  EXPECT_TRUE(is_as_if_undisturbed("rows.csv"));
  EXPECT_EQ(run("rows.csv").reused, 0);
}

TEST_F(Batch, NoticesEveryOptionOfReading) {
  add_rectangles(2);
  const std::vector<ReadOptions> changes{
      {.units = Unit::cm}, {.tolerance = 0.01}, {.layers = {"A"}}, {.skip_layers = {"A"}},
      {.join = 0.5},       {.frame = true},     {.frame = false},  {.outline_only = true}};
  run("1.csv", {.shard = 1, .shards = 2});
  for (const ReadOptions& change : changes) {
    jobs[1].reading = {};
    run("rows.csv");
    jobs[1].reading = change;
    EXPECT_EQ(run("rows.csv", {.resume = true}).reused, 1);
    run("2.csv", {.shard = 2, .shards = 2});
    EXPECT_TRUE(shapes::refuses(
        [&] {
          combine_batch({path("1.csv"), path("2.csv")}, {});
        },
        "not shards of one"));
  }
}

TEST_F(Batch, KeepsOffAJournalThatIsNotItsOwn) {
  add_rectangles(1);
  save("notes.csv.journal", "Dear diary");
  EXPECT_TRUE(shapes::refuses([&] { run("notes.csv"); }, "not a journal"));
  const batch::Journal other_run(path("rows.csv.journal"), batch::Journal::Access::append);
  EXPECT_TRUE(shapes::refuses([&] { run("rows.csv"); }, "another batch"));
}

TEST_F(Batch, ShardsCombineIntoTheWhole) {
  save("two.json",
       R"({"parts": [{"outline": [[0,0],[9,0],[0,9]]}, {"outline": [[0,0],[8,0],[0,8]]}]})");
  add(path("two.json"));
  add(path("absent.dxf"));
  const auto combine = [&](std::vector<std::string> shards) {
    for (std::string& shard : shards) shard = path(shard);
    return combine_batch(shards, {{path("all.csv")}});
  };
  for (const int more : {1, 50}) {
    add_rectangles(more);
    for (const int k : {1, 2, 3}) run(std::to_string(k) + ".csv", {.shard = k, .shards = 3});
    EXPECT_EQ(combine({"3.csv", "1.csv", "2.csv.journal"}).failed, 1);
    EXPECT_TRUE(is_as_if_undisturbed("all.csv"));
  }
  EXPECT_TRUE(shapes::refuses([&] { combine({"1.csv", "3.csv"}); }, "shard 2/3 is missing"));
  EXPECT_TRUE(shapes::refuses([&] { combine({"1.csv", "1.csv"}); }, "both shard 1"));
  jobs.back().settings.bridge = 3;
  run("2.csv", {.resume = true, .shard = 2, .shards = 3});
  EXPECT_TRUE(shapes::refuses([&] { combine({"1.csv", "2.csv", "3.csv"}); }, "not shards of one"));
  save("1.csv.journal", load("1.csv.journal").substr(0, 2000));
  EXPECT_TRUE(shapes::refuses([&] { combine({"1.csv"}); }, "not finished"));
}

TEST_F(Batch, OverviewLeadsWithTheLargestSavingAndKeepsTextText) {
  add("rect:11x10", "=SUM(A1)");
  add("rect:90x10", "../<script>x");
  jobs.back().settings.costing.current = CurrentDie{100, 20};
  const BatchOptions options{.pictures = path("my pictures"), .resume = true};
  run("page.html", options);
  const std::string page = load("page.html");
  EXPECT_LT(page.find("&lt;script&gt;x"), page.find("=SUM(A1)"));
  EXPECT_NE(page.find("src=\"my%20pictures/____script_x-"), std::string::npos);
  std::filesystem::remove(*std::filesystem::directory_iterator(options.pictures));
  EXPECT_EQ(run("page.html", options).reused, 1);
  run("rows.csv");
  EXPECT_EQ(load("rows.csv").find(",=SUM"), std::string::npos);
}

}  // namespace
}  // namespace rasternest

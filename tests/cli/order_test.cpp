#include "program.hpp"

namespace rasternest::test {
namespace {

constexpr const char* plate_order = "nest rect:20x10 --quantity 53 --bridge 0 --iterations 1 ";

TEST_F(Program, AnOrderShowsEachPatternOnceAndSavesEverySheet) {
  const Outcome outcome = run(
      plate_order + std::string("--sheet 100x50 -o r.json -o r.html -o r.xml --pattern-dxf cut"));
  EXPECT_HOLDS(outcome.out, "53 parts on 3 sheets in 2 patterns");
  EXPECT_HOLDS(files.read("r.html"), "Pattern 1, cut 2 times");
  EXPECT_HOLDS(files.read("cut/pattern-1.dxf"), "Pattern 1, cut 2 times");
  EXPECT_TRUE(files.has("cut/pattern-2.dxf") && !files.has("cut/pattern-3.dxf"));
  EXPECT_EQ(shell(R"(grep -c '"pattern": 1' r.json; grep -c 'pattern="1"' r.xml)").out, "2\n2\n");
  EXPECT_HOLDS(run("verify r.json --pattern-dxf again").out, "3 sheets in 2 patterns");
  EXPECT_EQ(files.read("again/pattern-2.dxf"), files.read("cut/pattern-2.dxf"));
  EXPECT_HOLDS(run("nest disc:9 --sheet 20x20 --iterations 1 --pattern-dxf cut").err,
               "another run");
  expect_refusal("nest cut/pattern-2.dxf --sheet 99x99 --pattern-dxf cut", 2,
                 "overwrite the input");
}

TEST_F(Program, PartsThatTheStockDoesNotHoldAreListed) {
  files.write("offcut.json", R"({"outline": [[0, 0], [41, 0], [41, 11], [0, 21]]})");
  const Outcome outcome =
      run(plate_order + std::string("--sheet 100x50:1 --remnant offcut.json -o r.json"));
  EXPECT_EQ(outcome.status, 1);
  EXPECT_HOLDS(outcome.out, "Unplaced, for lack of stock: 26 × rect:20x10");
  EXPECT_HOLDS(files.read("r.json"), R"({"part": 0, "quantity": 26})");
  EXPECT_EQ(run("verify r.json").status, 0);
  expect_refusal("nest disc:9 --remnant offcut.json -o offcut.json", 2, "overwrite the input");
  expect_refusal("nest disc:9 --sheet 9x9:some", 2, "the count");
}

TEST_F(Program, AFileWarnsOnceForAllThePartsThatAreTakenFromIt) {
  const Outcome outcome = shell(R"sh(
    echo '<svg><rect width="40" height="20"/><rect x="50" width="30" height="10"/></svg>' >a.svg
    for job in 'strip --angles 0' 'nest --sheet 99x99 --strategy bottom-left'; do
      rasternest $job a.svg#1 a.svg#2 --json | grep -c 'a.svg: .*no physical size'
    done)sh");
  EXPECT_EQ(outcome.out, "1\n1\n") << outcome.err;
}

TEST_F(Program, CommonLinesAreWrittenOnceForPartsThatTouch) {
  // The second square keeps three of its sides, as one open polyline of four vertices.
  const Outcome outcome = shell(R"sh(
    rasternest fill rect:10x10 --sheet 20x10 --bridge 0 --common-lines -o r.dxf >&2
    tr -d ' \r' <r.dxf | paste - - | grep -A9 -x '8.CUT' | grep '^70' | cut -f2)sh");
  EXPECT_EQ(outcome.out, "1\n0\n") << outcome.err;
  expect_refusal("fill rect:9x9 --sheet 20x20 --bridge 1 --common-lines", 2, "--bridge 0");
  expect_refusal("nest rect:9x9 --sheet 20x20 --thickness 1 --common-lines", 2, "--bridge 0");
}

}  // namespace
}  // namespace rasternest::test

// Each release's folder of fixtures stands for users' files, and must never be changed. In that of
// 1.1, each line of jobs.txt names a result and the command that saved it.
#include "program.hpp"

namespace rasternest::test {
namespace {

/// Works in a copy of a release's fixtures. `lost OLD NEW` prints the values that only OLD has.
std::string in_fixtures_of(const std::string& release, const std::string& script) {
  return R"sh(cp -r "$SAVED" saved && cd saved/)sh" + release + R"sh( || exit 99
    values() { tr -d ' ' <"$1" | grep -o '"[a-z_]*":[^],{}[]*' | sort -u; }
    lost() { comm -23 <(values "$1") <(values "$2"); }
  )sh" + script;
}

TEST_F(Program, JournalsOfRelease10ResumeWithItsConfiguration) {
  const Outcome outcome = shell(in_fixtures_of("1.0", R"sh(
    job="batch plate.svg rect:30x20 --config shop.ini"
    for k in 1 2; do rasternest $job --shard $k/2 -o shard-$k.csv --resume 2>&1 | tail -n 1; done
    cp shard-1.csv.journal whole.csv.journal
    rasternest $job -o whole.csv --resume 2>&1 | tail -n 1)sh"));
  EXPECT_EQ(
      outcome.out,
      "1 part, 1 kept from before\n1 part, 1 kept from before\n2 parts, 1 kept from before\n");
}

TEST_F(Program, ShardsOfRelease10CombineWithNewOnes) {
  const Outcome outcome = shell(in_fixtures_of("1.0", R"sh(
    rasternest batch plate.svg rect:30x20 --config shop.ini --shard 2/2 -o new.csv >/dev/null
    rasternest batch --combine shard-1.csv new.csv -o all.csv -o all.json -o all.jsonl -o all.html >table
    grep -c ',ok,' all.csv; grep -c '"ok"' all.json all.jsonl; grep -c '^<tr>' all.html
    grep -c opposed table)sh"));
  EXPECT_EQ(outcome.out, "8\nall.json:8\nall.jsonl:8\n2\n2\n");
  EXPECT_HOLDS(outcome.err, "release 1.0 made the rows of 1 part");
  EXPECT_HOLDS(files.read("saved/1.0/all.html"), "Ranked first by release 1.0");
}

TEST_F(Program, ResultsOfRelease11PassAndLoseNothing) {
  const Outcome outcome = shell(in_fixtures_of("1.1", R"sh(
    for name in progressive from-sheet cut-off cell held order fill; do
      rasternest verify $name.json -o again.json -o r.svg -o r.dxf -o r.html >/dev/null || echo "$name fails"
      lost $name.json again.json
    done
    rasternest inspect parts.json --json >again.json
    lost parts.json again.json | grep -E '"(text|colour|line_type|layer|bend)"'
    rasternest verify sweep.json >/dev/null || echo "the sweep fails"
    rasternest inspect nfp.json >/dev/null || echo "the path's parts are lost")sh"));
  EXPECT_EQ(outcome.out, "") << outcome.err;
}

TEST_F(Program, JobsOfRelease11StillRunAndGiveEveryKey) {
  const Outcome outcome = shell(in_fixtures_of("1.1", R"sh(
    keys() { grep -o '"[a-z_]*":' "$1" | sort -u; }
    while read -r name job; do
      CUDA_VISIBLE_DEVICES= rasternest $job --json >now 2>said
      grep -q libcgal-dev said || comm -23 <(keys $name.json) <(keys now) | sed "s/^/$name /"
    done <jobs.txt)sh"));
  EXPECT_EQ(outcome.out, "");
}

TEST_F(Program, ListsOfRelease11AreStillRead) {
  const Outcome workbook =
      run("nest \"$SAVED/1.1/order.xlsx\" --sheet 99x99 --strategy bottom-left");
  EXPECT_HOLDS(workbook.out, "5 parts");
  const Outcome order = shell(in_fixtures_of(
      "1.1", "rasternest nest order.csv --config shop.ini --stock stock.csv --json | tr -d ' '"));
  for (const char* piece : {R"("price":4.5)", R"("priority":2)", R"("mirror":true)",
                            R"("name":"offcut")", R"("currency":"EUR")", R"("thickness":1.0)"}) {
    EXPECT_HOLDS(order.out, piece);
  }
}

TEST_F(Program, JournalsOfRelease11CombineAndResume) {
  const Outcome outcome = shell(in_fixtures_of("1.1", R"sh(
    rasternest batch --combine shard-1.csv shard-2.csv -o all.json >/dev/null
    lost batch.json all.json
    rasternest batch batch-list.csv --config shop.ini --shard 2/2 -o new.csv >/dev/null
    rasternest batch --combine shard-1.csv new.csv -o mixed.csv 2>&1 | tail -n 1
    for k in 1 2; do
      rasternest batch batch-list.csv --config shop.ini --shard $k/2 -o shard-$k.csv --resume 2>&1 | tail -n 1
    done)sh"));
  EXPECT_EQ(outcome.out, "4 parts\n2 parts, 2 kept from before\n2 parts, 2 kept from before\n");
}

}  // namespace
}  // namespace rasternest::test

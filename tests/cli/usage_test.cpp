#include "program.hpp"

namespace rasternest::test {
namespace {

TEST_F(Program, EveryHelpEndsWithExamples) {
  const Outcome outcome = shell(R"sh(
    names=$(rasternest --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\) .*/\1/p')
    for name in "" $names; do
      rasternest $name --help | tail -n 1 | grep -q "^  rasternest $name" || echo "none: $name"
    done
    echo $names)sh");
  EXPECT_EQ(outcome.out.find("none"), std::string::npos) << outcome.out;
  EXPECT_HOLDS(outcome.out, "verify devices");
  EXPECT_HOLDS(run("--version").out, "rasternest 1.");
  EXPECT_EQ(run("help strip").out, run("strip --no-such-flag -h").out);
}

TEST_F(Program, HelpLeadsWithAFewFlagsAndListsAllThatAreCompleted) {
  const Outcome outcome = shell(R"sh(
    source "$R.bash"
    for name in strip sweep batch fill nest nfp compare inspect verify; do
      rasternest $name --help >help
      few=$(sed -n '/^Main flags/,/^$/p' help | grep -c '^  -')
      ((few >= 2 && few <= 8)) || echo "$name leads with $few"
      grep -o '^  -[^ ]* [^ ]*' help | sort | uniq -d
      COMP_WORDS=(rasternest $name --) COMP_CWORD=2 && _rasternest
      for flag in "${COMPREPLY[@]}"; do
        [ $flag = --help ] || grep -qE -- "^  (-.*, )?$flag( |,|$)" help || echo "$name lacks $flag"
      done
    done)sh");
  EXPECT_EQ(outcome.out + outcome.err, "");
}

TEST_F(Program, BadUsageGetsOneClearMessage) {
  expect_refusal("", 2, "Commands:");
  expect_refusal("strp disc:20", 2, "did you mean strip?");
  expect_refusal("strip", 2, "strip needs PART");
  expect_refusal("strip a b c", 2, "'c' is one word too many");
  expect_refusal("strip disc:20 --brige 2", 2, "did you mean --bridge?");
  expect_refusal("strip disc:20 --bridge --json", 2, "--bridge needs a value");
  expect_refusal("strip disc:20 --bridge 1 --gap 2", 2, "more than once");
  expect_refusal("strip disc:20 -o layout.pdf", 2, "must end in .json");
}

TEST_F(Program, BadValuesNameTheirFlag) {
  for (const std::string words :
       {"--bridge nan", "--bridge 1,5", "--edge 2parsec", "--angles 15:-15", "--angles 0,,90",
        "--layout three-up", "--rows all", "--threads 1.5", "--units furlong", "--price 1e999",
        "--certify 0,1", "--backend tpu"}) {
    expect_refusal("strip disc:20 " + words, 2, words.substr(0, words.find(' ')) + ": ");
  }
  for (const std::string words : {"--bridge -1", "--thickness 0", "--rows 1000000000"}) {
    expect_refusal("strip disc:20 " + words, 2,
                   words.substr(0, words.find(' ')) + " must be from ");
  }
}

TEST_F(Program, BadInputIsNamed) {
  files.write("empty.dxf", "");
  files.write("crossed.json", R"({"outline": [[0,0],[9,9],[9,0],[0,5]]})");
  for (const std::string file : {"missing.dxf", "empty.dxf", "crossed.json"}) {
    expect_refusal("strip --json -o layout.png " + file, 2, file);
  }
  EXPECT_FALSE(files.has("layout.png"));
}

TEST_F(Program, ValuesMayBeNegativeSuffixedOptionalOrRepeated) {
  const Outcome outcome = run(
      "strip --certify rect:70x20 --angles -15:15 --angles=90 --gap 0.5in --layout One-Up --json");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  for (const char* piece : {R"({"from": -15.0, "to": 15.0})", R"({"from": 90.0, "to": 90.0})",
                            R"("bridge": 12.7)", R"("certify": 0.1)", R"("upper_bound")"}) {
    EXPECT_HOLDS(outcome.out, piece);
  }
  EXPECT_HOLDS(run("strip rect:7x2 --layout one-up --certify 0.5 --json").out, R"("certify": 0.5)");
}

TEST_F(Program, ACommaThatMayBeMeantAsPartOfANumberGetsAWarning) {
  const std::string job = "strip rect:70x20 --bridge 1 --layout one-up ";
  EXPECT_HOLDS(run(job + "--angles 22,5").err, "'22,5' is read as a list");
  EXPECT_HOLDS(run(job + "--coil-width 1,250").err, "'1,250' is read as a list");
  EXPECT_HOLDS(run(job + "--coil-width 36,48in").err, "no unit of its own is in mm");
  EXPECT_EQ(run(job + "--angles 22 --angles 5 --coil-width 1000,1250").err, "");
}

TEST_F(Program, EveryCommandHasTheSameLimits) {
  for (const std::string job :
       {"strip disc:9", "fill disc:9 --sheet 99x99", "nest disc:9 --sheet 99x99"}) {
    expect_refusal(job + " --bridge 2e6", 2, "--bridge must be from 0 to 1000000 mm");
    expect_refusal(job + " --angles 1e9", 2, "--angles must be from -3600 to 3600");
  }
}

TEST_F(Program, ConfigGivesDefaultsThatSectionsAndFlagsOverride) {
  files.write("shop.ini",
              "\xEF\xBB\xBF# The shop\r\nBridge = 1\r\nedge = 9\r\ncoil_width = [500, 600]\r\n"
              "material = \"brass\" # usually\r\n[verify]\r\noutput-units = in\r\n"
              "[strip]\r\ngap = 3\r\nlayout = one-up\r\n");
  const Outcome outcome = run("strip rect:70x20 --config shop.ini --edge 4 --json");
  for (const char* piece : {R"("bridge": 3.0)", R"("edge": 4.0)", "[500.0, 600.0]", R"("brass")"}) {
    EXPECT_HOLDS(outcome.out, piece);
  }
  EXPECT_EQ(run("verify \"$SAVED/strip.json\" --config shop.ini").status, 0);
}

TEST_F(Program, FlagsThatCannotGoTogetherAreRefusedAndOverrideEachOthersDefaults) {
  expect_refusal("inspect disc:9 --frame --no-frame", 2, "--frame or --no-frame, not both");
  expect_refusal("nest disc:9 --sheet 9x9 --strip-width 9", 2, "not both");
  expect_refusal("batch --combine shard.csv --bridge 9", 2, "--combine or --bridge, not both");
  files.write("shop.ini", "strip-width = 50\nmin-grain-angle = 30\n");
  EXPECT_HOLDS(run("nest disc:9 --sheet 20x10 --iterations 1 --config shop.ini").out, "20 × 10");
  files.write("nest.ini", "strip-width = 50\n[nest]\nsheet = 20x10\n");
  EXPECT_HOLDS(run("nest disc:9 --iterations 1 --config nest.ini").out, "20 × 10");
  const std::string flat = "strip rect:9x9 --layout one-up --config shop.ini";
  expect_refusal(flat, 2, "for a flat part --min-grain-angle 0");
  EXPECT_EQ(run(flat + " --min-grain-angle 0").status, 0);
}

TEST_F(Program, ReadingFlagsAreNotIgnoredForAPartFile) {
  files.write("frame.json",
              R"({"outline": [[0,0],[9,0],[9,9],[0,9]], "holes": [[[1,1],[3,1],[1,3]]]})");
  const Outcome outcome = run("inspect frame.json --outline-only --layers CUT --json");
  EXPECT_HOLDS(outcome.out, R"("net_area": 81.0)");
  EXPECT_HOLDS(outcome.err, "--layers is not used");
}

TEST_F(Program, ANestIsNotLostToARankBeyondItsSheets) {
  const Outcome outcome = run("nest disc:9 --sheet 20x10 --iterations 1 --rank 2 -o nest.dxf");
  EXPECT_HOLDS(outcome.err, "there is no sheet 2");
  EXPECT_TRUE(files.has("nest.dxf"));
}

TEST_F(Program, ConfigFaultsNameTheLine) {
  const auto expect_fault = [&](const std::string& text, const std::string& piece) {
    files.write("shop.ini", "# The shop\n" + text);
    expect_refusal("strip disc:20 --config shop.ini", 2, piece);
  };
  expect_fault("brige = 2", "shop.ini, line 2: there is no flag --brige; did you mean --bridge?");
  expect_fault("bridge = wide", "shop.ini, line 2: bridge: ");
  expect_fault("bridge 2", "line 2: expected name = value");
  expect_fault("bridge = 2\ngap = 3", "line 3: bridge: set twice");
  expect_fault("[stirp]", "names no command");
  expect_fault("output = a.png", "for the command line");
  expect_refusal("strip disc:20 --config none.ini", 2, "none.ini");
}

TEST_F(Program, ManualAndCompletionKnowTheFlags) {
  EXPECT_HOLDS(shell("cat \"$R.1\"").out, "\\-\\-min\\-grain\\-angle DEGREES");
  const Outcome outcome = shell(R"sh(
    source "$R.bash"
    offer() { COMP_WORDS=(rasternest "$@"); COMP_CWORD=$#; _rasternest; echo "${COMPREPLY[*]}"; }
    offer ver; offer strip --slit; offer strip --backend c; offer strip "")sh");
  EXPECT_EQ(outcome.out, "verify\n--slit-trim --slit-loss\ncpu cuda\n\n");
}

TEST_F(Program, DevicesAreListed) {
  EXPECT_HOLDS(run("devices").out, "CPU: ");
  EXPECT_HOLDS(run("devices --json").out, R"("gpus": [)");
  EXPECT_EQ(shell("CUDA_VISIBLE_DEVICES= rasternest devices --check").status, 3);
  EXPECT_EQ(shell("CUDA_VISIBLE_DEVICES= rasternest strip disc:9 --backend cuda").status, 3);
}

}  // namespace
}  // namespace rasternest::test

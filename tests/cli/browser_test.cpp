#include "program.hpp"

namespace rasternest::test {
namespace {

class Browser : public Program {
 protected:
  void SetUp() override {
    if (shell("command -v chromium").status != 0) GTEST_SKIP() << "chromium is not installed";
    files.write("l.json", R"({"name": "</script><img src=x>",
                              "outline": [[0,0],[50,0],[50,20],[20,20],[20,50],[0,50]]})");
  }

  /// Makes a page with these words, and gives what a script of this folder sees there.
  Outcome seen(const std::string& words, const std::string& script) {
    // Chromium's sandbox cannot start as root, as in a container. No host name resolves.
    return shell("rasternest " + words + " -o r.html >&2 || exit\nscript=" + script + R"sh(
      { echo '<script>'; cat "$SAVED/../$script"; echo '</script>'; } >>r.html
      HOME=$PWD timeout 120 chromium --headless --no-sandbox --disable-gpu --user-data-dir=profile \
        --disable-background-networking --disable-component-update --no-proxy-server \
        --host-resolver-rules='MAP * ~NOTFOUND' --window-size=1200,900 --dump-dom "file://$PWD/r.html" |
        sed -n '/<body>/,$p')sh");
  }
};

TEST_F(Browser, SweepShowsTheLayoutUnderThePointer) {
  const Outcome outcome =
      seen("sweep l.json --bridge 1 --layout one-up,opposed --angles 0:2", "use_sweep.js");
  for (const char* piece :
       {"fetched 0\n", "at first 0°|85.95 %|51 mm|73 mm|180°|21 mm|as good\n", "on the map 1°|84.",
        "|181°|", "map hidden true\n", "on the curve 1°|59.", "centred true"}) {
    EXPECT_HOLDS(outcome.out, piece);
  }
}

TEST_F(Browser, ReportWorks) {
  const Outcome outcome =
      seen("strip l.json --bridge 0 --layout one-up,two-pass --angles 0:100", "use_report.js");
  for (const char* piece :
       {"title 20\n", "cards 2\n", "fetched 0\n", "zoomed 250 500\n", "panned true\n",
        "fitted 0 1000\n", "|91.43 %|70 mm|50 mm|as good\n",
        "on the curve 180°|64.00 %|50 mm|50 mm|as good, not allowed\n",
        "on the slider 45°|45.71 %|70.711 mm|49.497 mm|-18.29 points\n", "drawn 1.0", "die none"}) {
    EXPECT_HOLDS(outcome.out, piece);
  }
}

TEST_F(Browser, ReportDrawsTheShearedPiecesAtAnyAngle) {
  const Outcome outcome =
      seen("strip rect:20x20 --layout rectangle,parallelogram --max-cut-angle 0", "use_report.js");
  EXPECT_HOLDS(outcome.out, "die 1.0");
}

}  // namespace
}  // namespace rasternest::test

#include <gtest/gtest.h>

#include "rasternest/error.hpp"
#include "samples.hpp"
#include "scratch.hpp"

namespace rasternest::test {
namespace {

template <class Result>
Result reloaded(const std::string& json) {
  const Scratch scratch;
  return std::get<Result>(load_result(scratch.write("result.json", json)));
}

/// Every field has a value of its own, and none is the default.
StripResult full_result() {
  StripResult result = mirror_result();
  result.parts[0].curve_tolerance = 0.004;
  result.parts[0].unit_note = "inches, as stated";
  result.settings = {1.01,
                     1.02,
                     1.03,
                     1.04,
                     {LayoutType::two_up},
                     {{1.05, 1.06}},
                     rows_to_fill,
                     true,
                     {{1.07}, 1.08, 1.09, 1.11, 1.12, 1.13, 1.14, 1.15},
                     {{1.16}, 1.17, 1.18},
                     {"brass", 1.19, 1.21, 1.22, 1.23, 1.24, 1.25},
                     Method::nfp,
                     1.26,
                     1.27,
                     1.28,
                     1.29,
                     7,
                     true};
  StripLayout& layout = result.layouts[0];
  layout.pitch = 0.1 + 0.2;
  layout.rows = 3;
  layout.coil = {1.31, 9, 1.32, 1.33};
  layout.upper_bound = 1.34;
  layout.grain_angles = {{1.35}, {1.36}};
  layout.grain_cost = 1.37;
  layout.economics = {1.38, 1.39, 1.41, 1.42, 1.43, 1.44, 1.45, 1.46, 1.47, {1.48, 1.49}};
  layout.notes = {"a note"};
  result.runners_up = result.baselines = result.layouts;
  result.curves = {{LayoutType::mirror, {{1.51, 1.52}}, {{1.53, false, layout}}}};
  result.backend = "abacus";
  result.warnings = {"a warning"};
  return result;
}

std::string load_error(const std::string& json) {
  try {
    reloaded<StripResult>(json);
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

TEST(ResultJson, KeepsEveryFieldOfAStripResult) {
  const std::string json = render(full_result(), Format::json);
  for (int i = 101; i <= 153; ++i) {
    if (i % 10 != 0) {
      EXPECT_HOLDS(json, std::to_string(i).insert(1, "."));
    }
  }
  const auto again = reloaded<StripResult>(json);
  EXPECT_EQ(render(again, Format::json), json);
  EXPECT_EQ(again.layouts.at(0).pitch, 0.1 + 0.2);
  EXPECT_EQ(again.parts.at(0).outline, filleted_part().outline);
  EXPECT_EQ(again.parts.at(0).marks.at(0).layer, "IV_BEND");
  EXPECT_EQ(again.settings.rows, rows_to_fill);
  EXPECT_FALSE(again.curves.at(0).points.at(0).allowed);
}

TEST(ResultJson, KeepsASheetResult) {
  SheetResult result = two_sheets();
  result.use_holes = result.alternatives = true;
  const std::string json = render(result, Format::json);
  const auto again = reloaded<SheetResult>(json);
  EXPECT_EQ(render(again, Format::json), json);
  EXPECT_TRUE(again.use_holes && again.alternatives &&
              again.sheets.at(1).placements.at(0).mirrored);
  EXPECT_EQ(again.edge, 2);
}

TEST(ResultJson, StatesADerivedBridgeAndHeedsAnEditOfIt) {
  StripResult result = mirror_result();
  result.settings = {.thickness = 1.6};
  const std::string json = render(result, Format::json);
  EXPECT_EQ(reloaded<StripResult>(json).settings.bridge, std::nullopt);
  const std::string wider = edited(json, "\"bridge\": 2.0", "\"bridge\": 3");
  EXPECT_EQ(reloaded<StripResult>(wider).settings.bridge, 3);
}

TEST(ResultJson, KeepsTheThicknessRuleBesideACutOffLayout) {
  StripResult result = mirror_result();
  result.settings = {.thickness = 1.6, .layouts = {LayoutType::rectangle, LayoutType::mirror}};
  result.layouts.insert(result.layouts.begin(),
                        {.type = LayoutType::rectangle, .placements = {{}}});
  const StripSettings again = reloaded<StripResult>(render(result, Format::json)).settings;
  EXPECT_EQ(again.bridge, std::nullopt);
  EXPECT_EQ(again.edge, std::nullopt);
}

TEST(ResultJson, NamesWhatIsWrongAndWhere) {
  const std::string json = render(mirror_result(), Format::json);
  const auto error_for = [&](const std::string& from, const std::string& to) {
    return load_error(edited(json, from, to));
  };
  EXPECT_HOLDS(error_for("\"version\": 1", "\"version\": 2"), "of version 2");
  EXPECT_HOLDS(error_for("rasternest-result", "other"), "not a result");
  EXPECT_HOLDS(error_for("\"strip\"", "\"parts\""), "holds no layout");
  EXPECT_HOLDS(error_for("\"mm\"", "\"in\""), "units must be");
  EXPECT_HOLDS(error_for("\"pitch\"", "\"pich\""), "layouts[0].pitch is missing");
  EXPECT_HOLDS(error_for("50.8", "\"50.8\""), "layouts[0].pitch must be a number");
  EXPECT_HOLDS(error_for("\"mirror\"", "\"flip\""), "must be one of one-up");
  EXPECT_HOLDS(error_for("\"part\": 0", "\"part\": -1"), "placements[0].part must be a whole");
  EXPECT_HOLDS(error_for("\"area\": ", "\"area\": 1"), "parts[0].area is");
  EXPECT_HOLDS(load_error("[1]"), "not a result");
  EXPECT_HOLDS(load_error(json.substr(0, json.size() / 2)), "result.json");
}

}  // namespace
}  // namespace rasternest::test

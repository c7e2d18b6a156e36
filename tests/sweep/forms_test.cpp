#include <gmock/gmock.h>

#include <cstring>
#include <nlohmann/json.hpp>

#include "rasternest/sweep.hpp"
#include "rasternest/verify.hpp"
#include "report/picture/image.hpp"
#include "report/picture/palette.hpp"
#include "report/sweep/sweep.hpp"
#include "settings/sweep_maps.hpp"
#include "tests/geometry/shapes.hpp"
#include "tests/report/scratch.hpp"

namespace rasternest::report {
namespace {

using testing::HasSubstr;
using testing::Not;

/// Four steps, of which the grain forbids the last two.
const SweepResult& small_sweep() {
  static const SweepResult result = [] {
    Part part = shapes::ell();
    part.name = "</script><b>";
    return sweep_strip({part},
                       {.bridge = 1,
                        .layouts = {LayoutType::one_up, LayoutType::opposed},
                        .angles = {{0, 0.3}},
                        .stock = {.max_width = 80},
                        .grain = {.bend_angles = {0}, .max_angle = 0.12}},
                       {.maps = true});
  }();
  return result;
}

TEST(SweepForms, JsonGivesNoForbiddenAngleAsReachable) {
  const auto json = nlohmann::json::parse(render(small_sweep(), Format::json));
  EXPECT_EQ(json["kind"], "sweep");
  const auto& sweep = json["sweeps"][0];
  EXPECT_EQ(sweep["type"], "opposed");
  EXPECT_EQ(sweep["angles"], nlohmann::json({0, 0.1, 0.2, 0.3}));
  EXPECT_GT(sweep["utilization"][1], 0.7);
  EXPECT_EQ(sweep["utilization"][2], 0);
  EXPECT_EQ(sweep["upper_bound"][2], 0);
  EXPECT_GT(sweep["if_allowed"][2], 0.7);
  EXPECT_EQ(sweep["peaks"][0]["placements"].size(), 2);
  EXPECT_EQ(sweep["map"]["utilization"].size(), sweep["map"]["offsets"].size());
}

TEST(SweepForms, JsonLoadsAsItsPeaksWhichAreChecked) {
  const auto loaded = [](const nlohmann::json& json) {
    const test::Scratch scratch;
    return std::get<StripResult>(load_result(scratch.write("sweep.json", json.dump())));
  };
  auto json = nlohmann::json::parse(render(
      sweep_strip({shapes::ell()},
                  {.thickness = 1, .layouts = {LayoutType::one_up}, .angle_step = 5, .top = 2}),
      Format::json));
  const StripResult peaks = loaded(json);
  EXPECT_EQ(peaks.layouts.at(0).pitch, json["sweeps"][0]["peaks"][0]["pitch"]);
  EXPECT_EQ(peaks.runners_up.size(), 1);
  EXPECT_THAT(peaks.warnings.back(), HasSubstr("only the peaks"));
  EXPECT_THAT(verify(peaks), testing::IsEmpty());
  json["sweeps"][0]["peaks"][1]["pitch"] = 5;
  EXPECT_THAT(verify(loaded(json)).at(0), HasSubstr("runner-up 1"));
  json["sweeps"][0]["peaks"].clear();
  EXPECT_TRUE(shapes::refuses([&] { loaded(json); }, "sweeps[0].peaks must be"));
}

TEST(SweepForms, AFileOfMapsNeedsALayoutThatHasOne) {
  settings::require_a_map({});
  settings::require_a_map({.layouts = {LayoutType::one_up, LayoutType::mirror}});
  for (const StripSettings& flat :
       {StripSettings{.layouts = {LayoutType::one_up, LayoutType::two_pass}},
        StripSettings{.method = Method::nfp}}) {
    EXPECT_TRUE(shapes::refuses([&] { settings::require_a_map(flat); }, "--map"));
  }
}

TEST(SweepForms, NpyHoldsTheRowsOfTheCsv) {
  const std::string csv = render(small_sweep(), Format::csv);
  EXPECT_THAT(csv,
              testing::StartsWith("layout,coil_width_mm,angle,utilization,upper_bound,pitch_mm,"));
  EXPECT_EQ(std::count(csv.begin(), csv.end(), '\n'), 9);

  const std::string npy = render(small_sweep(), Format::npy);
  const std::size_t start = npy.find('\n', 10) + 1;
  EXPECT_EQ(start % 64, 0);
  EXPECT_EQ(static_cast<unsigned char>(npy[8]) + 256 * npy[9] + 10, start);
  EXPECT_THAT(npy, HasSubstr("('layout', '<U8'), ('coil_width_mm', '<f8'), ('angle', '<f8'),"));
  EXPECT_THAT(npy, HasSubstr("'shape': (8,)"));
  constexpr std::size_t record = 32 + 11 * sizeof(double);
  ASSERT_EQ(npy.size(), start + 8 * record);
  double utilization = 0;
  std::memcpy(&utilization, &npy[start + record + 32 + 2 * sizeof(double)], sizeof(double));
  EXPECT_EQ(utilization, small_sweep().sweeps[0].steps[1].best.utilization);
  EXPECT_THAT(render_maps(small_sweep(), Format::npy), HasSubstr("'shape': (1, 129, 4,)"));
}

TEST(SweepForms, AMapShadesWhatIsForbiddenAndMarksThePeak) {
  const SweepResult& result = small_sweep();
  const Chart chart = map_chart(result, result.sweeps[0], Unit::mm);
  EXPECT_EQ(chart.series.at(0).dots.at(0).y, result.sweeps[0].peaks[0].place.offset);
  const std::vector<Colour> colours = chart_scene({chart}, {}).images.at(0).colours;
  EXPECT_EQ(colours.front(), palette::rule);
  // At an offset of 0 the utilization is at its highest, so the colour is yellow unless it is
  // shaded.
  const auto blue = [&](std::size_t column) { return colours.at(64 * 4 + column) >> 8 & 0xFF; };
  EXPECT_LT(blue(1), 60);
  EXPECT_GT(blue(2), 150);
  const std::string svg = render(result, Format::svg);
  for (const char* words :
       {"not allowed", "beyond the limits", "data:image/png;base64,iVBORw0KGgo"}) {
    EXPECT_THAT(svg, HasSubstr(words));
  }
}

TEST(SweepForms, KeepNamesAsTextAndRefuseWhatTheyLack) {
  EXPECT_THAT(render(small_sweep(), Format::html), Not(HasSubstr("<b>")));
  EXPECT_TRUE(shapes::refuses([] { render(small_sweep(), Format::dxf); }, "no dxf form"));
  EXPECT_TRUE(shapes::refuses([] { render(SweepResult{}, Format::text); }, "needs its parts"));
}

TEST(Base64, PadsAsTheStandardSays) {
  EXPECT_EQ(base64("f"), "Zg==");
  EXPECT_EQ(base64("fo"), "Zm8=");
  EXPECT_EQ(base64("foobar\xFF"), "Zm9vYmFy/w==");
}

}  // namespace
}  // namespace rasternest::report

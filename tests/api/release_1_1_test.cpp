// A program written against release 1.1, which calls every function and touches every field that it
// added. It must never need a change: if it stops compiling, linking or passing, so do our users'.
#include <gtest/gtest.h>

#include <atomic>

#include "rasternest/batch.hpp"
#include "rasternest/compare.hpp"
#include "rasternest/device_report.hpp"
#include "rasternest/error.hpp"
#include "rasternest/fill.hpp"
#include "rasternest/nest.hpp"
#include "rasternest/nfp.hpp"
#include "rasternest/sources.hpp"
#include "rasternest/sweep.hpp"
#include "rasternest/verify.hpp"
#include "tests/report/scratch.hpp"

namespace release_1_1 {
namespace {

using namespace rasternest;

constexpr double near = 1e-5;
const std::vector<AngleRange> as_drawn{{.from = 0, .to = 0}};

Part plate() { return read_part("rect:30x20"); }

/// Plates as drawn, at a pitch of 32 on a strip of 24.
StripSettings one_up() {
  return {.bridge = 2, .thickness = 1, .layouts = {LayoutType::one_up}, .angles = as_drawn};
}

/// 10 g to 1000 mm² of stock that is 1 mm thick, at 2 a kg.
Costing own_stock() {
  const Material own{
      .name = "own", .density = 10'000, .shear_strength = 500, .price = 2, .scrap_price = 0};
  return {.material = "own", .currency = "EUR", .own_materials = {own}};
}

StripResult solved(const std::vector<Part>& parts, const StripSettings& settings) {
  StripResult result = solve_strip(parts, settings, {.threads = 1});
  EXPECT_TRUE(verify(result).empty());
  return result;
}

StripLayout best_of(const StripSettings& settings) {
  return solved({plate()}, settings).layouts.at(0);
}

TEST(Release11, ReadsFromMemoryAndFromFolders) {
  const test::Scratch files;
  const std::string path = files.write("wedge.json", R"({"outline": [[0,0],[8,0],[0,5]]})");
  const LoadedSource loaded = load_source(path + "#1");
  EXPECT_EQ(loaded.number, 1);
  EXPECT_EQ(area(read_loaded(loaded).parts.at(0)), 20);
  const Drawing open = inspect_loaded({.name = "open.svg",
                                       .bytes = "<svg width='99mm' viewBox='0 0 99 99'><path d='M0 "
                                                "0H50V40H0V9' fill='none' stroke='red'/></svg>"});
  EXPECT_EQ(open.flaws.at(0).shape, open.flaws.back().shape);
  EXPECT_NEAR(area(read_part("rect:1x1", {.inch = true})), 25.4 * 25.4, near);

  std::vector<std::string> warnings;
  EXPECT_EQ(list_drawings({files.path()}, warnings).size(), 1);
  EXPECT_TRUE(is_drawing_of(files.path(), files.path("new.dxf")));
}

TEST(Release11, ReadsWhatAnInstanceAsksFor) {
  const test::Scratch files;
  const std::string path = files.write("job.json", R"({"strip_height": 40, "items": [{"id": 0,
      "demand": 2, "shape": {"type": "simple_polygon", "data": [[0,0],[8,0],[0,5]]}}]})");
  const Drawing drawing = read_drawing(path);
  EXPECT_TRUE(drawing.demands.at(0).angles_up_to.empty());
  EXPECT_FALSE(drawing.demands[0].mirror);
  const NestList list = read_nest_list({path}, {.priority = 3});
  EXPECT_EQ(list.items.at(0).quantity, 2);
  EXPECT_FALSE(drawing.bridge || drawing.sheet_length || list.bridge || list.sheet_length);
}

TEST(Release11, CarriesTextsAndLayersIntoReports) {
  const LineStyle dashed{.colour = "color1", .line_type = "DASHED", .dashes = {2, -1}};
  EXPECT_NE(dashed, LineStyle{});
  Part part = plate();
  part.marks = {{.path = {{1, 1}, {9, 1}}, .layer = "ETCH", .style = dashed}};
  part.texts = {{.text = "A-17",
                 .at = {15, 10},
                 .height = 3,
                 .angle = 0,
                 .anchor = {0.5, 0.5},
                 .stretch = 1,
                 .layer = "NOTE",
                 .style = {}}};
  part.cut_layers = {CutLayer{.layer = "LASER", .style = {}}};
  StripSettings settings = one_up();
  settings.costing = own_stock();
  const StripResult result = solved({part}, settings);
  const std::string dxf =
      render(result, Format::dxf,
             {.keep_layers = true, .blocks = true, .labels = true, .rank_name = "recommended"});
  for (const char* piece : {"A-17", "DASHED", "LASER", "INSERT"}) EXPECT_HOLDS(dxf, piece);
  EXPECT_HOLDS(render(result, Format::text, {.details = true, .pounds = true}), "US tons");
  EXPECT_HOLDS(render(result, Format::html, {.date = "1 May"}), "1 May");
}

TEST(Release11, KeepsToTheSizesOfAShop) {
  StripSettings settings = one_up();
  settings.stock = {.width_step = 5, .pitch_step = 5};
  EXPECT_NEAR(best_of(settings).pitch * best_of(settings).strip_width, 35 * 25, near);
  settings.stock = {.strip_widths = {23, 27, 40}};
  EXPECT_NEAR(best_of(settings).strip_width, 27, near);

  settings.stock = {.sheet = SheetSize{.length = 330, .width = 48}};
  settings.costing.volume = 100;
  const StripLayout sheared = best_of(settings);
  const SheetYield sheet = sheared.sheet.value_or(SheetYield{});
  EXPECT_EQ(sheet.strips, 2);
  EXPECT_EQ(sheet.pitches, 10);
  EXPECT_EQ(sheet.parts, 20);
  EXPECT_FALSE(sheet.crosswise);
  EXPECT_NEAR(sheet.utilization * sheet.length * sheet.width, 20 * 600, near);
  EXPECT_EQ(sheared.economics.sheets, 5);

  settings = one_up();
  settings.lower_edge = 3;
  settings.upper_edge = 5;
  settings.thin_stock = false;
  settings.round_angle = 0.5;
  const StripLayout lopsided = best_of(settings);
  EXPECT_NEAR(lopsided.strip_width, 28, near);
  EXPECT_EQ(lopsided.lower_edge.value_or(lopsided.edge), 3);
  EXPECT_EQ(lopsided.upper_edge, 5);
}

TEST(Release11, FiguresTheFullCostAndTheSavings) {
  StripSettings settings = one_up();
  settings.stock.max_force = 60;
  Costing& costing = settings.costing = own_stock();
  costing.volume = 1000;
  costing.coil_mass = 1;
  costing.press_rate = 60;
  costing.strokes_per_minute = 100;
  costing.die_costs = {DieCost{.blanks = 1, .price = 500}};
  costing.second_pass = 10;
  costing.current = CurrentDie{.pitch = 64, .strip_width = 24, .parts = 1};
  const StripResult result = solved({plate()}, settings);
  const StripLayout& layout = result.layouts.at(result.recommended);
  EXPECT_EQ(layout.parts_per_stroke, 1);
  EXPECT_NEAR(result.best_one_ups.at(0).pitch, 32, near);
  const Economics& money = layout.economics;
  EXPECT_NEAR(money.cut_length.value_or(0), 100, near);
  EXPECT_GT(money.press_force, 50);
  EXPECT_NEAR(money.saving_over_one_up.value_or(1), 0, near);
  EXPECT_NEAR(money.total_saving_over_one_up.value_or(1), 0, near);
  EXPECT_NEAR(money.saving_over_current.value_or(0), 0.5, near);
  EXPECT_NEAR(money.total_saving_over_current.value_or(0), 15.36, near);
  EXPECT_NEAR(money.running_cost.value_or(0), 0.01, near);
  EXPECT_EQ(money.die_price, 500);
  EXPECT_NEAR(money.full_cost.value_or(0), 0.01536 + 0.01 + 0.5, near);
  EXPECT_FALSE(money.break_even_volume);
  EXPECT_NEAR(money.stock_mass.value_or(0), 7.68, near);
  EXPECT_NEAR(money.coils.value_or(0), 8, 0.5);
}

TEST(Release11, LaysOutAProgressiveDie) {
  StripSettings settings = one_up();
  settings.carrier = CarrierRule{
      .place = CarrierPlace::one_side, .width = 6, .tie = 2, .tie_width = 3, .pilot = 3};
  settings.stations = 2;
  const StripLayout layout = best_of(settings);
  const CarrierBand band = layout.carriers.at(0);
  EXPECT_NEAR(band.high - band.low, 6, near);
  const Pilot pilot = layout.pilots.at(0);
  EXPECT_NEAR(pilot.centre.y, 3, near);
  EXPECT_EQ(pilot.diameter, 3);
  EXPECT_FALSE(layout.ties.empty());
  settings.carrier.place = CarrierPlace::both;
  EXPECT_EQ(best_of(settings).carriers.size(), 2);
  settings.carrier.place = CarrierPlace::centre;
  settings.layouts = {LayoutType::opposed};
  EXPECT_GT(best_of(settings).carriers.at(0).low, 20);
}

TEST(Release11, ShearsPiecesRoundADrawnPart) {
  const StripResult result =
      solved({plate()}, {.thickness = 1,
                         .addendum = 1,
                         .layouts = {LayoutType::rectangle, LayoutType::parallelogram,
                                     LayoutType::trapezoid, LayoutType::chevron, LayoutType::arc},
                         .angles = as_drawn,
                         .costing = own_stock(),
                         .max_cut_angle = 30});
  const StripLayout& best = result.layouts.at(0);
  EXPECT_EQ(best.pieces.size(), best.placements.size());
  EXPECT_EQ(area(result.drawn_parts.at(0)), 600);
  EXPECT_NEAR(best.drawn_utilization.value_or(0), 600.0 / (32 * 22), 0.01);
  EXPECT_NEAR(best.economics.drawn_mass.value_or(0), 0.006, near);
}

TEST(Release11, FindsACell) {
  Costing costing = own_stock();
  costing.volume = 10;
  const StripResult result = solved({plate(), read_part("rect:30x10")},
                                    {.bridge = 0,
                                     .thickness = 1,
                                     .layouts = {LayoutType::cell},
                                     .angles = as_drawn,
                                     .costing = costing,
                                     .time = 0,
                                     .counts = {1, 2},
                                     .seed = 7,
                                     .progress = [](double done) { EXPECT_LE(done, 1); }});
  const StripLayout& cell = result.layouts.at(0);
  EXPECT_NEAR(cell.utilization, 1, near);
  EXPECT_EQ(result.best_alone.size(), 2);
  EXPECT_NEAR(cell.economics.saving_over_separate.value_or(1), 0, near);
  EXPECT_NEAR(cell.economics.total_saving_over_separate.value_or(1), 0, near);
  EXPECT_NEAR(cell.economics.cost_by_part.at(1), 0.006, near);
}

TEST(Release11, HoldsBlanksWhereTheyArePut) {
  const StripLayout layout =
      solved({plate(), plate()},
             {.bridge = 2, .hold = Hold{.angle = 0, .second_angle = 90, .offset = 5}})
          .layouts.at(0);
  EXPECT_NEAR(layout.placements.at(1).angle, 90, near);
  EXPECT_NEAR(layout.strip_width, 39, near);
  EXPECT_NEAR(layout.pitch, 54, near);
}

TEST(Release11, SweepsEveryAngle) {
  double done = 0;
  const SweepResult result = sweep_strip(
      {plate()}, {.bridge = 2, .layouts = {LayoutType::opposed}, .angle_step = 30},
      SweepOptions{.maps = true, .progress = [&](double share) { done = share; }}, {.threads = 1});
  EXPECT_GT(done, 0);
  EXPECT_EQ(result.parts.size(), 1);
  EXPECT_EQ(result.settings.angle_step, 30);
  EXPECT_NE(result.backend, "");
  EXPECT_TRUE(result.warnings.empty());

  const AngleSweep& sweep = result.sweeps.at(0);
  EXPECT_EQ(sweep.type, LayoutType::opposed);
  EXPECT_FALSE(sweep.coil_width);
  EXPECT_NEAR(30.0 * sweep.steps.size(), sweep.period, near);
  const SweepStep& step = sweep.steps.at(0);
  const SweepPoint& point = step.best;
  EXPECT_TRUE(point.allowed);
  EXPECT_NEAR(point.second_angle - point.angle, 180, near);
  EXPECT_LE(std::abs(point.offset), point.strip_width);
  EXPECT_LE(std::abs(point.shift), 2 * point.pitch);
  EXPECT_NEAR(point.utilization * point.pitch * point.strip_width, 2 * 600, near);
  EXPECT_LE(step.reachable(), step.upper_bound);
  const SweepPeak& peak = sweep.peaks.at(0);
  EXPECT_NEAR(peak.layout.utilization, peak.place.utilization, near);
  EXPECT_LE(peak.within_half.from, peak.within_tenth.from);
  const SweepMap& map = sweep.map;
  EXPECT_EQ(map.points.size(), map.angles.size() * map.levels.size());

  EXPECT_HOLDS(render(result, Format::npy), "NUMPY");
  EXPECT_HOLDS(render_maps(result, Format::csv), "opposed");
}

TEST(Release11, CutsAnOrderFromStock) {
  const test::Scratch files;
  const StockList stock = read_stock(files.write("stock.csv", "sheet,count,price\n60x40,2,5\n"));
  EXPECT_EQ(stock.sources.size(), 1);
  EXPECT_TRUE(stock.warnings.empty());
  std::vector<StockSheet> sheets = stock.sheets;
  EXPECT_EQ(sheets.at(0).length * sheets[0].width, 2400);
  sheets.push_back({.count = 1, .price = 0, .remnant = read_part("rect:33x22")});

  std::atomic<int> previews = 0;
  const SheetResult result =
      nest({{.part = plate(), .quantity = 10, .angles = as_drawn, .priority = 1}},
           {.bridge = 0,
            .iterations = 1,
            .stock = sheets,
            .thickness = 1,
            .grain = {},
            .costing = own_stock(),
            .fold = true,
            .preview = [&](const SheetResult& best) { previews += verify(best).empty() ? 1 : 0; }},
           {.threads = 1});
  EXPECT_GT(previews, 0);
  const Unplaced rest = result.unplaced.at(0);
  EXPECT_EQ(rest.quantity, 1);
  EXPECT_EQ(result.rules.at(rest.part).priority, 1);
  const Sheet &remnant = result.sheets.at(0), &bought = result.sheets.at(1);
  EXPECT_EQ(remnant.outline.size(), 4);
  EXPECT_TRUE(remnant.holes.empty());
  EXPECT_EQ(bought.pattern, 2);
  EXPECT_EQ(bought.copies, 2);
  EXPECT_EQ(result.stock.at(bought.stock.value_or(9)).price, 5);
  const SheetEconomics one = bought.economics;
  EXPECT_NEAR(one.gross_mass.value_or(0), 0.024, near);
  EXPECT_NEAR(one.net_mass.value_or(0), 0.024, near);
  EXPECT_NEAR(result.economics.cost.value_or(0), 10, near);
  EXPECT_HOLDS(render(result, Format::dxf, {.common_lines = true}), "SHEET");
}

TEST(Release11, FillsWithTheGrainAndPlacesByTheNewBaselines) {
  const SheetResult filled = fill_sheets(plate(), {.sheets = {{.length = 60, .width = 40}},
                                                   .bridge = 0,
                                                   .thickness = 1,
                                                   .grain = {.bend_angles = {90}, .min_angle = 89},
                                                   .costing = own_stock()});
  EXPECT_EQ(filled.sheets.at(0).placements.size(), 4);
  EXPECT_EQ(filled.thickness, 1);
  EXPECT_EQ(filled.grain.min_angle, 89);
  EXPECT_EQ(filled.costing.currency, "EUR");

  const std::vector<NestItem> items{{.part = plate(), .quantity = 1, .angles = as_drawn}};
  const auto place = [&](NestCorner corner) {
    return nest(items, {.width = 100,
                        .length = 100,
                        .strategy = NestStrategy::bottom_left,
                        .corner = corner})
        .sheets.at(0)
        .placements.at(0);
  };
  EXPECT_LT(place(NestCorner::bottom_left).y, place(NestCorner::top_left).y);
  EXPECT_LT(place(NestCorner::bottom_right).y, place(NestCorner::top_right).y);
  EXPECT_TRUE(
      verify(nest(items, {.width = 50, .strategy = NestStrategy::scatter, .tries = 5})).empty());
}

TEST(Release11, KeepsABatchInMemory) {
  const test::Scratch files;
  const std::string list = files.write("list.csv", "file,bridge\nrect:9x4,1\nlost.dxf,\n");
  const BatchInputs inputs = read_batch_inputs({list}, {.settings = one_up()});
  EXPECT_TRUE(inputs.has_lists);
  EXPECT_EQ(inputs.files.at(0), list);
  EXPECT_TRUE(inputs.warnings.empty());
  BatchRows rows = solve_batch(inputs.list);
  EXPECT_TRUE(rows.warnings.empty());
  EXPECT_TRUE(rows.parts.at(1).failed);

  const auto from_memory = [](std::size_t) {
    return BatchJob{.source = "sent", .settings = one_up(), .loaded = load_source("disc:9")};
  };
  const BatchPart sent = solve_batch({.size = 1, .job = from_memory}).parts.at(0);
  EXPECT_HOLDS(sent.rows, R"("source":"sent")");
  EXPECT_FALSE(sent.money_saved);
  EXPECT_NEAR(sent.share_saved, 0, near);
  rows.parts.push_back(sent);
  EXPECT_EQ(
      write_batch(rows, {.files = {files.path("all.html")}, .pounds = true, .date = "1 May"}).parts,
      3);
  EXPECT_HOLDS(files.read("all.html"), "1 May");
}

TEST(Release11, MarksAndComparesExactPathsOrSaysWhyNot) {
  const StripSettings settings{.bridge = 2, .layouts = {LayoutType::one_up}};
  try {
    check_comparable(settings);
  } catch (const Error& error) {
    EXPECT_HOLDS(error.what(), "CGAL");
    return;
  }
  NoFitPath path = no_fit_path(plate(), plate(), {.bridge = 2});
  mark_optimum(path, 2, {.bend_angles = {90}, .min_angle = 80});
  EXPECT_NEAR(path.optimum.value_or(StripLayout{}).pitch, 32, 0.01);
  EXPECT_FALSE(path.forbidden.empty());

  const Comparison comparison = compare_methods(plate(), settings, {.curve = true});
  const ComparedCurve& curve = comparison.curves.at(0);
  const RasterCurve& raster = curve.rasters.at(0);
  EXPECT_EQ(curve.part, plate().name);
  EXPECT_EQ(curve.angles.size(), curve.exact.size());
  EXPECT_GT(raster.share, curve.rasters.back().share);
  EXPECT_LE(raster.utilization.at(0), curve.exact.at(0) + near);
  EXPECT_HOLDS(render_curves(comparison, Format::svg), "</svg>");
}

TEST(Release11, TellsWhatTheDevicesDid) {
  Stats stats;
  solve_strip({plate()}, {.bridge = 1, .layouts = {LayoutType::opposed}},
              {.backend = Backend::cpu, .stats = &stats});
  EXPECT_GT(stats.candidates, 0);
  EXPECT_GT(stats.rasters, 0);
  EXPECT_GT(stats.kernel_seconds + stats.host_seconds, 0);
  EXPECT_EQ(stats.launches + stats.waits, 0);
  EXPECT_TRUE(!gpus_still_busy() || !list_devices().gpus.empty());
  EXPECT_HOLDS(render(stats, Format::json), R"("candidates")");

  const DeviceTimes times{.device = "CPU",
                          .start_seconds = 0,
                          .jobs = {JobTime{.job = "trial", .seconds = 2}},
                          .failure = ""};
  const DeviceReport report{.devices = list_devices(), .checks = {}, .times = {times}};
  EXPECT_HOLDS(render(report, Format::json), "trial");
  try {
    bench_devices({.stop = [] { return true; }});
    FAIL() << "it was not stopped";
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), ErrorKind::interrupted);
  }
}

}  // namespace
}  // namespace release_1_1

#include <gtest/gtest.h>

#include <pugixml.hpp>

#include "report/escape.hpp"
#include "report/text/sheet_figures.hpp"
#include "report/text/table.hpp"
#include "samples.hpp"
#include "scratch.hpp"

namespace rasternest::test {
namespace {

TEST(Escape, ReplacesWhatIsNotPrintable) {
  EXPECT_EQ(printable("ชิ้น é 𝄞"), "ชิ้น é 𝄞");
  EXPECT_EQ(printable("a\x1b[2J\nb"), "a�[2J b");
  EXPECT_EQ(printable("\xc0\xaf|\xed\xa0\x80|\xe0\xb8"), "��|���|��");
  EXPECT_EQ(shortened("ааааааббббвв", 7), "аааа…вв");
  EXPECT_EQ(text_columns("ชิ้น板"), 4U);
  EXPECT_EQ(text_columns("לוּחַ"), 3U);
}

TEST(Escape, KeepsSpreadsheetsFromRunningText) {
  EXPECT_EQ(report::csv_text("plate-2"), "plate-2");
  for (const std::string formula : {"=1+1", "+1", "-1", "@A1", " =1"}) {
    EXPECT_EQ(report::csv_text(formula), "'" + formula);
  }
  EXPECT_EQ(report::csv_text("a;=1"), "\"a;=1\"");
  EXPECT_EQ(report::csv_text("=\"a\",b"), "\"'=\"\"a\"\",b\"");
}

TEST(Numbers, AreShownWithoutNoise) {
  EXPECT_EQ(report::fixed(-1e-9, 2), "0.00");
  EXPECT_EQ(report::plain(100, 3), "100");
  EXPECT_EQ(report::plain(28.284271, 3), "28.284");
  EXPECT_EQ(report::length_in(Unit::inch).text(38.1), "1.5 in");
  EXPECT_EQ(report::area_in(Unit::cm).text(250), "2.500 cm²");
}

TEST(Numbers, ShareDecimalsThatSuitTheWholeColumn) {
  const auto cells = [](const report::Quantity& quantity,
                        std::vector<std::optional<double>> numbers) {
    return report::Column{.quantity = quantity, .numbers = std::move(numbers)}.cells();
  };
  using Cells = std::vector<std::string>;
  EXPECT_EQ(cells(report::length_in(Unit::mm), {1000, {}, 0.25}), (Cells{"1000.00", "", "0.25"}));
  EXPECT_EQ(cells({}, {5000, 0.25, 1e-14}), (Cells{"5000.000", "0.250", "0.000"}));
  EXPECT_EQ(cells({}, {-1e-17}), Cells{"0"});
}

TEST(Tables, SayWhatWasProvedAndNoMore) {
  StripResult result = mirror_result();
  StripLayout& layout = result.layouts[0];
  layout.upper_bound = 0.99999;
  EXPECT_EQ(render(result, Format::text).find("t most"), std::string::npos);

  layout.type = LayoutType::pair;
  layout.upper_bound = 0.5;
  layout.material_per_part = 2469.9;
  result.parts[0].holes = {result.parts[0].outline};
  result.settings.use_holes = true;
  result.settings.certify = 1;
  const std::string text = render(result, Format::text);
  EXPECT_HOLDS(text, "at least 1234 mm² a pair is needed");
  EXPECT_EQ(text.find("t most"), std::string::npos);
}

TEST(Tables, ShowAStripInTheUnitAskedFor) {
  StripResult result = mirror_result();
  result.layouts[0].upper_bound = 0.250101;
  const std::string text = render(result, Format::text, {.units = Unit::inch});
  EXPECT_HOLDS(text, "1  mirror           2     17      2      5          5.000        25.00");
  EXPECT_HOLDS(text, "at most 25.02 % is possible");
  const std::string csv = render(result, Format::csv, {.units = Unit::inch});
  EXPECT_HOLDS(csv, "rank,part,layout,rows,angle,second_angle,pitch_in,strip_width_in,");
  EXPECT_HOLDS(csv, "\n1,clip,mirror,1,17,343,2,5,");
  EXPECT_HOLDS(csv, ",0.25,0.2,0.250101,");
}

TEST(Tables, SayWhatTheSizesIncludeAndWhichLayoutsHaveABridge) {
  StripResult result = mirror_result();
  result.settings = {.thickness = 1.6, .addendum = 3};
  result.layouts.push_back({.type = LayoutType::rectangle,
                            .pitch = 40,
                            .strip_width = 100,
                            .placements = {{}},
                            .material_per_part = 4000,
                            .pieces = {{{0, 0}, {40, 0}, {40, 100}, {0, 100}}}});
  const std::string text = render(result, Format::text);
  EXPECT_HOLDS(text, "Sizes include an addendum of 3 mm");
  EXPECT_HOLDS(text, "Bridge 2 mm (Wilson's rule; none when cut off), edge 2 mm.");
}

TEST(Tables, SayWhenANewDiePaysAgainstTodays) {
  StripResult result = mirror_result();
  result.settings.costing.volume = 1000;
  Economics& figures = result.layouts[0].economics;
  figures.saving_over_current = 0.1;
  figures.total_saving_over_current = 200;
  figures.die_price = 500;
  EXPECT_HOLDS(render(result, Format::text), "from 2,500 parts on, which is");
  figures.die_price = 100;
  EXPECT_HOLDS(render(result, Format::text), "from 500 parts on.");
}

TEST(Tables, SayWhoseUnitIsWhose) {
  SheetResult result = two_sheets();
  result.parts[0].unit_note = result.parts[1].unit_note = "mm, as typed";
  EXPECT_HOLDS(render(result, Format::text), "Unit: mm, as typed\nBridge");
  result.parts[1].unit_note = "inches";
  EXPECT_HOLDS(render(result, Format::text), "Unit of #2: inches\nUnit of #1: mm, as typed\n");
}

TEST(Tables, CountWhatIsUnplacedOfEveryPart) {
  SheetResult result = two_sheets();
  result.parts.push_back(filleted_part());
  result.unplaced = {{0, 4}, {2, 7}};
  const report::Table table = report::sheet_part_table(result, Unit::mm);
  EXPECT_EQ(report::filled_columns(table, {"unplaced"}).at(0).cells(),
            (std::vector<std::string>{"4", "0", "7"}));
}

TEST(Tables, MeasureSheets) {
  const std::string text = render(two_sheets(), Format::text);
  // Two squares of 10 span x = 2 to 32: 200 of 5000 mm², and of an enclosing 30 x 10.
  EXPECT_HOLDS(text, "1     100     50      2         4.00           34           66.67");
  EXPECT_HOLDS(text, "3 parts on 2 sheets");
  EXPECT_HOLDS(render(two_sheets(), Format::csv), "\n2,100,50,2,clip,0,true,5,40\n");
}

TEST(Tables, ListWhatWasRead) {
  const Drawing drawing{.source = "a.dxf",
                        .parts = {filleted_part()},
                        .layers = {{"CUT", 7, "cut"}},
                        .notes = {"2 texts ignored"},
                        .flaws = {{{1, 2}, "a gap"}}};
  const std::string text = render(drawing, Format::text);
  for (const char* piece : {"a.dxf: 1 part", "clip", "CUT", "2 texts ignored", "Flaw 1: a gap"}) {
    EXPECT_HOLDS(text, piece);
  }
  EXPECT_HOLDS(render(drawing, Format::json), "\"kind\": \"parts\"");
}

TEST(HostileNames, StayText) {
  StripResult result = mirror_result();
  result.parts[0].name = result.parts[0].marks[1].layer = result.backend = hostile_name;
  result.warnings = result.layouts[0].notes = {hostile_name};
  const std::string shown = printable(hostile_name);

  pugi::xml_document xml;
  ASSERT_TRUE(xml.load_string(render(result, Format::xml).c_str()));
  EXPECT_EQ(xml.first_element_by_path("result/parts/part").attribute("name").value(), shown);
  ASSERT_TRUE(xml.load_string(render(result, Format::svg).c_str()));
  EXPECT_HOLDS(xml.first_element_by_path("svg/title").child_value(), shown);

  EXPECT_FALSE(holds(render(result, Format::html), "<b>"));
  EXPECT_FALSE(holds(render(result, Format::text), "\x1b"));
  EXPECT_HOLDS(render(result, Format::csv), "\n1,\"'=SUM(");
  EXPECT_HOLDS(render(result, Format::json), "%%c\\u001b�\\n0");
  const std::string dxf = render(result, Format::dxf);
  EXPECT_EQ(dxf.find("\nEOF"), dxf.size() - 5);
  EXPECT_HOLDS(dxf, "\\U+0E0A\\U+0E34\\U+0E49\\U+0E19 \\U+005CU+0041 %\\U+0025c");
  EXPECT_HOLDS(dxf, "\n  8\n_SUM(__script__b_&_'");
}

}  // namespace
}  // namespace rasternest::test

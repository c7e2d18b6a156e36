#include "drawings.hpp"
#include "read/lists/csv_table.hpp"
#include "read/lists/number_format.hpp"
#include "workbooks.hpp"

namespace rasternest::read::testing {
namespace {

CsvTable table_of(const std::string& bytes) {
  return {"list.xlsx", bytes, {{"file"}, {"width", {}, true}}};
}

/// A list with a title, whose header is in row 3 from column B on.
CsvTable list_with(const std::string& rows, const std::string& after = "",
                   const std::string& long_text = "") {
  return table_of(workbook(
      "<sheetData><row><c t='str'><v>Order 7</v></c></row><row r='3'><c r='B3' t='s'><v>0</v></c>"
      "<c t='inlineStr'><is><t>Width (mm)</t></is></c></row>" +
          rows + "</sheetData>" + after,
      "<si><r><t>Fi</t></r><r><t>le</t></r><rPh><t>x</t></rPh></si><si><t>a.dxf" + long_text +
          "</t></si>",
      "<numFmts><numFmt numFmtId='164' formatCode='0.0\\ &quot;in&quot;'/><numFmt numFmtId='165' "
      "formatCode='[Red]d\\.m'/>"
      "<numFmt numFmtId='166' formatCode='00000'/></numFmts>"
      "<cellXfs><xf/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='166'/><xf "
      "numFmtId='20'/></cellXfs>"));
}

std::string row_with(const std::string& width) {
  return "<row><c/><c t='s'><v>1</v></c>" + width + "</row>";
}

TEST(Workbooks, AreReadByTheRulesOfLists) {
  const CsvTable table = list_with(
      row_with("<c><f>A1</f><v>1.1249999999999999</v></c>") + row_with("<c s='1'><v>2</v></c>") +
      row_with("<c t='str'><v>0,5</v></c>") + "<row><c/><c s='3'><v>42</v></c></row>");
  ASSERT_EQ(table.rows(), 4U);
  EXPECT_EQ(table.text(0, "file"), "a.dxf");
  EXPECT_EQ(table.length(0, "width"), 1.125);
  EXPECT_EQ(table.length(1, "width"), 50.8);
  EXPECT_EQ(table.length(2, "width"), 0.5);
  EXPECT_EQ(table.text(3, "file"), "00042");
  EXPECT_TRUE(table.warnings().empty());
}

TEST(Workbooks, RefuseCellsThatHoldNoNumber) {
  for (const auto& [cell, words] : {std::pair{"<c s='2'><v>45413</v></c>", "a date"},
                                    {"<c s='4'><v>0.03</v></c>", "a date"},
                                    {"<c t='e'><v>#REF!</v></c>", "#REF!"},
                                    {"<c><f>A1</f><v/></c>", "no saved value"},
                                    {"<c t='str'><v>1,250</v></c>", "could be"}}) {
    const CsvTable table = list_with(row_with(cell));
    const std::string message = refusal([&] { static_cast<void>(table.length(0, "width")); });
    EXPECT_TRUE(says(message, "list.xlsx, sheet 'Parts', row 4, column width"));
    EXPECT_TRUE(says(message, words));
  }
}

TEST(Workbooks, TakeNoErrorOrDateForAName) {
  for (const char* cell : {"<c s='2'><v>45413</v></c>", "<c t='e'><v>#N/A</v></c>",
                           "<c t='e'><v>#NAME?</v></c>", "<c><f>A1</f><v/></c>"}) {
    const CsvTable table = list_with(std::string("<row><c/>") + cell + "</row>");
    EXPECT_TRUE(says(refusal([&] { static_cast<void>(table.text(0, "file")); }),
                     "row 4, column file: the cell holds"));
  }
  EXPECT_EQ(list_with("<row><c/><c t='str'><v>#12</v></c></row>").text(0, "file"), "#12");
}

TEST(Workbooks, KeepAGaugeThatOnlyTheFormatShows) {
  EXPECT_EQ(number_format(164, R"(0" ga")").text(16), "16 ga");
  EXPECT_EQ(number_format(164, R"(0\ "µm")").text(500), "500 µm");
  EXPECT_EQ(number_format(164, R"(0" pcs")").text(16), "16");
}

TEST(Workbooks, RepeatMergedCellsAndTellOfHiddenRows) {
  const CsvTable table =
      list_with(row_with("<c><v>3</v></c>") + "<row hidden='1'><c/><c t='s'><v>1</v></c></row>",
                "<mergeCells><mergeCell ref='C4:C5'/></mergeCells>");
  EXPECT_EQ(table.length(1, "width"), 3);
  EXPECT_TRUE(says(table.warnings().at(0), "hidden rows"));
}

TEST(Workbooks, ThatAreDamagedForeignOrTooLargeAreRefused) {
  EXPECT_TRUE(says(refusal([] { table_of(workbook("", "", "").substr(0, 200)); }), "damaged"));
  EXPECT_TRUE(says(refusal([] { table_of(zipped({{"content.xml", "<a/>"}})); }), "not an .xlsx"));
  std::string rows;
  for (int i = 0; i < 200; ++i) rows += row_with("");
  EXPECT_TRUE(
      says(refusal([&] { list_with(rows, "", std::string(1 << 20, 'x')); }), "limit of 128 MB"));
}

}  // namespace
}  // namespace rasternest::read::testing

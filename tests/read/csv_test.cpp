#include "drawings.hpp"
#include "rasternest/batch.hpp"
#include "rasternest/nest.hpp"
#include "read/lists/csv_table.hpp"

namespace rasternest::read::testing {
namespace {

CsvTable list_of(const std::string& bytes) {
  return {"list.csv", bytes, {{"file", {"part"}}, {"coil_width", {}, true}, {"volume", {}, true}}};
}

TEST(Csv, ReadsListsAsSpreadsheetsSaveThem) {
  const std::string plain = "file,coil_width,volume\n\"a,b.dxf\",12.5,50000\n";
  for (const std::string& bytes :
       {plain, "\xEF\xBB\xBF" + plain, as_utf16(plain), "sep=,\r\n" + plain,
        "Part\n,,\n" + plain + ",,\n\n",
        std::string("Part;Coil Width (mm);VOLUME\r\na,b.dxf;12,5;50.000\r\n"),
        std::string("File;Coil width, cm;Volume.\na,b.dxf;1,25;50000"),
        std::string("File;Coil width（cm）;Volume\na,b.dxf;1,25;50000"),
        std::string("file\tcoil-width [cm]\tvolume\ra,b.dxf\t1.25\t50 000"),
        std::string("volume,file,coil_width_in,\n\"50,000\", \"a,b.dxf\" ,12.5 mm,\n")}) {
    const CsvTable table = list_of(bytes);
    ASSERT_EQ(table.rows(), 1U) << bytes;
    EXPECT_EQ(table.text(0, "file"), "a,b.dxf") << bytes;
    EXPECT_EQ(table.length(0, "coil_width"), 12.5) << bytes;
    EXPECT_EQ(table.count(0, "volume"), 50000) << bytes;
  }
}

TEST(Csv, RefusesPricesOfOtherAmounts) {
  const auto stock = [](const std::string& unit) {
    const ScratchFile list("priced-stock.csv", "sheet,price (" + unit + ")\n200x100,60\n");
    return refusal([&] { read_stock(list.path); });
  };
  for (const char* unit : {"$/lb", "€ per m²", "€/t", "kg"})
    EXPECT_TRUE(says(stock(unit), "one sheet"));
  for (const char* unit : {"€", "$/sheet"}) EXPECT_EQ(stock(unit), "(accepted)");
  const auto parts = [](const std::string& unit) {
    const ScratchFile list("priced-parts.csv", "file,price (" + unit + ")\ndisc:9,90\n");
    return refusal([&] { read_batch_inputs({list.path}); });
  };
  EXPECT_TRUE(says(parts("€/100 kg"), "prices to one kg"));
  EXPECT_EQ(parts("€/kg"), "(accepted)");
}

TEST(Csv, CountsLinesThroughQuotedBreaks) {
  const CsvTable table = list_of("file,note\n\"say \"\"a\"\"\",\"x\ny\"\n\nb\n");
  EXPECT_EQ(table.text(0, "file"), "say \"a\"");
  EXPECT_EQ(table.line(1), 5U);
  EXPECT_FALSE(table.length(1, "coil_width"));
  EXPECT_TRUE(says(table.warnings().at(0), "'note' is not used"));
}

TEST(Csv, SaysWhenItGuessesACodePage) {
  const CsvTable table = list_of("file\nb\xFCgel.dxf\n");
  EXPECT_EQ(table.text(0, "file"), "bügel.dxf");
  EXPECT_TRUE(says(table.warnings().at(0), "Windows-1252"));
}

TEST(Csv, RefusesWhatIsAmbiguousOrMalformed) {
  const auto fault = [](const std::string& bytes) {
    return refusal([&] { return list_of(bytes).length(0, "coil_width"); });
  };
  EXPECT_TRUE(says(fault("file;coil_width\na;1.250"),
                   "line 2, column coil_width: '1.250' could be 1.25 or 1250"));
  EXPECT_TRUE(says(fault("file,coil_width\na,12,5"), "3 cells under 2 headings"));
  EXPECT_TRUE(says(fault("file,coil_width\na,1.2.3"), "not a number"));
  EXPECT_TRUE(says(fault("file,coil_width\na,12 kg"), "not a unit"));
  EXPECT_TRUE(says(fault("file,coil_width\n\"a,12"), "never closed"));
  EXPECT_TRUE(says(fault("file,part\na,b"), "both name"));
  EXPECT_TRUE(says(fault("name\na"), "no header row"));
}

}  // namespace
}  // namespace rasternest::read::testing

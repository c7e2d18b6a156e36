#include <filesystem>

#include "tests/nest/nest_jobs.hpp"
#include "tests/report/scratch.hpp"

namespace rasternest::nesting {
namespace {

namespace fs = std::filesystem;

class NestListFiles : public testing::Test {
 protected:
  std::string write(const std::string& name, const std::string& text) {
    return files_.write(name, text);
  }

 private:
  test::Scratch files_;
};

constexpr const char* small_instance = R"({"strip_height": 40, "items": [{"demand": 3,
  "allowed_orientations": [0, 180],
  "shape": {"type": "simple_polygon", "data": [[0, 0], [9, 0], [0, 9]]}}]})";

TEST_F(NestListFiles, TakesQuantitiesAnglesAndStockFromAnInstance) {
  const std::string path = write("job.json", small_instance);
  const NestList list = read_nest_list({path});
  EXPECT_EQ(list.strip_width, 40);
  EXPECT_EQ(list.items.at(0).quantity, 3);
  EXPECT_EQ(list.items[0].angles.at(1).from, 180);

  const NestList changed =
      read_nest_list({path}, {.quantity = 2, .angles = upright, .priority = 4});
  EXPECT_EQ(changed.items.at(0).priority, 4);
  EXPECT_EQ(changed.items.at(0).quantity, 6);
  EXPECT_EQ(changed.items[0].angles.size(), 1);
}

TEST_F(NestListFiles, ReadsASpreadsheetWithFilesBesideIt) {
  const std::string wedge = write("wedge.json", R"({"outline": [[0, 0], [9, 0], [0, 9]]})");
  const std::string path = write("order.csv",
                                 "Part;Qty;Angles;Mirror;Name\n"
                                 "wedge.json;4;0,90;yes;Gusset\n"
                                 "disc:20;;;;\n"
                                 "rect:5x9;0;-15:15 22.5;no;\n");
  const NestList list = read_nest_list({path}, {.angles = upright});
  ASSERT_EQ(list.items.size(), 3);
  EXPECT_EQ(list.items[0].part.name, "Gusset");
  EXPECT_EQ(list.items[0].quantity, 4);
  EXPECT_EQ(list.items[0].angles.at(1).to, 90);
  EXPECT_TRUE(list.items[0].mirror);
  EXPECT_EQ(list.items[1].quantity, 1);
  EXPECT_EQ(list.items[1].angles.size(), 1);
  EXPECT_EQ(list.items[2].quantity, 0);
  EXPECT_EQ(list.items[2].angles.at(0).from, -15);
  EXPECT_EQ(list.items[2].angles.at(1).from, 22.5);
  EXPECT_EQ(list.sources.at(1), wedge);
}

TEST_F(NestListFiles, TakesTheNamesAndWordsThatABatchListDoes) {
  const std::string wedge = write("a:b.json", R"({"outline": [[0, 0], [9, 0], [0, 9]]})");
  const std::string path = write("order.txt", "part\tangles\tmirror\na:b.json\tAny\tOn\n");
  const NestList list = read_nest_list({path}, {.angles = upright});
  EXPECT_EQ(list.sources.at(1), wedge);
  EXPECT_EQ(list.items.at(0).angles.at(0).to, 360);
  EXPECT_TRUE(list.items[0].mirror);
}

TEST_F(NestListFiles, TakesTheHeadingsThatABatchListDoes) {
  write("wedge.json", R"({"outline": [[0, 0], [2, 0], [0, 2]]})");
  const NestList list = read_nest_list(
      {write("order.csv", "Part;File;Units;Qty (pcs);Angles (°)\nGusset;wedge.json;cm;3;90\n")});
  EXPECT_EQ(list.items.at(0).part.name, "Gusset");
  EXPECT_EQ(area(list.items[0].part), 200);
  expect_refusal(ErrorKind::bad_input, "the column angles is in 'rad'", [&] {
    read_nest_list({write("order.csv", "Part;File;Angles (rad)\nA;wedge.json;1.57\n")});
  });
}

TEST_F(NestListFiles, PassesOverTheOtherColumnsOfABillOfMaterials) {
  const NestList list =
      read_nest_list({write("bom.csv", "Part,Qty,Unit,Source\ndisc:9,4,pcs,Make\n")});
  EXPECT_EQ(list.items.at(0).quantity, 4);
  EXPECT_EQ(list.warnings.size(), 2);
}

TEST_F(NestListFiles, SaysWhatItLeavesOutOfAFolder) {
  const fs::path folder =
      fs::path(write("wedge.json", R"({"outline": [[0, 0], [9, 0], [0, 9]]})")).parent_path();
  write("cover.DWG", "AC1032");
  write("notes.pdf", "%PDF");
  fs::create_directory_symlink(folder, folder / "library");
  const NestList list = read_nest_list({folder});
  EXPECT_EQ(list.items.size(), 1);
  ASSERT_EQ(list.warnings.size(), 2);
  EXPECT_NE(list.warnings[0].find("library; a link"), std::string::npos);
  EXPECT_NE(list.warnings[1].find("cover.DWG; export"), std::string::npos);
}

TEST_F(NestListFiles, NamesTheCellThatIsWrong) {
  const auto refused = [&](const std::string& row, const std::string& words) {
    const std::string path = write("order.csv", "part;quantity;angles;mirror\n" + row + "\n");
    expect_refusal(ErrorKind::bad_input, words, [&] { read_nest_list({path}); });
  };
  refused("missing.dxf;1;;", "line 2, column part");
  refused(";1;;", "line 2, column part");
  refused("disc:5;1.5;;", "line 2, column quantity");
  refused("disc:5;1;sideways;", "line 2, column angles");
  refused("disc:5;1;90,0;", "line 2, column angles: the comma in '90,0' is ambiguous");
  refused("disc:5;1;;perhaps", "line 2, column mirror");
}

}  // namespace
}  // namespace rasternest::nesting

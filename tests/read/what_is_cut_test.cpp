#include "drawings.hpp"

namespace rasternest::read::testing {
namespace {

const std::string outline = rectangle({}, {100, 60});
const std::string stroked_outline = "<rect width='80' height='60' fill='none' stroke='red'/>";
const std::string stroked_ring = "<circle cx='20' cy='20' r='5' fill='none' stroke='red'/>";

std::size_t holes_in(const std::string& bytes, const ReadOptions& options = {}) {
  return only_part(bytes, options).holes.size();
}

TEST(LayerNames, SayWhatIsNotCutInAnyCaseAndScript) {
  for (const char* layer : {"NO_CUT", "DO~NOT~CUT", "Don't~cut", "NoCut", "non-cutting",
                            "ГРАВИРОВКА", "ΧΑΡΑΞΗ", "Χάραξη", "ＥＮＧＲＡＶＥ", "НЕ~РЕЗАТЬ"}) {
    const Part part = only_part(dxf(outline + circle({30, 30}, 5, std::string("8 ") + layer)));
    EXPECT_EQ(part.holes.size(), 0U) << layer;
    EXPECT_EQ(part.marks.size(), 1U) << layer;
  }
  EXPECT_EQ(holes_in(dxf(outline + circle({30, 30}, 5, "8 Part~No.~5~cut"))), 1U);
  EXPECT_EQ(holes_in(dxf(outline + circle({30, 30}, 5, "8 ДЕТАЛЬ")), {.skip_layers = {"деталь"}}),
            0U);
  EXPECT_TRUE(says(refusal_of(dxf(circle({}, 30, "8 NO_CUT"))), "no closed outline"));
}

TEST(LayerNames, ReachIntoTheGroupsAndClonesWithinALayer) {
  const std::string logo = "<defs><g id='logo'>" + stroked_ring + "</g></defs>" + stroked_outline;
  for (const std::string& inner : {"<g inkscape:label='outline'>" + stroked_ring + "</g>",
                                   std::string("<use href='#logo'/>")}) {
    const Part part = only_part(svg(logo + "<g id='Engrave'>" + inner + "</g>"));
    ASSERT_EQ(part.marks.size(), 1U) << inner;
    EXPECT_EQ(part.marks[0].layer, "Engrave");
    const std::string plain = svg(logo + "<g id='Extra'>" + inner + "</g>");
    EXPECT_EQ(holes_in(plain), 1U);
    EXPECT_EQ(holes_in(plain, {.skip_layers = {"extra"}}), 0U);
  }
  const std::string name(200, 'w');
  EXPECT_EQ(holes_in(svg("<g id='" + name + "'>" + stroked_outline + "</g>" + stroked_ring),
                     {.layers = {name}}),
            0U);
}

TEST(LayerNames, CountAsTheIdOfAGroupUnlessInkscapeMadeItUp) {
  const auto with_id = [](const std::string& id) {
    return svg("<g inkscape:label='Layer 1'>" + stroked_outline + "<g id='" + id + "'>" +
               stroked_ring + "</g></g>");
  };
  for (const char* id : {"engrave", "no-cut"}) EXPECT_EQ(holes_in(with_id(id)), 0U) << id;
  for (const char* id : {"text12", "text12-3", "window"})
    EXPECT_EQ(holes_in(with_id(id)), 1U) << id;
}

TEST(WhatIsNotRead, IsNeverPassedOverInSilence) {
  const std::string linked = dxf(rectangle({}, {100, 60}, "8 CUT") + tags("0 INSERT 2 Gone"));
  EXPECT_TRUE(says(remarks(parsed(linked, {.layers = {"CUT"}})), "warning: not read: 1 missing"));
  EXPECT_TRUE(
      says(remarks(parsed(dxf(outline + tags("0 MPOLYGON")))), "warning: not read: 1 MPOLYGON"));
  const std::string round = "<text><textPath href='#p'>A</textPath></text>";
  EXPECT_TRUE(says(remarks(parsed(svg(stroked_outline + round))), "1 text along a path"));
}

TEST(Colours, AreThoseThatAreSeen) {
  const std::string before =
      section("TABLES", tags("0 LAYER 2 A 62 1 0 LAYER 2 B 62 3 420 16711680")) +
      section("BLOCKS", block("K", circle({}, 5, "62 0")));
  for (const std::string& red :
       {circle({30, 30}, 5, "8 A"), circle({30, 30}, 5, "8 B 62 256"),
        circle({30, 30}, 5, "62 5 420 16711680"), tags("0 INSERT 2 K 62 1 10 30 20 30")}) {
    for (const char* name : {"color1", "red", "#F00", "rgb(100% 0% 0%)", "hsl(360,100%,50%)"})
      EXPECT_EQ(holes_in(dxf(outline + red, before), {.skip_layers = {name}}), 0U) << name << red;
    EXPECT_EQ(holes_in(dxf(outline + red, before), {.skip_layers = {"color5"}}), 1U);
  }
  const std::string named =
      dxf(outline + circle({30, 30}, 5, "8 Blue") + circle({60, 30}, 5, "62 5"));
  EXPECT_EQ(holes_in(named, {.skip_layers = {"Blue"}}), 1U);
  const std::string unwanted = circle({30, 30}, 5, "8 Ice") + circle({60, 30}, 5, "8 NO_CUT");
  EXPECT_EQ(holes_in(dxf(outline + unwanted, section("TABLES", tags("0 LAYER 2 Ice 70 1"))),
                     {.layers = {"black"}}),
            0U);
}

TEST(Colours, OtherThanThoseNamedStayAsMarks) {
  const Part part = only_part(
      svg(stroked_outline + "<circle cx='40' cy='30' r='9' color='Blue' stroke='currentColor'/>"),
      {.layers = {"#f00"}});
  ASSERT_EQ(part.marks.size(), 1U);
  EXPECT_EQ(part.marks[0].style, (LineStyle{"#0000ff", "CONTINUOUS"}));
}

TEST(Fills, BesideCutLinesAreEngravingUnlessTheyLookLikeHoles) {
  const Drawing engraved = parsed(svg(stroked_outline + "<path d='M30 20h20l-9 20z'/>"));
  EXPECT_EQ(engraved.parts.at(0).marks.size(), 1U);
  EXPECT_TRUE(engraved.warnings.empty());
  const std::string dot = "<circle cx='20' cy='20' r='5' fill=";
  EXPECT_TRUE(says(remarks(parsed(svg(stroked_outline + dot + "'blue'/>"))), "if it is a hole"));
  EXPECT_EQ(holes_in(svg(stroked_outline + dot + "'white'/>")), 1U);
  EXPECT_EQ(holes_in(svg("<rect width='80' height='60' fill='grey'/>" + stroked_ring)), 1U);
  EXPECT_TRUE(only_part(svg("<rect width='80' height='60'/>" + stroked_outline)).marks.empty());
}

TEST(Fills, ThatCoverThePageArePlatesOrBackgrounds) {
  const std::string page = "<rect width='100%' height='100%' fill='#888'/>";
  EXPECT_NEAR(net_area(only_part(svg(page + "<circle cx='50' cy='50' r='40' fill='#fff'/>"))),
              10000 - 1600 * pi, 1e-6);
  EXPECT_NEAR(area(only_part(svg(page + "<g transform='translate(5 5)'>" + stroked_outline +
                                 stroked_ring + "</g>"))),
              4800, 1e-6);
}

TEST(Blocks, OnASkippedLayerAreSkippedWhole) {
  const Drawing drawing = parsed(dxf(outline + tags("0 INSERT 8 Extra 2 B 10 30 20 30"),
                                     section("BLOCKS", block("B", circle({}, 5, "8 Inner")))),
                                 {.skip_layers = {"Extra"}});
  EXPECT_TRUE(drawing.parts.at(0).holes.empty());
  EXPECT_EQ(remarks(drawing), "");
}

TEST(Blocks, AreClippedWhereXclipClipsThem) {
  const auto clipped = [](const std::string& boundary) {
    // It was clipped while it stood at (500, 0), and has been moved since.
    const std::string matrix = " 40 1 40 0 40 0 40 -500 40 0 40 1 40 0 40 0 40 0 40 0 40 1 40 0";
    return parsed(dxf(
        tags("0 INSERT 102 {ACAD_XDICTIONARY 360 A1 102 } 2 B 10 7 20 0"),
        section("BLOCKS", block("B", outline + circle({200, 0}, 30))) +
            section(
                "OBJECTS",
                tags("0 DICTIONARY 5 A1 3 ACAD_FILTER 360 A2 0 DICTIONARY 5 A2 3 SPATIAL 360 A3 "
                     "0 SPATIAL_FILTER 5 A3 " +
                     boundary + matrix + matrix))));
  };
  const Drawing one = clipped("10 500 20 0 10 610 20 70 71 1");
  ASSERT_EQ(one.parts.size(), 1U);
  EXPECT_TRUE(fills_box(one.parts[0], {7, 0}, {107, 60}));
  EXPECT_EQ(clipped("10 500 20 0 10 610 20 70 71 0").parts.size(), 2U);
  EXPECT_TRUE(says(remarks(clipped("10 490 20 -50 10 700 20 70")), "1 curve trimmed"));
}

TEST(Hatches, ArePartsWhereNoLineShowsThem) {
  const std::string square =
      "92 2 72 0 73 1 93 4 10 0 20 0 10 100 20 0 10 100 20 60 10 0 20 60 97 0 ";
  // The upper half of a disc, run clockwise, and a quarter of an ellipse.
  const std::string half_disc =
      "92 0 93 2 72 2 10 30 20 20 40 10 50 180 51 360 73 0 72 1 10 40 20 20 11 20 21 20 97 0 ";
  const std::string quarter =
      "92 0 93 3 72 3 10 60 20 20 11 20 21 0 40 0.5 50 0 51 90 73 1 "
      "72 1 10 60 20 30 11 60 21 20 72 1 10 80 20 20 11 60 21 20 97 0 ";
  const auto hatch = [](const std::string& paths) {
    return tags("0 HATCH 10 0 20 0 70 1 " + paths + "75 0 98 1 10 5 20 5");
  };
  const Part part = only_part(dxf(hatch(square + half_disc + quarter)));
  EXPECT_NEAR(net_area(part), 6000 - 100 * pi, 0.1);
  for (const Ring& hole : part.holes) EXPECT_NEAR(geometry::bounds(hole).high.y, 30, 0.01);
  EXPECT_EQ(remarks(parsed(dxf(outline + hatch(square)))),
            "note: left out 1 area of hatching or fill\n");
  EXPECT_TRUE(says(remarks(parsed(dxf(outline + hatch(half_disc)))), "if it is a hole"));
  EXPECT_EQ(holes_in(dxf(outline + hatch(half_disc))), 0U);
  const Drawing both = parsed(dxf(circle({300, 0}, 50) + hatch(square + half_disc)));
  EXPECT_EQ(both.parts.at(1).holes.size(), 1U);
  EXPECT_TRUE(says(remarks(both), "is read as a part"));
}

TEST(Units, EveryValueOfInsunitsIsKnown) {
  for (const auto& [code, mm] : {std::pair{11, 1e-7},
                                 {15, 1e4},
                                 {18, 1.495978707e14},
                                 {21, 304.8006096},
                                 {22, 25.4000508},
                                 {24, 1609347.2187}}) {
    const std::string header = section("HEADER", tags(fmt::format("9 $INSUNITS 70 {}", code)));
    EXPECT_NEAR(area(only_part(dxf(rectangle({}, Point{50, 50} / mm), header))), 2500, 1e-4)
        << code;
  }
  EXPECT_TRUE(says(remarks(parsed(dxf(outline, section("HEADER", tags("9 $INSUNITS 70 99"))))),
                   "is no unit"));
}

TEST(Texts, AndPointsGoWithThePartThatTheyStandOn) {
  const Part part = only_part(dxf(
      outline + circle({80, 30}, 5) +
      tags("0 TEXT 8 ETCH 62 5 10 0 20 0 11 30 21 20 72 1 73 2 40 4 50 90 1 %%c8~\\U+D842\\U+DFB7 "
           "0 MTEXT 10 50 20 50 40 3 71 1 3 {\\fArial|b0;A\\P 1 1\\S1#2;} "
           "0 TEXT 10 200 20 0 40 4 1 beside 0 POINT 8 PUNCH 10 9 20 9 0 POINT 10 80 20 30")));
  ASSERT_EQ(part.texts.size(), 2U);
  EXPECT_EQ(part.texts[0].text, "Ø8 𠮷");
  EXPECT_EQ(part.texts[0].at, (Point{30, 20}));
  EXPECT_EQ(part.texts[0].anchor, (Point{0.5, 0.5}));
  EXPECT_EQ(part.texts[0].angle, 90);
  EXPECT_EQ(part.texts[0].style.colour, "color5");
  EXPECT_EQ(part.texts[1].text, "A\n11/2");
  ASSERT_EQ(part.marks.size(), 1U);
  EXPECT_EQ(part.marks[0].path, (Ring{{9, 9}}));
  const PartText line =
      only_part(svg(stroked_outline +
                    "<text font-size='10'><tspan x='9' y='30'>P <tspan>7</tspan></tspan></text>"))
          .texts.at(0);
  EXPECT_EQ(line.text, "P 7");
  EXPECT_EQ(line.at, (Point{9, 70}));
  EXPECT_EQ(line.angle, 0);
}

}  // namespace
}  // namespace rasternest::read::testing

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class OrderCommand : public CommandTest {
 protected:
  void write_odd_labels() const {
    const nlohmann::json labels{
        "C:\\", "\\N", "&lt;", "<b>", "a\x01\n\tb", "\uffff", "", "a, b", std::string(20'000, 'x')};
    nlohmann::json tuples;
    for (const auto& label : labels) tuples.push_back({label, label});
    write(
        "odd.json",
        nlohmann::json{{"dimensions",
                        {{{"name", "<\"&\\N"}, {"elements", labels}}, {{"name", "2"}, {"elements", labels}}}},
                       {"tuples", tuples}}
            .dump());
  }
  [[nodiscard]] bool has_graphviz() const { return run("command -v dot").status == 0; }
};

TEST_F(OrderCommand, StoredFormatsKeepTheirFields) {
  EXPECT_EQ(output_of("polyad order cube.csv --by 2 --format json"), read("cube-order.json"));
  EXPECT_EQ(output_of("polyad order cube.csv --by 2 --format graphml"), read("cube-order.graphml"));
}

TEST_F(OrderCommand, EveryFormatHasTheSameIds) {
  const std::string order = "polyad order docs/examples/rights.csv --around user=lead --format ";
  const auto covers = nlohmann::json::parse(output_of(order + "json"))["covers"];
  ASSERT_FALSE(covers.empty());
  std::string edges;
  for (const auto& cover : covers) edges += cover[0].dump() + ' ' + cover[1].dump() + '\n';
  EXPECT_EQ(output_of(order + R"(dot | sed -nE 's/^  ([0-9]+) -> ([0-9]+);/\1 \2/p')"), edges);
  EXPECT_EQ(output_of(order + R"x(graphml | sed -nE 's/.*source="(.*)" target="(.*)".*/\1 \2/p')x"), edges);
}

TEST_F(OrderCommand, XmlSpellsOutWhatItCannotHold) {
  write_odd_labels();
  const std::string graphml = output_of("polyad order odd.json --format graphml");
  for (const char* const text : {">C:\\<", ">&amp;lt;<", ">&lt;b&gt;<", R"(>a\u0001\u000a\u0009b<)",
                                 R"(>\uffff<)", R"(<desc>&lt;&quot;&amp;\N</desc>)"})
    EXPECT_THAT(graphml, HasSubstr(text));
}

TEST_F(OrderCommand, GraphMlNamesItsAttributesWithDistinctTokens) {
  EXPECT_EQ(
      output_of(R"(printf 'user name,user_name,2\na,b,c\n' | polyad order - --header --format graphml |)"
                R"x(sed -nE 's/.*attr.name="(introduces[^"]*)".*/\1/p')x"),
      "introduces.1\nintroduces_user_name\nintroduces_2\n");
}

TEST_F(OrderCommand, PicturesShowLabelsAsTheyAre) {
  if (!has_graphviz()) GTEST_SKIP() << "Graphviz is not installed";
  write_odd_labels();
  for (const std::string labels : {"introduced", "full"}) {
    const std::string svg = output_of("polyad order odd.json --format svg --labels " + labels);
    for (const char* const text :
         {">C:\\<", ">\\N<", ">&amp;lt;<", ">&lt;b&gt;<", R"(>a\u0001\u000a\u0009b<)", ">“”<", ">“a, b”<",
          "xx…<", "id=\"class&#45;1\""})
      EXPECT_THAT(svg, HasSubstr(text));
  }
  EXPECT_THAT(output_of("polyad order cube.csv --min-size 9 --format svg"), HasSubstr("</svg>"));
  EXPECT_THAT(output_of("polyad order cube.csv --by 2 --labels full --max-labels 1 --format svg"),
              HasSubstr("+2 more concepts"));
}

TEST_F(OrderCommand, ANodeKeepsItsConceptsApartAndShowsTheirSizes) {
  write("grades.csv", "ann,grades,read\nann,essay,write\n");
  const std::string rows =
      "polyad order grades.csv --no-header --min-size 1 | grep class-0 | "
      R"(sed -E 's/.*label=<//; s/<.tr>/\n/g; s/<[^>]*>//g; s/&#160;/ /g' | grep of)";
  EXPECT_EQ(output_of(rows), "essay (1 of 1)write (1 of 1)\ngrades (1 of 1)read (1 of 1)\nann (1 of 1)\n");
}

TEST_F(OrderCommand, AnEmptyBoxDoesNotReadAsAFullOne) {
  const std::string top =
      output_of("polyad order docs/examples/paper.csv --dimension 1 | grep 'an empty box'");
  EXPECT_THAT(top, HasSubstr("an empty box, with no row"));
  EXPECT_THAT(top, Not(HasSubstr("a, b, c")));
}

TEST_F(OrderCommand, TheDepthCountsCoversFromTheElement) {
  const std::string chain =
      "for a in {1..9}; do seq -f $a,%g $a; done | polyad order - --no-header --count --around 1=5 ";
  EXPECT_EQ(output_of(chain), "3 2\n");
  EXPECT_EQ(output_of(chain + "--depth 3"), "7 6\n");
  EXPECT_EQ(output_of(chain + "--depth 0"), "1 0\n");
}

TEST_F(OrderCommand, ALongListIsCutButKeepsTheElementThatWasAskedFor) {
  const std::string order = "seq -f 'u%g,x' 30 | polyad order - --no-header --around 1=u25 ";
  EXPECT_THAT(output_of(order + "--max-labels 3"), testing::ContainsRegex("u1, u2, u25<.*\\+27 more"));
  EXPECT_THAT(output_of(order + "--max-labels 0"), Not(HasSubstr("more")));
}

TEST_F(OrderCommand, ALargePictureIsRefusedWithAdvice) {
  ASSERT_EQ(output_of("paste <(seq 400) <(seq 400) >many.tsv; for a in {1..45}; do for b in {1..45}; do "
                      "[ $a = $b ] || echo $a,$b; done; done >dense.csv; echo old >out.svg"),
            "");
  // This order is a tall chain, beside as many classes that each reach from its foot to its head.
  std::string tall;
  for (int k = 0; k < 100; ++k) {
    tall += fmt::format("side{0},0\nside{0},s{0}\nchain99,s{0}\n", k);
    for (int j = 0; j <= k; ++j) tall += fmt::format("chain{},{}\n", k, j);
  }
  write("tall.csv", tall);
  for (const std::string file : {"many.tsv", "dense.csv", "tall.csv"}) {
    const Finished finished = run("polyad order " + file + " --input-format tuples -o out.svg");
    EXPECT_EQ(finished.status, 2);
    EXPECT_THAT(finished.err, HasSubstr("too many to draw; keep fewer with --around"));
    EXPECT_EQ(run("polyad order " + file + " --input-format tuples -o out.dot").status, 0);
  }
  EXPECT_EQ(read("out.svg"), "old\n");
}

TEST_F(OrderCommand, AMissingOrFailingGraphvizLeavesNoFile) {
  const std::string draw =
      "mkdir -p bin; chmod -R +x bin; p=$(command -v polyad); PATH=bin $p order cube.csv -o out.svg";
  expect_message(draw, 1, "SVG needs Graphviz");
  write("bin/dot", "#!/bin/sh\necho '<svg>'; echo 'no memory' >&2; exit 1\n");
  const Finished finished = run(draw);
  EXPECT_EQ(finished.status, 1);
  EXPECT_THAT(finished.err, HasSubstr("failed with 'no memory'"));
  EXPECT_NE(run("test -e out.svg").status, 0);
}

TEST_F(OrderCommand, AnEmptyOrderIsPointedOut) {
  expect_note("polyad order cube.csv --min-size 9", "the order is empty");
}

TEST_F(OrderCommand, BadUsageNamesTheWayOut) {
  expect_refusal("polyad order cube.csv --by 4", "has no dimension '4'");
  expect_refusal("polyad order cube.csv --of all", "introducers or concepts");
  expect_refusal("polyad order cube.csv --labels some", "introduced or full");
  expect_refusal("polyad order cube.csv -o out.png", ".graphml, .svg");
  expect_refusal("polyad order cube.csv --of concepts --dimension 1", "for introducers only");
  expect_refusal("polyad order cube.csv --dimension 1 --around 2=1", "add --element 'row=1'");
  expect_refusal("polyad order cube.csv --depth 2", "--depth requires --around");
}

}  // namespace
}  // namespace polyad::tests

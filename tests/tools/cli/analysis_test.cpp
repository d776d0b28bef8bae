#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using testing::HasSubstr;
using testing::Not;

class Analysis : public testing::Test, protected Sandbox {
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

TEST_F(Analysis, StoredFormatsKeepTheirFields) {
  EXPECT_EQ(output_of("polyad order cube.csv --by 2 --format json"), read("cube-order.json"));
  EXPECT_EQ(output_of("polyad order cube.csv --by 2 --format graphml"), read("cube-order.graphml"));
  EXPECT_EQ(output_of("polyad reduce docs/examples/rights.csv -o /dev/null --report -"),
            read("rights-dropped.jsonl"));
}

TEST_F(Analysis, EveryFormatHasTheSameIds) {
  const std::string order = "polyad order docs/examples/rights.csv --around user=lead --format ";
  const auto covers = nlohmann::json::parse(output_of(order + "json"))["covers"];
  ASSERT_FALSE(covers.empty());
  std::string edges;
  for (const auto& cover : covers) edges += cover[0].dump() + ' ' + cover[1].dump() + '\n';
  EXPECT_EQ(output_of(order + R"(dot | sed -nE 's/^  ([0-9]+) -> ([0-9]+);/\1 \2/p')"), edges);
  EXPECT_EQ(output_of(order + R"x(graphml | sed -nE 's/.*source="(.*)" target="(.*)".*/\1 \2/p')x"), edges);
}

TEST_F(Analysis, XmlSpellsOutWhatItCannotHold) {
  write_odd_labels();
  const std::string graphml = output_of("polyad order odd.json --format graphml");
  for (const char* const text : {">C:\\<", ">&amp;lt;<", ">&lt;b&gt;<", R"(>a\u0001\u000a\u0009b<)",
                                 R"(>\uffff<)", R"(<desc>&lt;&quot;&amp;\N</desc>)"})
    EXPECT_THAT(graphml, HasSubstr(text));
}

TEST_F(Analysis, GraphMlNamesItsAttributesWithDistinctTokens) {
  EXPECT_EQ(
      output_of(R"(printf 'user name,user_name,2\na,b,c\n' | polyad order - --header --format graphml |)"
                R"x(sed -nE 's/.*attr.name="(introduces[^"]*)".*/\1/p')x"),
      "introduces.1\nintroduces_user_name\nintroduces_2\n");
}

TEST_F(Analysis, PicturesShowLabelsAsTheyAre) {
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

TEST_F(Analysis, ANodeKeepsItsConceptsApartAndShowsTheirSizes) {
  write("grades.csv", "ann,grades,read\nann,essay,write\n");
  const std::string rows =
      "polyad order grades.csv --no-header --min-size 1 | grep class-0 | "
      R"(sed -E 's/.*label=<//; s/<.tr>/\n/g; s/<[^>]*>//g; s/&#160;/ /g' | grep of)";
  EXPECT_EQ(output_of(rows), "essay (1 of 1)write (1 of 1)\ngrades (1 of 1)read (1 of 1)\nann (1 of 1)\n");
}

TEST_F(Analysis, AnEmptyBoxDoesNotReadAsAFullOne) {
  const std::string top =
      output_of("polyad order docs/examples/paper.csv --dimension 1 | grep 'an empty box'");
  EXPECT_THAT(top, HasSubstr("an empty box, with no row"));
  EXPECT_THAT(top, Not(HasSubstr("a, b, c")));
}

TEST_F(Analysis, TheDepthCountsCoversFromTheElement) {
  const std::string chain =
      "for a in {1..9}; do seq -f $a,%g $a; done | polyad order - --no-header --count --around 1=5 ";
  EXPECT_EQ(output_of(chain), "3 2\n");
  EXPECT_EQ(output_of(chain + "--depth 3"), "7 6\n");
  EXPECT_EQ(output_of(chain + "--depth 0"), "1 0\n");
}

TEST_F(Analysis, AnOrderThatRunsOutOfTimeWritesNothing) {
  const Finished finished = run(
      "polyad generate uniform --shape 500,500 | polyad order - --of concepts --time-limit 50ms -o out.dot");
  EXPECT_EQ(finished.status, 3);
  EXPECT_THAT(finished.err, HasSubstr("stopped by --time-limit"));
  EXPECT_EQ(run("ls out.dot*").out, "");
}

TEST_F(Analysis, APageIsTheSameOnAnyNumberOfThreads) {
  EXPECT_EQ(
      output_of("for threads in 1 4; do polyad explore docs/examples/rights.csv --threads $threads | cksum; "
                "done | uniq | wc -l"),
      "1\n");
}

TEST_F(Analysis, APageOfTooManyConceptsIsRefusedBeforeTheyAreAllFound) {
  write("page.html", "old");
  const std::string explore =
      "polyad generate uniform --shape 500,500 | polyad explore - --of concepts -o page.html";
  const Finished finished = run(explore);
  EXPECT_EQ(finished.status, 2);
  EXPECT_THAT(finished.err, HasSubstr("keep fewer with --min-size, --min-area, --containing"));
  EXPECT_EQ(read("page.html"), "old");
}

TEST_F(Analysis, APageHasNoEmptyBoxUnlessAsked) {
  EXPECT_THAT(run("polyad explore cube.csv -o page.html").err, HasSubstr("has 4 introducers"));
  EXPECT_THAT(run("polyad explore cube.csv -o page.html --min-size 0").err, HasSubstr("has 7 introducers"));
}

TEST_F(Analysis, ALongListIsCutButKeepsTheElementThatWasAskedFor) {
  const std::string order = "seq -f 'u%g,x' 30 | polyad order - --no-header --around 1=u25 ";
  EXPECT_THAT(output_of(order + "--max-labels 3"), testing::ContainsRegex("u1, u2, u25<.*\\+27 more"));
  EXPECT_THAT(output_of(order + "--max-labels 0"), Not(HasSubstr("more")));
}

TEST_F(Analysis, ALargePictureIsRefusedWithAdvice) {
  ASSERT_EQ(output_of("paste <(seq 400) <(seq 400) >many.tsv; for a in {1..45}; do for b in {1..45}; do "
                      "[ $a = $b ] || echo $a,$b; done; done >dense.csv; echo old >out.svg"),
            "");
  // A tall chain, and as many classes that each reach from its foot to its head.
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

TEST_F(Analysis, AMissingOrFailingGraphvizLeavesNoFile) {
  const std::string draw =
      "mkdir -p bin; chmod -R +x bin; p=$(command -v polyad); PATH=bin $p order cube.csv -o out.svg";
  EXPECT_THAT(run(draw).err, HasSubstr("SVG needs Graphviz"));
  write("bin/dot", "#!/bin/sh\necho '<svg>'; echo 'no memory' >&2; exit 1\n");
  const Finished finished = run(draw);
  EXPECT_EQ(finished.status, 1);
  EXPECT_THAT(finished.err, HasSubstr("failed with 'no memory'"));
  EXPECT_NE(run("test -e out.svg").status, 0);
}

TEST_F(Analysis, ASelectionThatIsForgottenOrLeavesNothingIsPointedOut) {
  EXPECT_THAT(
      run("polyad introducers cube.csv --min-size 1 --format jsonl | polyad verify cube.csv - --complete")
          .err,
      HasSubstr("no record has a fault, but the file lacks"));
  EXPECT_THAT(run("polyad order cube.csv --min-size 9").err, HasSubstr("the order is empty"));
}

TEST_F(Analysis, BadUsageNamesTheWayOut) {
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"order cube.csv --by 4", "has no dimension '4'"},
           {"order cube.csv --of all", "introducers or concepts"},
           {"order cube.csv --labels some", "introduced or full"},
           {"order cube.csv -o out.png", ".graphml, .svg"},
           {"order cube.csv --of concepts --dimension 1", "for introducers only"},
           {"order cube.csv --dimension 1 --around 2=1", "add --element '2=1'"},
           {"order cube.csv --depth 2", "name one with --around"},
           {"explore cube.csv -o out.svg", ".html"},
           {"slice cube.csv", "--element is required"},
           {"slice docs/examples/paper-2d.csv --element 1=1", "a context needs two"},
           {"reduce cube.csv --report cube.csv", "is the input"}}) {
    const Finished finished = run("polyad " + arguments);
    EXPECT_EQ(finished.status, 2) << arguments;
    EXPECT_THAT(finished.err, HasSubstr(message));
  }
}

TEST_F(Analysis, ReduceSaysWhatEachElementIsTheIntersectionOf) {
  write("c.csv", "a,x\nb,y\nc,x\nc,y\nd,y\nd,z\ne,y\ne,z\nf,x\nf,y\nf,z\n");
  const std::string said = run("polyad reduce c.csv --no-header").err;
  EXPECT_THAT(said, HasSubstr("'b' of dimension '1': the intersection of 'c', 'd'"));
  EXPECT_THAT(said, HasSubstr("'e' of dimension '1': the same as 'd'"));
  EXPECT_THAT(said, HasSubstr("'f' of dimension '1': related to everything"));
}

}  // namespace
}  // namespace polyad::tests

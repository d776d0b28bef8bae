#include <random>

#include <fmt/format.h>

#include "tests/core/read/tuples_in.hpp"
#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Headers, AreFoundWhereTheyAreUnlikeTheRowsBelow) {
  for (const char* const text :
       {"wer,was\nann,1\nbob,2\n", "user,tag\nann,red\n", "userId,Group Name\nann,red\nbob,blue\n",
        "wer,was\nu1,p1\nu2,p2\nu3,p3\n", "Wer,Was\nann,red\nbob,blue\ncy,grey\n",
        "0,1\nann,red\nbob,red\ncy,red\n", "wer,was\na,x\nb,x\nc,x\nd,x\ne,x\nf,x\ng,x\nh,x\ni,x\nj,x\n"})
    EXPECT_EQ(tuples_in(text), tuples_in(text, {.header = true})) << text;
}

TEST(Headers, AreNotFoundWhereTheFirstRowIsLikeTheOthers) {
  for (const char* const text :
       {"ann,1\nbob,2\n", "ann,red\nann,blue\n", "u1,t1\nu2,t2\nu2,t2\n", "ann,red\nann,red\nbob,blue\n",
        "ann,red\n", "ann,bob\nbob,cy\n", "person1,term1\nperson1,term2\n", "a@b.org,red\nc@d.org,blue\n",
        "0 1\n1 2\n2 3\n3 4\n"})
    EXPECT_EQ(tuples_in(text), tuples_in(text, {.header = false})) << text;
}

TEST(Headers, AreAskedForWhereTheSignsAreMixedOrMissing) {
  for (const char* const text : {"wer,was\nann,red\nbob,blue\n", "word,doc\nthe,1\nword,2\n",
                                 "name,type\nid,int\nname,text\ncity,text\n", "land,2019\nFR,low\nDE,high\n",
                                 "state,2022\nohio,1.5\nutah,2.5\n", "0,1\n17,8\n9,8\n17,6\n",
                                 "land,2019,2020\nFR,1.5,2\nDE,7,3\nIT,4,8\n"})
    EXPECT_THAT(refusal(text, "f"), offers("f:1", {"header=true", "header=false"})) << text;
}

// Each list has words of its own, and comes once with a header and once without.
TEST(Headers, OfRandomListsAreSeldomAskedForAndHardlyEverMisread) {
  std::mt19937 random(3);
  const auto word = [](std::size_t seed) {
    std::minstd_rand letters(seed + 1);
    std::string text(5, ' ');
    letters.discard(3);
    for (char& c : text) c = static_cast<char>('a' + (letters() % 26));
    return text;
  };
  std::size_t asked = 0;
  std::size_t misread = 0;
  for (std::size_t round = 0; round < 300; ++round) {
    const std::size_t rows = 20 + (random() % 200);
    const std::size_t side = 3 + (random() % 30);
    std::string text;
    for (std::size_t k = 0; k < rows; ++k)
      text += fmt::format("{},{}\n", word((1000 * round) + (random() % side)),
                          word((1000 * round) + 500 + (random() % 8)));
    for (const bool has_header : {false, true}) {
      const std::string file = (has_header ? "wer,was\n" : "") + text;
      const bool is_refused = refusal(file, "f") != "accepted";
      asked += is_refused;
      misread += !is_refused && tuples_in(file) != tuples_in(text, {.header = false});
    }
  }
  EXPECT_LT(asked, 30);
  EXPECT_EQ(misread, 0);
}

TEST(Headers, ThatComeAgainAreSkipped) {
  for (const char* const again :
       {"user,film\n", "\uFEFFuser,film\n", "\"user\", film\n", "#TYPE Film\nuser,film\n"})
    EXPECT_THAT(tuples_in(fmt::format("user,film\nann,1\n{}bob,2\n", again)), ElementsAre("ann/1", "bob/2"));
  EXPECT_THAT(tuples_in("0,1\n2,3\n0,1\n", {.header = true}), ElementsAre("0/1", "2/3"));
}

TEST(Headers, ASecondHeaderIsNoTuple) {
  EXPECT_THAT(refusal("Sales,March\nuser,items\nann,1\nbob,2\n", "f"),
              offers("f:2", {"skip_lines=1 header=true", "header=true"}));
}

TEST(Headers, ARuleBelowTheFirstRowAloneMakesItAHeader) {
  EXPECT_THAT(names_of(parse_context("|who|what|\n|---|---|\n|ann|tea|\n|bob|jam|\n", "list.md")),
              ElementsAre("who", "what"));
  EXPECT_THAT(tuples_of(parse_context("Likes\n\n|x|y|\n|---|---|\n|ann|tea|\n|bob|jam|\n", "list.md")),
              ElementsAre("ann/tea", "bob/jam"));
  EXPECT_THAT(tuples_of(parse_context("|a|1|\n+---+\n|b|2|\n+---+\n|c|3|\n", "grid.txt")),
              testing::SizeIs(3));
}

}  // namespace
}  // namespace polyad::tests

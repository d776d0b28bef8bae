// Each test pastes the advice of a message into a shell, and compares what is read then.
#include <set>
#include <sstream>

#include <fmt/ranges.h>
#include <fnmatch.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "tests/support/reading.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

class Advice : public testing::Test, protected Sandbox {
 protected:
  /// The options after each "pass" in the warnings and the error, up to the end of its clause.
  [[nodiscard]] std::vector<std::string> advice_on(const std::string& arguments) const {
    std::vector<std::string> pieces;
    const std::string messages = run("polyad info -q " + arguments).err;
    for (std::size_t at = 0; (at = messages.find("pass --", at)) != std::string::npos;) {
      at += 5;
      const std::size_t end = std::min({messages.find("; ", at), messages.find(" to ", at),
                                        messages.find(" or ", at), messages.find('\n', at)});
      pieces.push_back(messages.substr(at, end - at));
    }
    return pieces;
  }

  /// Gives the tuples that are read, as in "ann/pen bob/ink", or else the warning or the error.
  [[nodiscard]] std::string tuples_in(const std::string& arguments) const {
    const Finished finished = run("polyad convert -q " + arguments);
    if (!finished.err.empty()) return finished.err;
    const auto context = nlohmann::json::parse(finished.out);
    std::vector<std::string> tuples;
    for (const Strings tuple : context["tuples"]) tuples.push_back(fmt::format("{}", fmt::join(tuple, "/")));
    return fmt::format("{}", fmt::join(tuples, " "));
  }

  void expect_way_out(const std::string& text, const std::string& expected, const std::string& given = "",
                      std::size_t piece = 0) const {
    write("f.txt", text);
    const auto pieces = advice_on("f.txt " + given);
    ASSERT_GT(pieces.size(), piece) << text;
    const bool replaces =
        pieces[piece].find("--input-format") != std::string::npos && given.starts_with("--input-format");
    EXPECT_EQ(tuples_in(fmt::format("f.txt {} {}", replaces ? "" : given, pieces[piece])), expected)
        << text << pieces[piece];
  }
};

// Each file is read with the options in its answer's `given`. It must then be read rightly, or be refused
// with the option in `asks`, which leads to the right reading.
TEST_F(Advice, OrTheRightReadingComesByDefault) {
  std::istringstream answers(read("defaults/answers.jsonl"));
  std::size_t files = 0;
  for (std::string line; std::getline(answers, line); ++files) {
    SCOPED_TRACE(line);
    const auto answer = nlohmann::json::parse(line);
    std::string arguments =
        fmt::format("defaults/{} {} ", answer.value("file", ""), answer.value("given", ""));
    const Finished unaided = run("polyad info " + arguments);
    if (answer.contains("refused")) {
      EXPECT_EQ(unaided.status, 2);
      EXPECT_THAT(unaided.err, testing::HasSubstr(answer["refused"]));
      continue;
    }
    if (unaided.status != 0) {
      const std::string asks = answer.value("asks", "nothing");
      EXPECT_THAT(unaided.err, testing::HasSubstr(asks.substr(0, asks.find(' '))));
      arguments += asks;
    }
    const auto context = nlohmann::json::parse(run("polyad convert " + arguments).out);
    std::set<std::string> tuples;
    for (const Strings tuple : context["tuples"]) tuples.insert(fmt::format("{}", fmt::join(tuple, ",")));
    std::istringstream expected(answer.value("tuples", ""));
    std::vector<std::size_t> shape;
    for (const auto& dimension : context["dimensions"]) shape.push_back(dimension["elements"].size());
    if (answer.contains("tuples")) {
      EXPECT_EQ(tuples, std::set(std::istream_iterator<std::string>(expected), {}));
    } else {
      EXPECT_EQ(
          fnmatch(answer.value("shape", "").c_str(), fmt::format("{}", fmt::join(shape, "x")).c_str(), 0), 0);
    }
  }
  EXPECT_GT(files, 30);
}

TEST_F(Advice, LeadsToTheRightReadingOfEachSample) {
  std::istringstream answers(read("tables/answers.tsv"));
  std::size_t files = 0;
  for (std::string line; std::getline(answers, line); ++files) {
    if (files == 0) continue;
    std::istringstream cells(line);
    std::array<std::string, 5> answer;
    for (std::string& cell : answer) std::getline(cells, cell, '\t');
    const auto& [name, options, shape, tuples, introducers] = answer;
    const std::string file = "tables/" + name;
    const Strings pieces = advice_on(file);
    EXPECT_TRUE(pieces.empty() || !options.empty()) << name;
    const std::string advised = fmt::format("{} {}", file, pieces.empty() ? "" : pieces.front());
    const auto info = nlohmann::json::parse(output_of("polyad info --format json " + advised));
    EXPECT_EQ(
        fmt::format("{} {}", fmt::join(info["shape"].get<std::vector<int>>(), "x"), info["tuples"].dump()),
        fmt::format("{} {}", shape, tuples))
        << advised;
    EXPECT_EQ(output_of("polyad introducers --count " + advised), introducers + "\n") << advised;
    EXPECT_EQ(tuples_in(advised), tuples_in(fmt::format("{} {}", file, options))) << advised;
  }
  EXPECT_GT(files, 20);
}

TEST_F(Advice, OnBasketsNeverLeavesRowsOut) {
  expect_way_out("whole milk,rye,\nrye,,\nrye,jam,whole milk\n",
                 "1/rye 1/whole milk 2/rye 3/jam 3/rye 3/whole milk");
  expect_way_out("3 1 2\n2 1\n\n5 4 1\n", "1/1 1/2 1/3 2/1 2/2 4/1 4/4 4/5");
  expect_way_out("3,1,2\n2\n1,3\n", "1/1 1/2 1/3 2/2 3/1 3/3");
  expect_way_out("u1 a b\nu2\nu3 b\n", "u1/a u1/b u3/b");
  expect_way_out("ann a b\nbob\ncy b\n", "ann/a ann/b cy/b", "", 1);
  expect_way_out("a b\nb\n", "1/a 1/b 2/b", "--input-format fimi");
  EXPECT_THAT(advice_on("tables/baskets-ragged.csv"), testing::ElementsAre("--input-format baskets"));
}

TEST_F(Advice, OnBasketsSeesThroughTheWayTheyWereSaved) {
  const std::string expected = "1/jam 1/rye 2/jam 2/rye 2/tea 3/tea 4/rye 4/tea";
  for (const char* const text :
       {",0,1,2\n1,rye,jam,\n2,jam,tea,rye\n3,tea,,\n4,tea,rye,\n",
        "Items,Item 1,Item 2,Item 3\n2,rye,jam,\n3,jam,tea,rye\n1,tea,,\n2,tea,rye,\n",
        "\"rye,jam\"\n\"jam,tea,rye\"\n\"tea\"\n\"tea,rye\"\n",
        "1: rye, jam\n2: jam, tea, rye\n3: tea\n4: tea, rye\n",
        R"([["rye", "jam"], ["jam", "tea", "rye"], ["tea"], ["tea", "rye"]])"})
    expect_way_out(text, expected);
  expect_way_out("rye,jam\njam,tea\ntea,rye,jam\n", "1/jam 1/rye 2/jam 2/tea 3/jam 3/rye 3/tea");
}

TEST_F(Advice, LeavesOutTheIndexOfADataFrame) {
  expect_way_out(",user,a,b\n0,ann,1,0\n1,bob,1,1\n2,cy,0,1\n", "ann/a bob/a bob/b cy/b");
  expect_way_out(",user,a,b\n0,ann,1,0\n1,bob,1,1\n2,cy,0,1\n", "ann/a bob/a bob/b cy/b", "--key user");
}

TEST_F(Advice, OnATableOfValuesGoesInNoCircle) {
  std::string head = "name";
  std::string row;
  for (char column = 'a'; column < 'r'; ++column) {
    head += fmt::format(",c{}", column);
    row += column == 'a' ? ",red" : ",?";
  }
  const std::string text = fmt::format("{0}\nann{1}\nbob{1}\ncy{1}\ndee{1}\n", head, row);
  for (const char* const given : {"", "--input-format table", "--input-format tuples", "--key name"})
    expect_way_out(text, "ann/ca=red bob/ca=red cy/ca=red dee/ca=red", given);
  expect_way_out("name,cover\ncat,fur\ncow,fur\nhen,down\n", "cat/cover=fur cow/cover=fur hen/cover=down",
                 "--scale --header");
}

TEST_F(Advice, OnCrossTablesNamesTheirKeysAndNotes) {
  expect_way_out("a,b,name\nx,,duck\n,x,carp\n", "duck/a carp/b");
  expect_way_out("id,a,b,c\n7,0,3,0\n8,2,0,0\n9,0,0,1\n", "7/b 8/a 9/c");
  expect_way_out("id,a,b,c\n7,0,3,0\n8,2,0,0\n9,0,0,1\n", "7/b 8/a 9/c", "--input-format table");
  expect_way_out("id,a,b\n1,1,0\n2,0,3\n3,4,0\n", "1/a 2/b 3/a", "--above 0");
  expect_way_out("user,item,stars\n1,10,5\n1,20,2\n2,20,4\n", "1/10 2/20", "--above 3");
  expect_way_out("user,item,stars\nann,pen,5\nann,ink,2\nbob,ink,4\n", "ann/pen bob/ink", "--above 3");
  expect_way_out("act,read,read,write\nfile,code,logs,wiki\nuser,,,\nann,1,0,0\nbob,0,0,1\n",
                 "ann/read/code bob/write/wiki");
  expect_way_out("act,,read,write\nfile,,code,code\nuser,env,,\nann,dev,1,0\nann,live,0,1\n",
                 "ann/dev/read/code ann/live/write/code");
  expect_way_out(",a,b\nann,1,0\nbob,0,1\n", "a/ann b/bob", "--columns 2,1 --header");
  expect_way_out("item,a,a,b\nright,r,w,r\nuser,,,\nann,1,0,0\nbob,0,1,1\n", "ann/a/r bob/a/w bob/b/r");
  expect_way_out("user,item,n\nann,tea,2\nbob,jam,5\n", "bob/jam", "--above 3");
  expect_way_out("0,1,2\n1,0,0\n0,1,0\n0,0,1\n", "1/0 2/1 3/2");
  expect_way_out("name,a,b\nu,-1,1\nv,1,1\nw,-1,-1\n", "u/b v/a v/b");
  expect_way_out("name,a,b,my note\nu,0,2,ok\nv,3,0,\n", "u/b v/a", "--above 0");
  expect_way_out(",read,,write,\n,code,wiki,code,wiki\nann,1,0,0,1\nbob,0,1,0,0\n",
                 "ann/read/code ann/write/wiki bob/read/wiki");
  expect_way_out("user,item,day\nann,pen,5\nann,ink,7\n", "ann/ink/7 ann/pen/5", "--input-format table");
}

TEST_F(Advice, OnListsOfTuplesMendsThem) {
  expect_way_out("1 2 {'a': 1, 'b': 2}\n2 3 {'a': 4, 'b': 5}\n", "1/2 2/3");
  expect_way_out("1 2 {}\n2 3 {'a': 4}\n3 1 {}\n", "1/2 2/3 3/1");
  expect_way_out("Source,Target,Weight\na,b,2\nb,c,1\n", "a/b b/c");
  expect_way_out("id,my tags\n1,a|b\n2,b|a\n3,a\n", "1/a 1/b 2/a 2/b 3/a");
  expect_way_out("3 4 4\n1 1 1\n1 4 1\n3 2 1\n2 2 1\n", "1/1/1 1/4/1 2/2/1 3/2/1");
  expect_way_out("1,a\n2,\"b\n3,c\n", "1/a 2/\"b 3/c");
  expect_way_out("1,a,x\n2,,x\n3,a,x\n", "1/x 2/x 3/x");
  expect_way_out("1,a\n2,A\n3,a\n", "1/a 2/a 3/a");
  expect_way_out("1;a,x\n2;b,y\n", "1/a,x 2/b,y");
}

TEST_F(Advice, NamesAnyColumnSoThatAShellTakesIt) {
  for (const std::string name : {"Bob's note", "a `b`", "2nd", "$HOME", "user"})
    expect_way_out("user," + name + ",item\nann,,pen\nbob,,pen\nann,z,ink\n", "ann/ink ann/pen bob/pen",
                   "--header");
}

TEST_F(Advice, IsNotGivenOnOrdinaryLists) {
  for (const char* const text :
       {"user;amount\nann;12,5\nbob;3,25\ncy;1.200,75\n", "ann;12,5\nann;3,25\n",
        "user,amount\nann,$12.5\nbob,$3\ncy,\"$1,200\"\n",
        "# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n",
        "author;year\nLee, Ann;2001\nWu, Lee;2002\nAnn, Wu;2001\n",
        "user,item,rating\n1,7,4.5\n1,8,3.0\n2,7,5.0\n",
        "0 11 13\n0 12 14\n1 11 12\n1 13 14\n2 11 14\n2 12 13\n3 11 13\n3 12 14\n",
        "time,user,action\n09:01,ann,in\n09:02,bob,in\n09:05,ann,out\n09:07,bob,out\n09:09,ann,in\n",
        "user,address\nann,\"1 Main St\nRome, NY\"\nbob,here\n",
        "std::vector has\nstd::vector lacks\nstd::map has\n"}) {
    write("f.txt", text);
    EXPECT_EQ(run("polyad info -q f.txt").err, "") << text;
  }
}

}  // namespace
}  // namespace polyad::tests

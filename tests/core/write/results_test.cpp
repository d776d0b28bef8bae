#include <algorithm>
#include <numeric>

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

std::string line_for(const std::vector<std::string>& labels, ResultFormat format) {
  const Context context({Dimension("1", labels), Dimension("2", {"x"})}, {});
  Concept found{.components = {{}, {}}, .introduces = {{0}, {}}};
  for (Id id = 0; id < labels.size(); ++id) found.components[0].push_back(id);
  std::string line;
  Formatter(context, format).append(found, line);
  return line;
}

TEST(Formatter, WritesEachFormat) {
  EXPECT_EQ(line_for({"α", "7"}, ResultFormat::text), "{α*, 7} × {}\n");
  EXPECT_EQ(line_for({"α", "7"}, ResultFormat::peeler), "α,7 ø\n");
  EXPECT_EQ(line_for({"α", "7"}, ResultFormat::jsonl), R"({"concept":[["α","7"],[]],"introduces":[["α"],[]]})"
                                                       "\n");
}

TEST(Formatter, MarksTheRightLabelsOfALongConcept) {
  for (const std::size_t size : {200, 300, 70'000}) {
    const Context context = generate::numbered({size, 1}, {});
    Concept found{.components = {Ids(200), {0}}, .introduces = {{0, 63, 64, 199}, {0}}};
    std::iota(found.components[0].begin(), found.components[0].end(), 0);
    std::string line;
    Formatter(context, ResultFormat::jsonl).append(found, line);
    EXPECT_EQ(nlohmann::json::parse(line)["introduces"].dump(), R"([["1","64","65","200"],["1"]])");
    line.clear();
    Formatter(context, ResultFormat::text).append(found, line);
    EXPECT_EQ(std::ranges::count(line, '*'), 5);
    EXPECT_NE(line.find("63, 64*, 65*, 66"), std::string::npos);
  }
}

TEST(Formatter, LabelsSurviveJson) {
  const std::vector<std::string> labels{"007", "null", "a\"b\\", "tab\t\n\x1b", std::string(5000, 'x'),
                                        "日本"};
  EXPECT_EQ(nlohmann::json::parse(line_for(labels, ResultFormat::jsonl))["concept"][0], labels);
}

TEST(Formatter, TextQuotesWhatLooksLikeItsPunctuation) {
  EXPECT_EQ(line_for({"a, b", "c*", "d e", "\x1b[2J"}, ResultFormat::text),
            R"({"a, b"*, "c*", d e, "\u001b[2J"} × {})"
            "\n");
}

TEST(Formatter, JsonEscapesWhatWouldSteerATerminal) {
  EXPECT_NE(line_for({"\u009b\x7f"}, ResultFormat::jsonl).find(R"("\u009b\u007f")"), std::string::npos);
}

TEST(Formatter, CsvNumbersTheConceptsAcrossBlocks) {
  const Context context = generate::uniform({14, 14, 14}, 0.7, 1);
  const ConceptList list = Miner(context).collect({.constraints = {.min_size = {1}}}).concepts;
  const Formatter formatter(context, ResultFormat::csv);
  std::string expected(formatter.header());
  for (std::size_t k = 0; k < list.size(); ++k) formatter.append(list[k], expected, k + 1);
  std::string written;
  write_concepts(list, formatter, [&](std::string_view text) { written += text; }, {.threads = 4});
  EXPECT_TRUE(written == expected);
  EXPECT_EQ(line_for({"a,b", "c"}, ResultFormat::csv), "1,1,\"a,b\",1\n1,1,c,0\n");
}

TEST(Formatter, PeelerRefusesALabelThatItCannotHold) {
  for (const char* const label : {"a b", "a,b", "ø", "a\nb"}) {
    EXPECT_THROW(line_for({label}, ResultFormat::peeler), InputError) << label;
  }
}

TEST(Digest, FollowsLabelsAndIntroductionsButNotOrder) {
  const auto digest_of = [](const std::string& text, const Query& query = {}) {
    const Context context = parse_context("B\n\n2\n2\n\n" + text, "f").context;
    return digest(context, Miner(context).collect(query).concepts);
  };
  const std::string chain = "a\nb\nx\ny\nXX\nX.\n";
  EXPECT_EQ(digest_of(chain), digest_of("b\na\ny\nx\n.X\nXX\n"));
  EXPECT_NE(digest_of(chain), digest_of("a\nc\nx\ny\nXX\nX.\n"));
  EXPECT_NE(digest_of(chain), digest_of(chain, {.dimensions = {0}}));
}

}  // namespace
}  // namespace polyad::tests

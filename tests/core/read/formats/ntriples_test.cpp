#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(NTriples, ALabelIsTheTermAsWritten) {
  const Reading reading = read_context(sample("terms.nt"));
  EXPECT_THAT(names_of(reading), ElementsAre("subject", "predicate", "object"));
  EXPECT_THAT(tuples_of(reading),
              testing::UnorderedElementsAre(R"(<a:s>/<a:p>/"say \"hi\" . # \u00e9"@en-GB)",
                                            "_:b1/<a:p>/_:b.2", R"(<a:s#f>/<a:q>/"7"^^<a:int>)"));
  EXPECT_THAT(tuples_of(parse_context("<a:s> <a:p> <a:o> .", "f", {.columns = {"object", "subject"}})),
              ElementsAre("<a:o>/<a:s>"));
}

TEST(NTriples, TheSpellingsOfATermAreOneElement) {
  const auto objects = [](std::initializer_list<std::string_view> terms) {
    std::string text;
    for (const std::string_view term : terms) text.append("<a:s> <a:p> ").append(term).append(" .\n");
    const Reading reading = parse_context(text, "f.nt");
    const auto labels = reading.context.dimension(2).labels();
    EXPECT_EQ(reading.warnings.size(), labels.size() < terms.size() ? 1 : 0) << text;
    return std::vector(labels.begin(), labels.end());
  };
  EXPECT_THAT(objects({R"("\u00e9")", R"("é")", R"("\U000000E9")", R"("e\u0301")"}), ElementsAre(R"("é")"));
  EXPECT_THAT(objects({R"(<a:\u00E9>)", R"(<a:\u00e9>)"}), ElementsAre(R"(<a:\u00E9>)"));
  EXPECT_THAT(objects({R"("\u0022\\")", R"("\"\u005C")"}), ElementsAre(R"("\"\u005C")"));
  EXPECT_THAT(objects({R"("a"@EN)", R"("a"@en)"}), testing::SizeIs(1));
  EXPECT_THAT(objects({R"("a"^^<http://www.w3.org/2001/XMLSchema#string>)", R"("a")"}),
              ElementsAre(R"("a")"));
  EXPECT_THAT(objects({R"("\\u0041")", R"("A")", R"("\uD83D\uDE00")", R"("\uD83D\uDE01")"}),
              testing::SizeIs(4));
}

}  // namespace
}  // namespace polyad::tests

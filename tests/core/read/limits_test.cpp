// The limits on what a file may hold.
#include <fmt/format.h>

#include <polyad/write.hpp>

#include "tests/support/reading.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

std::string repeated(std::string_view piece, std::size_t times) {
  std::string text;
  for (std::size_t k = 0; k < times; ++k) text += piece;
  return text;
}

std::string packed(const std::string& extension, std::string_view piece, std::size_t times) {
  const Sandbox sandbox;
  OutputFile file(sandbox.folder() / ("f" + extension));
  for (std::size_t k = 0; k < times; ++k) file.write(piece);
  file.commit();
  return sandbox.read("f" + extension);
}

TEST(Limits, ALabelMayBeAsLongAsTheLimitInAnyFormat) {
  for (const auto& [form, place] : {
           std::pair("1,a\n2,{}\n", "f:2"),
           {",a,{}\nb,1,0\n", "f:1"},
           {"B\n\n1\n1\n\na\n{}\nX\n", "f:7"},
           {"1 a,b,c\n2 {}\n", "f:2"},
           {"FormalContext c\n||{}|\n", "f:2"},
           {"[Lattice]\n1\n0\n[Objects]\n{}\n[Attributes]\n[relation]\n", "f:5"},
           {R"({{"tuples": [], "dimensions": [{{"elements": []}}, {{"elements": ["{}"]}}]}})", "f:1"},
           {"<ConceptualSystem><Contexts><Context><Attributes/><Objects>\n<Object><Name>{}</Name></Object>"
            "</Objects></Context></Contexts></ConceptualSystem>",
            "f:2"},
       }) {
    const auto with_label = [text = form](std::size_t size) {
      return fmt::format(fmt::runtime(text), std::string(size, 'z'));
    };
    EXPECT_EQ(refusal(with_label(max_label_bytes), "f"), "accepted") << form;
    EXPECT_THAT(refusal(with_label(max_label_bytes + 1), "f"), names(place, "limit is 1048576")) << form;
  }
}

TEST(Limits, TooManyColumnsSuggestTheUsualCauses) {
  EXPECT_THAT(refusal(repeated(repeated("u,v,", 8) + "w\n", 2), "f"),
              offers("f", {"scale=true", "columns=1,2,3"}));
  EXPECT_THAT(refusal(R"({"dimensions": [)" + repeated("{},", 17), "f"), names("f:1", "16 dimensions"));
}

TEST(Limits, AClaimOrANestingPastTheLimitIsRefused) {
  EXPECT_THAT(refusal("[Lattice]\n100000001\n", "f"), names("f:2", "limit"));
  EXPECT_THAT(refusal("0 1 1\n100000000 1 1\n", "f.tns"), names("f.tns:2", "limit"));
  EXPECT_THAT(refusal(R"({"a":)" + repeated("[", 64), "f"), names("f:1", "64 deep"));
  EXPECT_THAT(refusal("<ConceptualSystem>" + repeated("<a>", 200'000), "f"), names("f:1", "XML"));
}

TEST(Limits, SetsAreNotExpandedPastTheLimit) {
  const std::string set = repeated("a,", 399) + "a ";
  const ReadOptions options{.format = ContextFormat::peeler};
  EXPECT_THAT(refusal(repeated(set, 16), "f", options), names("f:1", "limit"));
  EXPECT_THAT(refusal(repeated(repeated(set, 3) + '\n', 2), "f", options), names("f:2", "limit"));
}

TEST(Limits, ABombIsNotUnpacked) {
  EXPECT_THAT(refusal(packed(".zst", std::string(1U << 20U, '\n'), 100), "f"), names("f", "250 times"));
  EXPECT_THAT(refusal(packed(".gz", std::string(1U << 20U, 'a'), 5), "f"), names("f", "a label of over"));
}

TEST(Limits, ATableMayBeginFarDown) {
  EXPECT_EQ(refusal(std::string(3 * max_label_bytes, '\n') + "1,2\n", "f"), "accepted");
}

}  // namespace
}  // namespace polyad::tests

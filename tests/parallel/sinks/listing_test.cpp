#include <algorithm>
#include <set>
#include <sstream>

#include <gmock/gmock.h>

#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"
#include "tests/support/runs.hpp"

namespace polyad::tests {
namespace {

std::multiset<std::string> lines_of(const std::string& text) {
  std::multiset<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.insert(line);
  return lines;
}

TEST(Listing, AStreamHasTheSameLinesAndDigest) {
  for (const Context& context : mixed_contexts()) {
    const polyad::Run run{context, {}, {.threads = 4}, restless};
    std::string sorted;
    std::string streamed;
    const Written first = run.write({.wants_digest = true}, append_to(sorted));
    const Written second = run.write({.stream = true, .wants_digest = true}, append_to(streamed));
    EXPECT_EQ(lines_of(streamed), lines_of(sorted));
    EXPECT_EQ(first.digest, second.digest);
    EXPECT_EQ(first.digest, digest(context, run.collect().concepts));
  }
}

TEST(Listing, AStreamGivesEachConceptANumberOfItsOwn) {
  const Context context = one_huge_slice(13);
  const std::string text =
      text_of({context, {}, {.threads = 4}, restless}, {.format = ResultFormat::csv, .stream = true});
  ASSERT_TRUE(text.starts_with("concept,dimension"));
  std::set<std::size_t> numbers;
  for (const std::string& row : lines_of(text.substr(text.find('\n') + 1))) numbers.insert(std::stoul(row));
  EXPECT_EQ(numbers.size(), 8193);
  EXPECT_EQ(*numbers.rbegin(), 8193);
}

// The sparse context has concepts that several runs hold, each with a part of what they introduce.
TEST(Listing, ATightMemoryLimitChangesNoByte) {
  for (const Context& context :
       {generate::uniform({18, 18, 18}, 0.5, 1), generate::scattered({900, 70'000, 20}, 9000, 3, 2)}) {
    for (const std::size_t threads : {1, 8}) {
      const polyad::Run run{context, {}, {.threads = threads}, restless};
      std::string notes;
      const polyad::Run tight{
          context, {}, {.threads = threads, .memory_limit = 1, .note = append_to(notes)}, restless};
      EXPECT_TRUE(text_of(tight, {.format = ResultFormat::csv}) ==
                  text_of(run, {.format = ResultFormat::csv}));
      EXPECT_THAT(notes, testing::HasSubstr("`temp_dir`"));
    }
  }
}

}  // namespace
}  // namespace polyad::tests

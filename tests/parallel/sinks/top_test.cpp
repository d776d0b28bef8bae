#include <algorithm>
#include <set>
#include <sstream>

#include <gmock/gmock.h>

#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"
#include "tests/support/runs.hpp"

namespace polyad::tests {
namespace {

TEST(Top, TheTopIsTheLargestWithTiesInOrder) {
  const auto volume = [](const Concept& found) {
    std::size_t tuples = 1;
    for (const Ids& component : found.components) tuples *= component.size();
    return tuples;
  };
  for (const Context& context : mixed_contexts()) {
    Concepts all = unpacked(Miner(context).collect());
    std::ranges::stable_sort(all, std::greater(), volume);
    for (const std::size_t top : {std::size_t{1}, std::size_t{25}, all.size() + 1}) {
      const Query query{.top = top};
      const Control control{.threads = 4};
      Concepts expected = all;
      expected.resize(std::min(top, all.size()));
      EXPECT_EQ(unpacked(Miner(context).collect(query, control)), expected);
      EXPECT_EQ(Miner(context).count(query, control).results, expected.size());
    }
  }
}

// The smaller top is cut several times in memory, and the larger one goes through runs on disk.
TEST(Top, ATopKeepsWithinTheMemoryLimit) {
  const Context context = generate::uniform({25, 25, 25}, 0.5, 1);
  const std::string all = text_of({context, {.top = UINT32_MAX}, {.threads = 2}}, {});
  for (const auto& [top, limit] : {std::pair(10U, 0U), {10U, 1U}, {60'000U, 1U}}) {
    std::string notes;
    const std::string text =
        text_of({context, {.top = top}, {.threads = 8, .memory_limit = limit, .note = append_to(notes)}});
    EXPECT_EQ(std::ranges::count(text, '\n'), top);
    EXPECT_TRUE(all.starts_with(text)) << top;
    EXPECT_EQ(notes.empty(), top == 10);
  }
}

}  // namespace
}  // namespace polyad::tests

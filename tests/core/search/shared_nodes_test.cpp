#include "search/shared_nodes.hpp"

#include <atomic>
#include <vector>

#include <gtest/gtest.h>

#include "support/for_each.hpp"

namespace polyad::tests {
namespace {

TEST(SharedNodes, BuildANodeOnceForAsLongAsAThreadHoldsIt) {
  SharedNodes nodes;
  std::atomic<int> builds = 0;
  const auto node_at = [&](std::uint32_t child) {
    return nodes.get<std::uint32_t>({.slice = Element{}, .path = {child}}, [&](std::uint32_t& data) {
      ++builds;
      data = child;
    });
  };
  std::vector<std::shared_ptr<const std::uint32_t>> held(300);
  ForEach(Call({.threads = 8}))(held.size(),
                                [&](std::size_t k) { held[k] = node_at(static_cast<std::uint32_t>(k % 3)); });
  for (std::size_t k = 0; k < held.size(); ++k) ASSERT_EQ(*held[k], k % 3);
  EXPECT_EQ(builds, 3);

  held.clear();
  EXPECT_EQ(*node_at(2), 2);
  EXPECT_EQ(builds, 4);
}

}  // namespace
}  // namespace polyad::tests

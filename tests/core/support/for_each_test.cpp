#include "support/for_each.hpp"

#include <atomic>

#include <gtest/gtest.h>

namespace polyad::tests {
namespace {

TEST(ForEach, DoesEachStepOnceAndThrowsTheFirstFailure) {
  const ForEach for_each{Call({.threads = 8})};
  for (int round = 0; round < 50; ++round) {
    std::atomic<std::size_t> sum = 0;
    for_each(100, [&](std::size_t k) { for_each(3, [&](std::size_t /*inner*/) { sum += k; }); });
    EXPECT_EQ(sum, 3 * 4950);
    try {
      for_each(1000, [](std::size_t k) {
        if (k >= 37) throw std::runtime_error(std::to_string(k));
      });
      ADD_FAILURE();
    } catch (const std::runtime_error& error) {
      EXPECT_STREQ(error.what(), "37");
    }
  }
}

}  // namespace
}  // namespace polyad::tests

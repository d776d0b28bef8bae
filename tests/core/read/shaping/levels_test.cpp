#include "read/shaping/levels.hpp"

#include <array>
#include <bit>
#include <numeric>
#include <random>
#include <utility>

#include <fmt/ranges.h>
#include <gmock/gmock.h>

namespace polyad::tests {
namespace {

/// The rows of each bin, for a column whose k-th least value has `rows[k]` rows.
std::vector<std::uint64_t> bin_sizes(const Ids& rows, std::size_t bins) {
  std::vector<Level> levels(rows.size());
  for (Id k = 0; k < rows.size(); ++k) levels[k] = {k, static_cast<double>(k)};
  std::vector<std::size_t> cuts = quantiles(levels, distinct_ranks(levels), rows, bins);
  EXPECT_EQ(cuts.front(), 0);
  cuts.push_back(rows.size());
  std::vector<std::uint64_t> sizes;
  for (std::size_t k = 1; k < cuts.size(); ++k)
    sizes.push_back(std::accumulate(rows.data() + cuts[k - 1], rows.data() + cuts[k], std::uint64_t{0}));
  return sizes;
}

/// Tries every set of cuts, as the bits of a number.
std::uint64_t least_sum_of_squares(const Ids& rows, std::size_t bins) {
  std::uint64_t least = UINT64_MAX;
  for (unsigned ends = 1U << (rows.size() - 1); ends < 1U << rows.size(); ++ends) {
    if (std::cmp_not_equal(std::popcount(ends), bins)) continue;
    std::uint64_t sum = 0;
    std::uint64_t size = 0;
    for (std::size_t k = 0; k < rows.size(); ++k) {
      size += rows[k];
      if (((ends >> k) & 1U) == 0) continue;
      sum += size * size;
      size = 0;
    }
    least = std::min(least, sum);
  }
  return least;
}

TEST(Bins, AreAsManyAndAsEvenAsTiesAllow) {
  for (unsigned seed = 0; seed < 1500; ++seed) {
    std::mt19937 random(seed);
    Ids rows(3 + (random() % 10));
    const Id most = std::array<Id, 4>{2, 5, 100, 300'000'000}.at(seed % 4);
    for (Id& count : rows) count = random() % 2 == 0 ? 1 : 1 + static_cast<Id>(random() % most);
    for (std::size_t bins = 2; bins < rows.size(); ++bins) {
      const auto sizes = bin_sizes(rows, bins);
      const std::string input = fmt::format("{} in {} bins", fmt::join(rows, ","), bins);
      ASSERT_EQ(sizes.size(), bins) << input;
      ASSERT_EQ(std::inner_product(sizes.begin(), sizes.end(), sizes.begin(), std::uint64_t{0}),
                least_sum_of_squares(rows, bins))
          << input;
    }
  }
}

TEST(Bins, SpreadTheRowsThatAreLeftOver) {
  EXPECT_THAT(bin_sizes(Ids(14, 1), 4), testing::ElementsAre(3, 4, 3, 4));
}

// A table of all values by all numbers of bins would have 10^10 cells.
TEST(Bins, OfManyValuesMayBeMany) {
  Ids rows(200'001, 1);
  rows.front() = 1'000'000;
  std::vector<std::uint64_t> wanted(50'001, 4);
  wanted.front() = rows.front();
  EXPECT_TRUE(bin_sizes(rows, wanted.size()) == wanted);
}

}  // namespace
}  // namespace polyad::tests

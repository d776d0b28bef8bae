#include <algorithm>
#include <set>

#include <gtest/gtest.h>

#include <polyad/context.hpp>
#include <polyad/reduce.hpp>

#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

using Cells = std::set<Ids>;

std::vector<Cells> slices_by_definition(const Context& context, std::size_t dimension) {
  std::vector<Cells> slices(context.dimension(dimension).size());
  for (std::size_t t = 0; t < context.tuple_count(); ++t) {
    Ids cell(context.tuple(t).begin(), context.tuple(t).end());
    cell[dimension] = 0;
    slices[context.tuple(t)[dimension]].insert(cell);
  }
  return slices;
}

bool is_intersection(const Context& context, Element element, const std::vector<Cells>& slices,
                     const Ids& parts) {
  if (parts.empty()) {
    std::size_t cells = 1;
    for (std::size_t j = 0; j < context.arity(); ++j)
      cells *= j == element.dimension ? 1 : context.dimension(j).size();
    return slices[element.id].size() == cells;
  }
  Cells common = slices[parts.front()];
  for (const Id part : parts)
    std::erase_if(common, [&](const Ids& cell) { return !slices[part].contains(cell); });
  return common == slices[element.id];
}

void expect_nothing_reducible(const Context& context, std::size_t dimension) {
  const std::vector<Cells> slices = slices_by_definition(context, dimension);
  for (Id x = 0; x < slices.size(); ++x) {
    Ids above;
    for (Id y = 0; y < slices.size(); ++y) {
      if (y != x && std::ranges::includes(slices[y], slices[x])) above.push_back(y);
    }
    ASSERT_FALSE(is_intersection(context, {dimension, x}, slices, above));
  }
}

void expect_true_reasons(const Context& context, const Reduction& reduction, std::size_t dimension) {
  const std::vector<Cells> slices = slices_by_definition(context, dimension);
  const auto is_kept = [&](Id id) {
    return reduction.context.dimension(dimension).find(context.dimension(dimension).label(id)).has_value();
  };
  std::size_t dropped = 0;
  for (const auto& [first, count, parts] : reduction.dropped) {
    if (first.dimension != dimension) continue;
    ASSERT_TRUE(std::ranges::all_of(parts, is_kept));
    for (Id id = first.id; id < first.id + count; ++id, ++dropped) {
      ASSERT_FALSE(is_kept(id));
      ASSERT_TRUE(is_intersection(context, {dimension, id}, slices, parts));
    }
  }
  ASSERT_EQ(dropped + reduction.context.dimension(dimension).size(), slices.size());
}

void expect_a_reduction(const Context& context) {
  const Reduction reduction = reduce(context, {.threads = 4});
  ASSERT_EQ(count_of(reduction.context, {Target::concepts}).results,
            Miner(context).count({Target::concepts}).results);
  for (std::size_t j = 0; j < context.arity(); ++j) {
    expect_nothing_reducible(reduction.context, j);
    expect_true_reasons(context, reduction, j);
  }
}

TEST(Reduce, KeepsTheConceptsLeavesNothingReducibleAndSaysWhy) {
  Random random(1);
  for (int round = 0; round < 300; ++round) expect_a_reduction(tiny_context(random));
  expect_a_reduction(generate::uniform({600, 9}, 0.5, 1));
  expect_a_reduction(generate::uniform({2100, 8}, 0.5, 4));
  expect_a_reduction(generate::uniform({3, 400, 3}, 0.6, 2));
  expect_a_reduction(generate::scattered({500, 300}, 1200, 3, 3));
}

TEST(Reduce, RepeatedAndUnusedElementsGoInRuns) {
  const Context repeated =
      generate::where({50'000, 2}, [](auto cell) { return (cell[0] > 0) == (cell[1] > 0); });
  EXPECT_TRUE((reduce(repeated).dropped == std::vector<Reducible>{{{0, 2}, 49'998, {1}}}));

  const Context unused = generate::numbered({max_elements, 2}, {0, 0, max_elements - 1, 1});
  const Reduction reduction = reduce(unused);
  EXPECT_TRUE(
      (reduction.dropped == std::vector<Reducible>{{{0, 1}, max_elements - 2, {0, max_elements - 1}}}));
  EXPECT_EQ(reduction.context.dimension(0).label(1), "100000000");
}

TEST(Reduce, KeepsItsLimits) {
  const Context context = generate::uniform({2000, 2000}, 0.5, 1);
  EXPECT_THROW(reduce(context, {.memory_limit = 1}), MemoryExceeded);
  EXPECT_THROW(reduce(context, {.time_limit = Seconds(0)}), Stopped);
}

}  // namespace
}  // namespace polyad::tests

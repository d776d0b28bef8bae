#include <algorithm>
#include <map>

#include <gtest/gtest.h>

#include <polyad/order.hpp>

#include "tests/parallel/order/components.hpp"
#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

using Covers = std::vector<OrderEdge>;

Covers covers_by_definition(const std::vector<Ids>& sets) {
  const auto is_below = [&](Id a, Id b) { return a != b && std::ranges::includes(sets[b], sets[a]); };
  Covers covers;
  for (Id lower = 0; lower < sets.size(); ++lower) {
    Ids above;
    for (Id upper = 0; upper < sets.size(); ++upper) {
      if (is_below(lower, upper)) above.push_back(upper);
    }
    for (const Id upper : above) {
      if (std::ranges::none_of(above, [&](Id between) { return is_below(between, upper); }))
        covers.push_back({lower, upper});
    }
  }
  return covers;
}

void expect_the_definitions(const Context& context, const Result& result, std::size_t dimension) {
  const Order order = order_of(context, result.concepts, {.dimension = dimension}, {.threads = 4});
  std::map<std::pair<std::size_t, Ids>, OrderClass> by_size;
  for (std::size_t k = 0; k < result.concepts.size(); ++k) {
    const Ids component = result.concepts[k].components[dimension];
    OrderClass& members = by_size[{component.size(), component}];
    members.component = component;
    members.concepts.push_back(k);
  }
  ASSERT_TRUE(
      std::ranges::equal(order.classes, by_size, {}, {}, [](const auto& entry) { return entry.second; }));
  ASSERT_TRUE(order.covers == covers_by_definition(components_of(order)));
}

TEST(Order, TinyOrdersAreThoseOfTheDefinitions) {
  Random random(1);
  for (int round = 0; round < 150; ++round) {
    const Context context = tiny_context(random);
    const std::size_t dimension = between(random, 0, context.arity() - 1);
    expect_the_definitions(context, Miner(context).collect({Target::concepts}), dimension);
    expect_the_definitions(context, Miner(context).collect(any_selection(context, random)), dimension);
  }
}

TEST(Order, OrdersOfManyClassesAreThoseOfTheDefinitions) {
  for (const Context& context :
       {generate::scattered({1200, 500}, 3000, 2, 1), generate::uniform({300, 14}, 0.5, 2),
        generate::scattered({700, 40, 5}, 1500, 2, 3)}) {
    const Result result = Miner(context).collect();
    for (std::size_t j = 0; j < context.arity(); ++j) expect_the_definitions(context, result, j);
  }
  const Context dense = generate::uniform({6, 26, 26}, 0.5, 4);
  const Result several_blocks = Miner(dense).collect();
  ASSERT_GT(several_blocks.concepts.size(), 5000);
  expect_the_definitions(dense, several_blocks, 0);
}

TEST(Order, ChainsCrownsAndBooleanLatticesHaveTheirKnownCovers) {
  const Context stairs = generate::where({400, 400}, [](auto cell) { return cell[1] <= cell[0]; });
  EXPECT_EQ(order_of(stairs, Miner(stairs).collect().concepts).covers.size(), 399);
  const Context crown = generate::contranominal(2, 70);
  EXPECT_EQ(order_of(crown, Miner(crown).collect().concepts).covers.size(), 70 * 69);
  const Context cube = generate::contranominal(2, 13);
  EXPECT_EQ(order_of(cube, Miner(cube).collect({Target::concepts}).concepts).covers.size(), 13 << 12);
}

TEST(Order, UnusedElementsAndEmptyListsDoNoHarm) {
  constexpr Id last = max_elements - 1;
  const Context context = generate::numbered({max_elements, 2, 2}, {5, 0, 0, last, 0, 0, last, 1, 1});
  const Order order = order_of(context, Miner(context).collect({.constraints = {.min_size = {1}}}).concepts);
  EXPECT_EQ(components_of(order), (std::vector<Ids>{{last}, {5, last}}));
  EXPECT_TRUE((order.covers == Covers{{0, 1}}));
  EXPECT_TRUE(order_of(context, {}).classes.empty());
  EXPECT_THROW(order_of(context, {}, {.dimension = 3}), InputError);
}

TEST(Order, ComparisonsMakeAnNOrderedSet) {
  Random random(2);
  for (int round = 0; round < 30; ++round) {
    const Context context = tiny_context(random);
    const Concepts all = unpacked(Miner(context).collect());
    for (const Concept& a : all) {
      for (const Concept& b : all) {
        std::size_t at_most = 0;
        for (std::size_t j = 0; j < context.arity(); ++j) {
          ASSERT_EQ(std::is_lteq(compare(a, b, j)), std::ranges::includes(b.components[j], a.components[j]));
          ASSERT_EQ(std::is_gteq(compare(a, b, j)), std::ranges::includes(a.components[j], b.components[j]));
          at_most += std::is_lteq(compare(a, b, j));
        }
        // Uniqueness, and a concept that is at most another in all dimensions but one is above it in that.
        ASSERT_EQ(at_most == context.arity(), a == b);
        if (at_most + 1 != context.arity()) continue;
        for (std::size_t j = 0; j < context.arity(); ++j)
          ASSERT_NE(compare(a, b, j), std::partial_ordering::unordered);
      }
    }
  }
}

}  // namespace
}  // namespace polyad::tests

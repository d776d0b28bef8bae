#include <algorithm>
#include <set>

#include <gtest/gtest.h>

#include "tests/parallel/order/components.hpp"
#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

void expect_the_neighbourhood(const Context& context, const Result& result, std::size_t dimension,
                              Element element, std::size_t depth) {
  const Order whole = order_of(context, result.concepts, {.dimension = dimension});
  std::set<Ids> centres;
  for (const Concept& found : result.concepts) {
    if (std::ranges::binary_search(found.introduces[element.dimension], element.id))
      centres.insert(found.components[dimension]);
  }
  const auto edges_of = [](const Order& order) {
    std::set<std::pair<Ids, Ids>> edges;
    for (const auto [lower, upper] : order.covers)
      edges.emplace(order.classes[lower].component, order.classes[upper].component);
    return edges;
  };
  auto edges = edges_of(whole);
  std::set<Ids> kept = centres;
  std::set<Ids> below = centres;
  for (std::size_t step = 0; step < depth; ++step) {
    const auto [from_above, from_below] = std::pair(kept, below);
    for (const auto& [lower, upper] : edges) {
      if (from_above.contains(lower)) kept.insert(upper);
      if (from_below.contains(upper)) below.insert(lower);
    }
  }
  kept.merge(below);
  std::erase_if(edges,
                [&](const auto& edge) { return !kept.contains(edge.first) || !kept.contains(edge.second); });

  const Order part = order_of(context, result.concepts,
                              {.dimension = dimension, .around = {element}, .depth = depth}, {.threads = 4});
  const std::vector<Ids> components = components_of(part);
  ASSERT_EQ(std::set(components.begin(), components.end()), kept);
  ASSERT_EQ(edges_of(part), edges);
}

TEST(Neighbourhood, KeepsTheNeighboursAndTheirTrueCovers) {
  Random random(3);
  const auto try_any_element = [&](const Context& context, const Result& result) {
    const std::size_t j = between(random, 0, context.arity() - 1);
    if (context.dimension(j).size() == 0) return;
    const Element element{j, static_cast<Id>(between(random, 0, context.dimension(j).size() - 1))};
    expect_the_neighbourhood(context, result, between(random, 0, context.arity() - 1), element,
                             between(random, 0, 3));
  };
  for (int round = 0; round < 100; ++round) {
    const Context context = tiny_context(random);
    try_any_element(context, Miner(context).collect());
  }
  // This lattice is large enough for the covers to be found near the element alone.
  const Context context = generate::uniform({60, 20}, 0.45, 4);
  const Result lattice = Miner(context).collect({Target::concepts});
  ASSERT_GT(lattice.concepts.size(), 1000);
  for (int round = 0; round < 8; ++round) try_any_element(context, lattice);
}

}  // namespace
}  // namespace polyad::tests

// The n-ordered set: concepts, with one quasi-order for each dimension. <polyad/analyse.hpp> builds an Order.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <polyad/results.hpp>

namespace polyad {

/// The paper's quasi-order on one dimension: `less` if a's component lies strictly inside b's, `equivalent`
/// if they are equal, and `unordered` if neither holds the other.
std::partial_ordering compare(const Concept& a, const Concept& b, std::size_t dimension);

/// The concepts that are equivalent on the order's dimension. For n = 2 there is one.
struct OrderClass {
  Ids component{};
  /// Ascending positions in the order's list.
  std::vector<std::size_t> concepts{};

  friend bool operator==(const OrderClass&, const OrderClass&) = default;
};

/// Two classes, by their positions. The upper's component holds the lower's, and no other lies between.
struct OrderEdge {
  std::uint32_t lower = 0;
  std::uint32_t upper = 0;

  friend auto operator<=>(const OrderEdge&, const OrderEdge&) = default;
};

/// The quasi-order on one dimension, as a Hasse diagram.
struct Order {
  std::size_t dimension = 0;
  ConceptList concepts{};
  /// By the size of their components, and then as lists, so a class comes after all that are below it.
  std::vector<OrderClass> classes{};
  /// Sorted.
  std::vector<OrderEdge> covers{};
};

}  // namespace polyad

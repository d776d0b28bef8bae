#pragma once

#include <limits>
#include <optional>
#include <vector>

#include <polyad/query.hpp>
#include <polyad/results.hpp>

#include "context/box.hpp"

namespace polyad {

/// A unit of work: a slice, and a branch of its search tree. It is a plain value, and the tree depends on
/// the input alone, so a unit means the same work to every thread and on every machine.
struct Unit {
  /// The x of C_x, which is absent when the search is for the concepts of the whole context.
  std::optional<Element> slice;
  /// The child to take at each node, from the root down to the node where the unit begins.
  std::vector<std::uint32_t> path{};
  /// The children of that node that belong to the unit.
  std::uint32_t first_child = 0;
  std::uint32_t end_child = std::numeric_limits<std::uint32_t>::max();

  friend bool operator==(const Unit&, const Unit&) = default;
};

/// A slice as one number, in the order of dimensions and then ids. The whole context is 0.
using SliceKey = std::uint64_t;
constexpr SliceKey key_of(std::optional<Element> slice) {
  return slice ? ((slice->dimension + 1) << 32U) | slice->id : 0;
}
constexpr std::optional<Element> slice_of(SliceKey key) {
  return key != 0 ? std::optional(Element{(key >> 32U) - 1, static_cast<Id>(key)}) : std::nullopt;
}

/// The dimension that a slice fixes, as a set. It is empty for the whole context.
constexpr DimensionSet dimension_of(std::optional<Element> slice) {
  return slice ? only(slice->dimension) : 0;
}

/// What a piece of the search found and cost. `introducers` is whole only if the problem is measured.
struct Statistics : Counters {
  std::uint64_t reported = 0;
  /// Counted work, in steps of roughly 10 ns.
  std::uint64_t ticks = 0;

  Statistics& operator+=(const Statistics& other) {
    add(*this, other);
    reported += other.reported;
    ticks += other.ticks;
    return *this;
  }

  static void add(Counters& sum, const Counters& more) {
    sum.introducers += more.introducers;
    sum.slice_concepts += more.slice_concepts;
    sum.search_nodes += more.search_nodes;
    sum.extension_work += more.extension_work;
  }
};

}  // namespace polyad

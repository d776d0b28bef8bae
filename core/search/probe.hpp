// A probe does the work of one node of the search tree, and notes the nodes below it without entering them.
// Estimates and shards are built from probes.
#pragma once

#include <cstdint>
#include <vector>

namespace polyad::inline search {

/// What is known of a node before it is searched. Nodes of like features should have subtrees of like size.
struct NodeFeatures {
  enum class Kind : std::uint8_t {
    // The size counts tuples or rows.
    slice,
    lists,
    kernel,
    // The size counts choices, each of which may double the subtree.
    tall,
    window,
    boxes,
  };
  Kind kind;
  std::uint32_t size;
  /// A second measure, where one tells too little, such as the rows of a tall node.
  std::uint32_t second_size = 0;
};

struct ProbedChild {
  /// Its number among the children of the node that was probed, and how many it has. A leaf has none.
  std::uint32_t child;
  std::uint32_t children;
  NodeFeatures features;
  /// Of the subcontext that it lies in: the share of its cells that hold a tuple.
  double density;
};

struct Probe {
  /// Only every so many of the unit's children are looked at.
  std::uint32_t stride = 1;
  std::vector<ProbedChild> children{};
  /// What it took to reach the node.
  std::uint64_t replay_ticks = 0;
};

}  // namespace polyad::inline search

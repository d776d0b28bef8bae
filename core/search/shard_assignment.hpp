// What one shard searches. All shards search the same upper part of the search trees, which a sample has
// shown to hold the heavy nodes. The branches that hang from that part, and the slices outside it, are dealt
// out in turn. The results of a node all lie in its children, so no two shards report the same one.
#pragma once

#include <limits>
#include <optional>
#include <unordered_map>

#include <polyad/query.hpp>

#include "search/unit.hpp"
#include "support/hash.hpp"

namespace polyad {

class ShardAssignment {
 public:
  /// Where a node lies: the number of a node that all shards search, or else `ours` or `theirs`.
  using Place = std::uint32_t;
  /// These stand for a node in a branch that is wholly this shard's, or wholly another's.
  static constexpr Place ours = std::numeric_limits<Place>::max();
  static constexpr Place theirs = ours - 1;

  explicit ShardAssignment(Shard shard) : shard_(shard) {}

  /// These two add a node that all shards search, after its parent. A node may be added again.
  Place add_root(std::optional<Element> slice) {
    return roots_.emplace(key_of(slice), size_++).first->second;
  }

  Place add_child(Place parent, std::uint32_t child) {
    return children_.emplace(branch_key(parent, child), size_++).first->second;
  }

  /// Gives a branch to the shard with this index, out of turn. Returns false if all shards search that node.
  bool give(Place parent, std::uint32_t child, std::uint32_t shard) {
    return children_.emplace(branch_key(parent, child), shard == shard_.index ? ours : theirs).second;
  }

  /// Whether the shard has any part of the slice at this position of the plan.
  [[nodiscard]] bool searches(std::optional<Element> slice, std::size_t position) const {
    return root(slice) != ours || position % shard_.count == shard_.index;
  }

  /// The place of the root of a slice that the shard searches.
  [[nodiscard]] Place root(std::optional<Element> slice) const {
    const auto found = roots_.find(key_of(slice));
    return found != roots_.end() ? found->second : ours;
  }

  [[nodiscard]] Place child(Place parent, std::uint32_t child) const {
    if (const auto found = children_.find(branch_key(parent, child)); found != children_.end())
      return found->second;
    // Each node starts its round with another shard, or the first children would all go to the same.
    return ((mix(0, parent) >> 1U) + child) % shard_.count == shard_.index ? ours : theirs;
  }

 private:
  static std::uint64_t branch_key(Place parent, std::uint32_t child) {
    return (std::uint64_t{parent} << 32U) | child;
  }

  Shard shard_;
  Place size_ = 0;
  std::unordered_map<SliceKey, Place> roots_;
  std::unordered_map<std::uint64_t, Place> children_;
};

}  // namespace polyad

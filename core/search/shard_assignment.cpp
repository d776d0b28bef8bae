#include "search/shard_assignment.hpp"

#include "support/hash.hpp"

namespace polyad::inline search {
namespace {

std::uint64_t branch_key(ShardAssignment::Place parent, std::uint32_t child) {
  return (std::uint64_t{parent} << 32U) | child;
}

}  // namespace

ShardAssignment::Place ShardAssignment::add_root(std::optional<Element> slice) {
  return roots_.emplace(key_of(slice), size_++).first->second;
}

ShardAssignment::Place ShardAssignment::add_child(Place parent, std::uint32_t child) {
  return children_.emplace(branch_key(parent, child), size_++).first->second;
}

bool ShardAssignment::give(Place parent, std::uint32_t child, std::uint32_t shard) {
  return children_.emplace(branch_key(parent, child), shard == shard_.index ? ours : theirs).second;
}

bool ShardAssignment::searches(std::optional<Element> slice, std::size_t position) const {
  return root(slice) != ours || position % shard_.count == shard_.index;
}

ShardAssignment::Place ShardAssignment::root(std::optional<Element> slice) const {
  const auto found = roots_.find(key_of(slice));
  return found != roots_.end() ? found->second : ours;
}

ShardAssignment::Place ShardAssignment::child(Place parent, std::uint32_t child) const {
  if (const auto found = children_.find(branch_key(parent, child)); found != children_.end())
    return found->second;
  // Each node starts its round with another shard, or the first children would all go to the same.
  return ((mix(0, parent) >> 1U) + child) % shard_.count == shard_.index ? ours : theirs;
}

}  // namespace polyad::inline search

#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include <polyad/context.hpp>

#include "support/for_each.hpp"

namespace polyad {

/// The ids of tuples on their way into a context, with what keeps them alive: a vector, or a mapped file.
class TupleStore {
 public:
  TupleStore(const std::shared_ptr<const void>& owner, std::span<const Id> ids)
      : ids_(owner, ids.data()), size_(ids.size()) {}
  template <class Allocator>
  explicit TupleStore(std::vector<Id, Allocator> ids) : size_(ids.size()) {
    const auto owner = std::make_shared<const std::vector<Id, Allocator>>(std::move(ids));
    ids_ = {owner, owner->data()};
  }

  /// Tuples that are distinct and in order stay where they are. Others are sorted, in twice their memory.
  /// Throws InputError if the arity or an id is out of range.
  Context into_context(std::vector<Dimension> dimensions, const ForEach& for_each) &&;

 private:
  void sort(std::span<const Dimension> dimensions, const ForEach& for_each);
  void drop_repeats(std::size_t arity, const ForEach& for_each);

  std::shared_ptr<const Id> ids_;
  std::size_t size_;
};

}  // namespace polyad

#pragma once

#include <span>
#include <vector>

#include "context/tuple_order.hpp"
#include "support/memory.hpp"

namespace polyad::inline index {

/// The lines along one dimension: its fibres that have two tuples or more.
class Lines {
 public:
  Lines() = default;
  /// `order` has the tuples fibre by fibre, each in element order.
  Lines(const Context& context, std::size_t dimension, const TupleOrder& order, const Terminator& terminator);

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] std::span<const TupleId> tuples(std::size_t line) const { return part(tuples_, line); }
  /// Ascending, one for each of its tuples.
  [[nodiscard]] std::span<const Id> elements(std::size_t line) const { return part(elements_, line); }
  /// The first of its tuples, which tells where the line lies.
  [[nodiscard]] std::span<const Id> start(std::size_t line) const {
    return std::span(cells_).subspan(line * arity_, arity_);
  }
  /// The tuples of all lines from this one on.
  [[nodiscard]] std::span<const TupleId> tuples_from(std::size_t line) const {
    return std::span(tuples_).subspan(starts_[line]);
  }

 private:
  [[nodiscard]] std::span<const Id> part(std::span<const Id> all, std::size_t line) const {
    return all.subspan(starts_[line], starts_[line + 1] - starts_[line]);
  }

  std::size_t arity_ = 0;
  std::vector<TupleId> starts_{0};
  RawVector<TupleId> tuples_;
  RawVector<Id> elements_;
  Ids cells_;
};

}  // namespace polyad::inline index

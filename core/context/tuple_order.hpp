#pragma once

#include <span>

#include <polyad/context.hpp>

#include "support/for_each.hpp"
#include "support/memory.hpp"

namespace polyad::inline context {

/// A tuple, as its position in the context.
using TupleId = std::uint32_t;
using TupleOrder = RawVector<TupleId>;

/// A view of some tuples: part of a list or, with no list, of the order in which the context holds them.
class TupleSpan {
 public:
  TupleSpan() = default;
  TupleSpan(std::span<const TupleId> list) : list_(list.data()), size_(list.size()) {}
  TupleSpan(const TupleOrder& list) : TupleSpan(std::span(list)) {}
  explicit TupleSpan(const Context& context) : size_(context.tuple_count()) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] TupleId operator[](std::size_t k) const {
    return list_ != nullptr ? list_[first_ + k] : static_cast<TupleId>(first_ + k);
  }
  /// From `first` up to `end`.
  [[nodiscard]] TupleSpan part(std::size_t first, std::size_t end) const {
    TupleSpan part = *this;
    part.first_ += first;
    part.size_ = end - first;
    return part;
  }

 private:
  const TupleId* list_ = nullptr;
  std::size_t first_ = 0;
  std::size_t size_ = 0;
};

/// For a loop that is at this place of an order, and whose branches keep the CPU from running ahead by
/// itself.
void prefetch_ahead(const Context& context, const auto& order, std::size_t place) {
  constexpr std::size_t lookahead = 64;
  if (place + lookahead < order.size()) prefetch(context.tuple(order[place + lookahead]).data());
}

/// A stable radix sort by one coordinate. Its memory follows the tuples, however large the dimension is.
TupleOrder sorted_by(const Context& context, std::size_t dimension, TupleSpan tuples,
                     const ForEach& for_each);

}  // namespace polyad::inline context

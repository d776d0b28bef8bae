#pragma once

#include <optional>
#include <span>

#include <polyad/context.hpp>

#include "support/for_each.hpp"
#include "support/memory.hpp"

namespace polyad {

/// A tuple, as its position in the context.
using TupleId = std::uint32_t;
using TupleOrder = RawVector<TupleId>;

/// A view of some tuples: either part of a list of their ids, or a run of consecutive tuples of the context.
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
  /// The tuples at the places from `first` up to, but not including, `end`.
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

/// Prefetches for a loop that walks a list of tuples, reads a record of `bytes` for each, and is now at
/// `place`. Memory answers in hundreds of cycles, and the CPU does not run that far ahead by itself.
inline void prefetch_ahead(const void* records, std::size_t bytes, const auto& tuples, std::size_t place) {
  constexpr std::size_t lookahead = 96;
  const auto fetch = [&](std::size_t k) {
    const char* const record = static_cast<const char*>(records) + (tuples[k] * bytes);
    prefetch(record);
    prefetch(record + bytes - 1);
  };
  if (place == 0) [[unlikely]] {
    for (std::size_t k = 0; k < std::min(lookahead, tuples.size()); ++k) fetch(k);
  }
  if (place + lookahead < tuples.size()) fetch(place + lookahead);
}

inline void prefetch_ahead(const Context& context, const auto& tuples, std::size_t place) {
  prefetch_ahead(context.tuple(0).data(), context.arity() * sizeof(Id), tuples, place);
}

/// Finds the tuple in a cell, if there is one, by a binary search.
std::optional<TupleId> find_tuple(const Context& context, std::span<const Id> cell);

/// Orders tuples by one coordinate with a stable radix sort. Its memory is proportional to the tuples,
/// however large the dimension is.
TupleOrder sorted_by(const Context& context, std::size_t dimension, TupleSpan tuples,
                     const ForEach& for_each);

}  // namespace polyad

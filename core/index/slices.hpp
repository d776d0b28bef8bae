#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "context/tuple_order.hpp"

namespace polyad {

/// The tuples of a context, grouped by their element in one dimension: every slice C_x of that dimension.
class Slices {
 public:
  /// `tuples` lists all tuples, and each slice keeps their order. The slices of the first dimension stay as
  /// the context holds them, and take no memory.
  Slices(const Context& context, std::size_t dimension, TupleSpan tuples, const ForEach& for_each);
  Slices(const Context& context, std::size_t dimension, const ForEach& for_each)
      : Slices(context, dimension, TupleSpan(context), for_each) {}
  Slices(Slices&&) = default;
  Slices& operator=(Slices&&) = default;
  ~Slices() = default;

  /// The elements whose slice is not empty, ascending.
  [[nodiscard]] std::span<const Id> elements() const { return elements_; }
  [[nodiscard]] TupleSpan of(Id element) const {
    const bool no_gap_before = element < elements_.size() && elements_[element] == element;
    const auto found =
        no_gap_before ? elements_.begin() + element : std::ranges::lower_bound(elements_, element);
    if (found == elements_.end() || *found != element) return {};
    const auto index = static_cast<std::size_t>(found - elements_.begin());
    return order_.part(starts_[index], starts_[index + 1]);
  }

  /// All slices, one after the other.
  [[nodiscard]] TupleSpan order() const { return order_; }

 private:
  TupleOrder sorted_;
  TupleSpan order_;
  RawVector<Id> elements_;
  std::vector<TupleId> starts_;
};

}  // namespace polyad

#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "context/tuple_order.hpp"

namespace polyad::inline index {

/// The tuples of a context, grouped by their element in one dimension: every slice C_x of that dimension.
class Slices {
 public:
  /// `order` is sorted by that dimension.
  Slices(const Context& context, std::size_t dimension, TupleOrder order) : order_(std::move(order)) {
    const auto element_of = [&](TupleId t) { return context.tuple(t)[dimension]; };
    for (std::size_t start = 0; start < order_.size();) {
      const Id element = element_of(order_[start]);
      elements_.push_back(element);
      starts_.push_back(static_cast<TupleId>(start));
      // Gallop to the end of the slice, since each look at a tuple may miss the cache.
      std::size_t step = 1;
      for (; start + step < order_.size() && element_of(order_[start + step]) == element; step *= 2)
        start += step;
      const auto rest = std::span(order_).subspan(start, std::min(step, order_.size() - start));
      start +=
          static_cast<std::size_t>(std::ranges::upper_bound(rest, element, {}, element_of) - rest.begin());
    }
    starts_.push_back(static_cast<TupleId>(order_.size()));
  }

  /// The elements whose slice is not empty, ascending.
  [[nodiscard]] std::span<const Id> elements() const { return elements_; }
  [[nodiscard]] std::span<const TupleId> of(Id element) const {
    const bool no_gap_before = element < elements_.size() && elements_[element] == element;
    const auto found =
        no_gap_before ? elements_.begin() + element : std::ranges::lower_bound(elements_, element);
    if (found == elements_.end() || *found != element) return {};
    const auto index = static_cast<std::size_t>(found - elements_.begin());
    return std::span(order_).subspan(starts_[index], starts_[index + 1] - starts_[index]);
  }

  /// All slices, one after the other.
  [[nodiscard]] const TupleOrder& order() const { return order_; }

 private:
  TupleOrder order_;
  Ids elements_;
  std::vector<TupleId> starts_;
};

}  // namespace polyad::inline index

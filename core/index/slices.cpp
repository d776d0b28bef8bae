#include "index/slices.hpp"

namespace polyad {

Slices::Slices(const Context& context, std::size_t dimension, TupleSpan tuples, const ForEach& for_each)
    : sorted_(dimension > 0 ? sorted_by(context, dimension, tuples, for_each) : TupleOrder()),
      order_(dimension > 0 ? TupleSpan(sorted_) : TupleSpan(context)) {
  const std::size_t size = order_.size();
  const auto element_at = [&](std::size_t place) { return context.tuple(order_[place])[dimension]; };
  // It gallops, since each look at a tuple may miss the cache.
  const auto end_of_slice = [&](std::size_t place) {
    const Id element = element_at(place);
    const auto is_inside = [&](std::size_t other) { return other < size && element_at(other) == element; };
    std::size_t step = 1;
    for (; is_inside(place + step); step *= 2) place += step;
    while ((step /= 2) > 0) place += is_inside(place + step) ? step : 0;
    return place + 1;
  };
  starts_ = for_each.collect<TupleId>(size + 1, 32768, [&](std::size_t first, std::size_t end, auto& starts) {
    for (std::size_t start = first > 0 ? end_of_slice(first - 1) : 0; start < end;
         start = end_of_slice(start)) {
      starts.push_back(static_cast<TupleId>(start));
      if (start == size) break;
    }
  });
  elements_.resize(starts_.size() - 1);
  for_each.in_blocks(elements_.size(), [&](std::size_t first, std::size_t end) {
    for (std::size_t k = first; k < end; ++k) elements_[k] = element_at(starts_[k]);
  });
}

}  // namespace polyad

#include "index/lines.hpp"

#include "context/box.hpp"

namespace polyad::inline index {

// Each tuple is written out as it comes, and taken back if it turns out to be alone on its fibre.
[[gnu::flatten]] Lines::Lines(const Context& context, std::size_t dimension, const TupleOrder& order,
                              const Terminator& terminator)
    : arity_(context.arity()), tuples_(order.size()), elements_(order.size()) {
  if (order.empty()) return;
  std::span<const Id> start = context.tuple(order.front());
  std::size_t first = 0;
  std::size_t end = 0;
  const auto end_fibre = [&] {
    if (end - first > 1) {
      for (const Id id : start) cells_.push_back(id);
      starts_.push_back(static_cast<TupleId>(first = end));
    }
    end = first;
  };
  with_arity(arity_, [&](auto arity) {
    for (std::size_t k = 0; k < order.size(); ++k) {
      terminator.poll(k);
      prefetch_ahead(context, order, k);
      const std::span<const Id> tuple = context.tuple(order[k]);
      unsigned differences = 0;
      for (std::size_t j = 0; j < arity; ++j) differences += tuple[j] != start[j];
      if (differences != unsigned{tuple[dimension] != start[dimension]}) {
        end_fibre();
        start = tuple;
      }
      tuples_[end] = order[k];
      elements_[end++] = tuple[dimension];
    }
  });
  end_fibre();
  tuples_.resize(end);
  elements_.resize(end);
}

}  // namespace polyad::inline index

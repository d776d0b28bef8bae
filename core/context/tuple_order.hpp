#pragma once

#include <span>
#include <vector>

#include <polyad/context.hpp>

#include "support/memory.hpp"
#include "support/terminator.hpp"

namespace polyad::inline context {

/// A tuple, as its position in the context.
using TupleId = std::uint32_t;
using TupleOrder = std::vector<TupleId>;

/// For a loop that is at this place of an order, and whose branches keep the CPU from running ahead by
/// itself.
inline void prefetch_ahead(const Context& context, std::span<const TupleId> order, std::size_t place) {
  constexpr std::size_t lookahead = 64;
  if (place + lookahead < order.size()) prefetch(context.tuple(order[place + lookahead]).data());
}

/// The tuples as the context holds them.
TupleOrder stored_order(const Context& context);

/// A stable radix sort by one coordinate. Its memory follows the tuples, however large the dimension is.
TupleOrder sorted_by(const Context& context, std::size_t dimension, const TupleOrder& order,
                     const Terminator& terminator);

}  // namespace polyad::inline context

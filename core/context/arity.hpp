#pragma once

#include <cstddef>
#include <type_traits>

namespace polyad::inline context {

/// Calls `work` with the arity, as a constant if it is a usual one. A pass over all tuples then has no inner
/// loop.
template <class Work>
void with_arity(std::size_t arity, const Work& work) {
  if (arity == 3) {
    work(std::integral_constant<std::size_t, 3>{});
  } else if (arity == 4) {
    work(std::integral_constant<std::size_t, 4>{});
  } else {
    work(arity);
  }
}

}  // namespace polyad::inline context

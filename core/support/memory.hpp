#pragma once

#include <memory>
#include <vector>

#include <boost/core/noinit_adaptor.hpp>

namespace polyad {

/// A vector that leaves new values unset, so that its pages are first touched by the threads that fill them.
template <class Value>
using RawVector = std::vector<Value, boost::noinit_adaptor<std::allocator<Value>>>;

/// Empties the containers and frees their memory, which `clear` and `= {}` would keep.
template <class... Containers>
void free_memory_of(Containers&... containers) {
  ((containers = Containers()), ...);
}

/// Starts to bring an address into the cache. The address need not be valid.
inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  // GCC takes a function that only prefetches for one with no effect, and drops the calls to it.
  asm volatile("");
}

}  // namespace polyad

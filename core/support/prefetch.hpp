#pragma once

namespace polyad::inline support {

/// Starts to bring an address into the cache. It need not be valid.
inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  // GCC takes a function that only prefetches for one with no effect, and drops the calls to it.
  asm volatile("");
}

}  // namespace polyad::inline support

#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string_view>

#define XXH_INLINE_ALL
// New releases of GCC refuse some of the inlining that xxHash would force.
#define XXH_NO_INLINE_HINTS 1
#include <xxhash.h>

namespace polyad {

inline std::uint64_t hash_bytes(std::string_view bytes, std::uint64_t seed = 0) {
  return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

/// Folds a number into a hash. Every bit of the result depends on every bit of both.
inline std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
  const __uint128_t product = static_cast<__uint128_t>((hash ^ value) + golden_ratio) * golden_ratio;
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64U);
}

/// The least power of two that gives an open-addressing table twice as many slots as keys.
inline std::size_t slots_for(std::size_t keys) { return std::bit_ceil(std::max<std::size_t>(2 * keys, 2)); }

/// Linear probing: returns the first slot, from the one that the hash selects, for which `ends_search` holds.
/// The number of slots is a power of two, and `ends_search` must accept a vacant slot.
auto& find_slot(auto& slots, std::uint64_t hash, const auto& ends_search) {
  const std::size_t last = slots.size() - 1;
  std::size_t place = hash & last;
  while (!ends_search(slots[place])) place = (place + 1) & last;
  return slots[place];
}

}  // namespace polyad

#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "support/for_each.hpp"

namespace polyad {

/// A stable sort of up to 2^32 - 1 items by a key below `keys`, on all threads. `key_of(k)` gives the key of
/// item k, and `move(k, place)` puts that item in its place. Returns the first place of each key, followed by
/// `count`.
///
/// Each chunk of the items counts its own keys. It then knows where its items go, and needs no lock.
template <class KeyOf, class Move>
std::vector<std::uint32_t> counting_sort(std::size_t count, std::size_t keys, const KeyOf& key_of,
                                         const Move& move, const ForEach& for_each) {
  const std::size_t least_chunk = std::max<std::size_t>(4 * keys, 8192);
  const std::size_t chunk = std::clamp(count / (4 * for_each.threads()), least_chunk, 32 * least_chunk);
  const std::size_t chunks = (count + chunk - 1) / chunk;
  RawVector<std::uint32_t> places(chunks * keys);
  const auto row = [&](std::size_t some_chunk) { return &places[some_chunk * keys]; };

  // The functions are copied, so that the compiler need not fear that a store changes them.
  for_each.in_blocks(count, chunk, [&](std::size_t first, std::size_t end) {
    const KeyOf own_key_of = key_of;
    std::uint32_t* const counts = row(first / chunk);
    std::fill_n(counts, keys, 0);
    for (std::size_t k = first; k < end; ++k) ++counts[own_key_of(k)];
  });

  std::vector<std::uint32_t> starts(keys + 1);
  const std::size_t block = std::max<std::size_t>(64, 32768 / (chunks + 1));
  for_each.in_blocks(keys, block, [&](std::size_t first, std::size_t end) {
    for (std::size_t c = 0; c < chunks; ++c) {
      for (std::size_t key = first; key < end; ++key) {
        const std::uint32_t before = starts[key];
        starts[key] += std::exchange(row(c)[key], before);
      }
    }
  });
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), std::uint32_t{0});

  for_each.in_blocks(count, chunk, [&](std::size_t first, std::size_t end) {
    const KeyOf own_key_of = key_of;
    const Move own_move = move;
    std::uint32_t* const next = row(first / chunk);
    std::transform(starts.begin(), starts.end() - 1, next, next, std::plus());
    for (std::size_t k = first; k < end; ++k) own_move(k, next[own_key_of(k)]++);
  });
  return starts;
}

}  // namespace polyad

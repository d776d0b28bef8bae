// A bitset without its empty words: as fast as a bitset where it is dense, and as small as a list elsewhere.
#pragma once

#include <algorithm>
#include <span>

#include <polyad/context.hpp>

#include "support/bits.hpp"
#include "support/memory.hpp"

namespace polyad {

struct Chunk {
  std::uint32_t index;
  Word bits;

  [[nodiscard]] Id first() const { return (index * word_bits) + lowest(bits); }
  /// The bits without the numbers below this one, which lies in this chunk or before it.
  [[nodiscard]] Word bits_from(Id number) const {
    return index == number / word_bits ? bits & ~low_bits(number % word_bits) : bits;
  }
};

/// The chunks of a set ascend by their indices.
using SparseBits = RawVector<Chunk>;
using Chunks = std::span<const Chunk>;

/// Adds a number above all others to the set that begins at the chunk `start`.
inline void append_bit(SparseBits& chunks, Id number, std::size_t start = 0) {
  if (chunks.size() == start || chunks.back().index != number / word_bits)
    chunks.push_back({number / word_bits, 0});
  chunks.back().bits |= bit(number);
}

void for_each_member(Chunks chunks, const auto& visit) {
  for (const auto [index, bits] : chunks) {
    for (const Id number : Ones(bits, index * word_bits)) visit(number);
  }
}

/// How many chunks come before this index, in time that grows with the logarithm of the answer.
inline std::size_t chunks_before(Chunks chunks, std::uint32_t index) {
  std::size_t first = 0;
  std::size_t step = 1;
  for (; first + step <= chunks.size() && chunks[first + step - 1].index < index; step *= 2) first += step;
  const Chunks last_step = chunks.subspan(first, std::min(step - 1, chunks.size() - first));
  return first + (std::ranges::lower_bound(last_step, index, {}, &Chunk::index) - last_step.begin());
}

inline Word word_at(Chunks chunks, std::uint32_t index) {
  if (index < chunks.size() && chunks[index].index == index) return chunks[index].bits;
  const auto found = std::ranges::lower_bound(chunks, index, {}, &Chunk::index);
  return found != chunks.end() && found->index == index ? found->bits : 0;
}

}  // namespace polyad

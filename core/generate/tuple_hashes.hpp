#pragma once

#include <span>
#include <utility>
#include <vector>

#include <polyad/context.hpp>

#include "support/hash.hpp"
#include "support/memory.hpp"

namespace polyad::generate {

/// A multiset of the hashes of tuples, with linear probing. It may take an absent tuple for a present one,
/// but never the reverse.
class TupleHashes {
 public:
  explicit TupleHashes(std::size_t count) : slots_(slots_for(count)) {}

  /// The hash of a tuple is never 0, which marks a free slot.
  static std::uint64_t of(std::span<const Id> tuple) {
    std::uint64_t hash = 0;
    for (const Id id : tuple) hash = mix(hash, id);
    return hash | (std::uint64_t{1} << 63U);
  }

  void expect(std::uint64_t hash) const { prefetch(&slots_[wrap(hash)]); }
  [[nodiscard]] bool contains(std::uint64_t hash) const { return slots_[seek(hash, hash)] != 0; }
  void insert(std::uint64_t hash) { slots_[seek(hash, 0)] = hash; }

  void erase(std::uint64_t hash) {
    std::size_t hole = seek(hash, hash);
    for (std::size_t k = wrap(hole + 1); slots_[k] != 0; k = wrap(k + 1)) {
      const bool probed_past_the_hole = wrap(k - slots_[k]) >= wrap(k - hole);
      if (probed_past_the_hole) slots_[std::exchange(hole, k)] = slots_[k];
    }
    slots_[hole] = 0;
  }

 private:
  [[nodiscard]] std::size_t wrap(std::uint64_t place) const { return place & (slots_.size() - 1); }

  /// The first slot on the hash's path that is free or holds `wanted`.
  [[nodiscard]] std::size_t seek(std::uint64_t hash, std::uint64_t wanted) const {
    std::size_t k = wrap(hash);
    while (slots_[k] != 0 && slots_[k] != wanted) k = wrap(k + 1);
    return k;
  }

  std::vector<std::uint64_t> slots_;
};

}  // namespace polyad::generate

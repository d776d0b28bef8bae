#pragma once

#include <vector>

#include <polyad/results.hpp>

#include "context/box.hpp"
#include "context/labels.hpp"
#include "results/packed_concepts.hpp"
#include "support/hash.hpp"

namespace polyad {

/// Hashes concepts by their labels and by what they introduce. The order of the elements plays no part.
class Fingerprint {
 public:
  explicit Fingerprint(const Context& context) {
    for (std::size_t j = 0; j < context.arity(); ++j) {
      const Dimension& dimension = context.dimension(j);
      first_hash_[j] = hashes_.size();
      hashes_.push_back(0);
      unstored_.push_back(is_mostly_unused(context, j) ? std::optional(dimension) : std::nullopt);
      for (Id id = 0; id < dimension.size() && !unstored_[j]; ++id)
        hashes_.push_back(hash_bytes(dimension.label(id), j));
    }
  }

  /// The sum of the hashes of a list's concepts from `first` up to `end`.
  std::uint64_t operator()(const ConceptList& concepts, std::size_t first, std::size_t end) const {
    if (first == end) return 0;
    const PackedConcepts& packed = PackedConcepts::of(concepts);
    std::uint64_t sum = 0;
    packed.codec.with_width([&](auto width) {
      for (std::size_t index = first; index < end; ++index) {
        const Record record = packed.in_turn(index);
        std::uint64_t held = 0;
        std::uint64_t introduced = 0;
        Word marks = 0;
        for (std::size_t k = 0, j = 0; k < packed.codec.symbols(record); ++k, marks >>= 1U) {
          if (k % word_bits == 0) marks = record.marks(k);
          const Id symbol = record.symbol<width>(k);
          const std::uint64_t hash = unstored_[j] && symbol > 0
                                         ? hash_bytes(unstored_[j]->label(symbol - 1), j)
                                         : hashes_[first_hash_[j] + symbol];
          held += hash;
          introduced += hash * (marks & 1U);
          j += symbol == 0;
        }
        sum += mix(mix(0, held), introduced);
      }
    });
    return sum;
  }

 private:
  /// The hash of each symbol, dimension by dimension. The zero that ends a component has the hash 0.
  std::vector<std::uint64_t> hashes_;
  PerDimension<std::size_t> first_hash_{};
  /// The dimensions that are too large to store a hash for each element. Their labels are hashed on demand.
  std::vector<std::optional<Dimension>> unstored_;
};

}  // namespace polyad

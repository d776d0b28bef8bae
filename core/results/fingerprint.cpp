#include "results/fingerprint.hpp"

#include "results/packed_concepts.hpp"
#include "support/hash.hpp"
#include "support/mix.hpp"

namespace polyad::inline results {

Fingerprint::Fingerprint(const Context& context) {
  for (std::size_t j = 0; j < context.arity(); ++j) {
    const Dimension& dimension = context.dimension(j);
    first_hash_[j] = hashes_.size();
    hashes_.push_back(0);
    for (Id id = 0; id < dimension.size(); ++id) hashes_.push_back(hash_bytes(dimension.label(id), j));
  }
}

std::uint64_t Fingerprint::operator()(const ConceptList& concepts, std::size_t first, std::size_t end) const {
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
        const std::uint64_t hash = hashes_[first_hash_[j] + symbol];
        held += hash;
        introduced += hash * (marks & 1U);
        j += symbol == 0;
      }
      sum += mix(mix(0, held), introduced);
    }
  });
  return sum;
}

}  // namespace polyad::inline results

#pragma once

#include "cover/fibre_walker.hpp"
#include "support/sparse_bits.hpp"

namespace polyad {

/// The tuples that no box has covered so far, as a sparse bitset for each fibre along one dimension. The work
/// for a box follows its fibres and their words, and not its area: the boxes of a cover may overlap so much
/// that their areas add up to far more than the tuples.
class UncoveredTuples {
 public:
  /// At first all tuples are uncovered.
  explicit UncoveredTuples(const FibreWalker& walker);

  /// The dimension of the bitsets, which is the one with the fewest fibres.
  [[nodiscard]] std::size_t along() const { return along_; }
  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] bool has(TupleId t) const;
  [[nodiscard]] bool has_any_on(Id fibre) const;

  [[nodiscard]] std::uint64_t count_in(const Sides& box);
  void cover(const Sides& box);

  /// A measure of the work that the calls so far have taken.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

 private:
  /// Visits each word of the bitsets that the box meets, with the bits of the box in it.
  void for_each_word(const Sides& box, const auto& visit);
  [[nodiscard]] Chunks chunks_of(Id fibre) const {
    return Chunks(chunks_).subspan(starts_[fibre], starts_[fibre + 1] - starts_[fibre]);
  }

  const FibreWalker& walker_;
  std::size_t along_;
  std::uint64_t size_;
  std::uint64_t steps_ = 0;
  SparseBits chunks_;
  /// For each fibre, the place of its first chunk. The number of chunks comes last.
  Ids starts_;

  TupleIds face_;
  SparseBits side_;
};

}  // namespace polyad

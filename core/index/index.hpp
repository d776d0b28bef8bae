#pragma once

#include <memory>
#include <vector>

#include "index/fibres.hpp"
#include "index/slices.hpp"
#include "index/tuple_annotations.hpp"

namespace polyad {

/// No result depends on these settings. Tests move them to get the layouts of large contexts on small ones.
struct IndexTuning {
  /// Fibres may be bitsets if they fit in this many words for each tuple.
  double dense_words_per_tuple = 4;
  unsigned widest_signature = word_bits;
  /// Whether lists hold their ids and offsets in fewer bits where they fit.
  bool narrows_ids = true;
};

/// A context as the search reads it: by slices and by fibres, in every dimension. All threads share it.
class Index {
 public:
  /// Throws InputError if it cannot fit in memory.
  Index(const Context& context, const IndexTuning& tuning, const ForEach& for_each);

  [[nodiscard]] const Slices& slices(std::size_t dimension) const { return slices_[dimension]; }
  [[nodiscard]] const Fibres& fibres(std::size_t dimension) const { return *fibres_[dimension]; }
  /// All tuples, fibre by fibre along the dimension, and each fibre in the order of its elements.
  [[nodiscard]] TupleSpan fibre_order(std::size_t dimension) const {
    return slices_[(dimension + 1) % slices_.size()].order();
  }
  [[nodiscard]] const TupleAnnotations& annotations() const { return annotations_; }
  /// Whether a fibre along the dimension may have all its elements.
  [[nodiscard]] bool has_full_fibre(std::size_t dimension) const { return has_full_fibre_[dimension]; }

 private:
  std::vector<Slices> slices_;
  PerDimension<std::unique_ptr<Fibres>> fibres_;
  TupleAnnotations annotations_;
  PerDimension<bool> has_full_fibre_{};
};

}  // namespace polyad

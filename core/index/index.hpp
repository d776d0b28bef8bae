#pragma once

#include <memory>
#include <vector>

#include "index/fibres.hpp"
#include "index/slices.hpp"
#include "index/tuple_annotations.hpp"

namespace polyad::inline index {

/// A context as the search reads it: by slices and by fibres, in every dimension. Shared by all threads.
class Index {
 public:
  /// The fibres of a dimension are bitsets if that takes at most `dense_words_per_tuple`, else lists.
  Index(const Context& context, double dense_words_per_tuple, const ForEach& for_each);

  [[nodiscard]] const Slices& slices(std::size_t dimension) const { return slices_[dimension]; }
  [[nodiscard]] const Fibres& fibres(std::size_t dimension) const { return *fibres_[dimension]; }
  [[nodiscard]] const TupleAnnotations& annotations() const { return annotations_; }
  /// False only if no fibre along the dimension has all its elements.
  [[nodiscard]] bool has_full_fibre(std::size_t dimension) const { return has_full_fibre_[dimension]; }

 private:
  std::vector<Slices> slices_;
  PerDimension<std::unique_ptr<Fibres>> fibres_;
  TupleAnnotations annotations_;
  PerDimension<bool> has_full_fibre_{};
};

}  // namespace polyad::inline index

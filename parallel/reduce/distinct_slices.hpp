#pragma once

#include <span>
#include <vector>

#include <polyad/context.hpp>

#include "context/tuple_order.hpp"

namespace polyad {

/// The slices of one dimension, each once, as sets of cells of the other dimensions.
class DistinctSlices {
 public:
  /// Consecutive elements with one slice. The elements that are in no tuple come in long runs.
  struct Run {
    Id first;
    Id count;
    Id slice;
  };
  struct Slice {
    /// The first element that has this slice.
    Id element;
    std::span<const TupleId> tuples;
    /// The numbers of its cells, in ascending order. Only cells with a tuple are numbered.
    Ids cells{};
  };

  /// Takes only the given tuples into account, which must ascend.
  DistinctSlices(const Context& context, std::size_t dimension, const TupleOrder& tuples,
                 const ForEach& for_each);
  DistinctSlices(const DistinctSlices&) = delete;
  DistinctSlices& operator=(const DistinctSlices&) = delete;

  /// The slices, from the smallest to the largest.
  [[nodiscard]] std::span<const Slice> slices() const { return slices_; }
  /// The runs that make up the whole dimension, in order.
  [[nodiscard]] std::span<const Run> runs() const { return runs_; }

 private:
  void find_slices();
  void sort_by_size();
  void number_cells();

  const Context& context_;
  std::size_t dimension_;
  const ForEach& for_each_;
  TupleOrder by_element_;
  std::vector<Slice> slices_;
  std::vector<Run> runs_;
};

}  // namespace polyad

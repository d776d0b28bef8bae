#pragma once

#include "cover/fibre_walker.hpp"
#include "cover/set_cover.hpp"

namespace polyad {

/// Finds the rows between some sides, in time that follows the rows and not the area. Threads may share it.
class RowFinder {
 public:
  /// The rows are the context's tuples that have a weight now.
  RowFinder(const Context& context, const Weights& weights, const ForEach& for_each);

  [[nodiscard]] std::span<const Row> rows() const { return rows_; }
  /// Adds the steps that it took to `work`.
  [[nodiscard]] Rows rows_within(Box sides, std::uint64_t& work) const;

 private:
  struct ByElement {
    TupleOrder rows;
    Ids elements;  // Distinct.
    Ids starts;
  };

  const Context& context_;
  Rows rows_;
  std::vector<ByElement> dimensions_;
};

}  // namespace polyad

#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "kernels/matrix/bit_matrix.hpp"
#include "search/bounds.hpp"
#include "search/extender.hpp"
#include "search/search_cursor.hpp"
#include "support/groups.hpp"

namespace polyad::inline kernels::inline matrix {

/// Finds the concepts of a BitMatrix that have one row: each row that no other row contains.
class LoneRows {
 public:
  LoneRows(const BitMatrix& matrix, SearchCursor& cursor, Extender& extender)
      : matrix_(matrix), cursor_(cursor), extender_(extender) {}

  void enumerate_rows() {
    if (matrix_.least_rows() > 1) return;
    load();
    const NodeFeatures features{NodeFeatures::Kind::slice, matrix_.rows().size()};
    cursor_.children(static_cast<std::uint32_t>(blocks_), features, [&](std::uint32_t block) {
      const Local end = std::min((block + 1) * word_bits, matrix_.rows().size());
      for (Local row = block * word_bits; row < end; ++row) {
        cursor_.spend(4 + (blocks_ / 4));
        if (is_result(row)) emit(row);
      }
    });
  }

 private:
  using Tuples = std::span<const std::uint32_t>;

  void load() {
    const Axis& rows = matrix_.rows();
    tuples_of_.assign(rows.size(), rows.coordinates, [](std::uint32_t t) { return t; });
    blocks_ = words_for(rows.size());
    rows_of_.assign(matrix_.shared().size() * blocks_, 0);
    for (std::uint32_t t = 0; t < rows.coordinates.size(); ++t) {
      const unsigned place = matrix_.place_of(matrix_.columns().coordinates[t]);
      const Local row = rows.coordinates[t];
      if (place < BitMatrix::max_shared) rows_of_[(place * blocks_) + (row / word_bits)] |= bit(row);
    }
  }

  [[nodiscard]] bool is_result(Local row) const {
    const Axis& columns = matrix_.columns();
    const Tuples tuples = tuples_of_[row];
    const DimensionSet wide = matrix_.node().wide_cores() | (tuples.size() > 1 ? only(columns.dimension) : 0);
    return tuples.size() >= matrix_.least_columns() && is_thick(wide) &&
           std::ranges::none_of(tuples, [&](std::uint32_t t) { return columns.excludes_tuple(t); }) &&
           !is_in_another_row(row);
  }

  [[nodiscard]] bool is_in_another_row(Local row) const {
    const auto place_of = [&](std::uint32_t t) { return matrix_.place_of(matrix_.columns().coordinates[t]); };
    const Tuples tuples = tuples_of_[row];
    if (std::ranges::count(tuples, BitMatrix::max_shared, place_of) > 0) return false;
    for (std::size_t block = 0; block < blocks_; ++block) {
      Word containing = block == row / word_bits ? ~bit(row) : all_ones;
      for (auto t = tuples.begin(); t != tuples.end() && containing != 0; ++t)
        containing &= rows_of_[(place_of(*t) * blocks_) + block];
      if (containing != 0) return true;
    }
    return false;
  }

  void emit(Local row) {
    const Subcontext& node = matrix_.node();
    if (extender_.dispose_of({.introduces = only(matrix_.rows().dimension) & ~node.wide_cores()})) return;
    extender_.begin(node);
    extender_.add(matrix_.rows(), row);
    Signature signature = all_ones;
    for (const std::uint32_t t : tuples_of_[row]) {
      extender_.add(matrix_.columns(), matrix_.columns().coordinates[t]);
      signature &= node.signatures()[t];
    }
    extender_.count_reads(tuples_of_[row].size());
    extender_.extend(signature);
  }

  const BitMatrix& matrix_;
  SearchCursor& cursor_;
  Extender& extender_;
  Groups<std::uint32_t> tuples_of_;
  std::size_t blocks_ = 0;
  std::vector<Word> rows_of_;  // For each shared column, a word for each block of 64 rows.
};

}  // namespace polyad::inline kernels::inline matrix

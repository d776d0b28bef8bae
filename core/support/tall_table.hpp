// Finds the rows of a tall table that have all of some columns, without a look at every row.
//
// The rows are sorted by their columns, so that 64 in a block have much in common. A level above says which
// blocks have each column at all, and so on up to a single block. A query goes down only where all its
// columns are. Among n random rows it reads some n^0.6 words, where plain bitsets take n / 64.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <polyad/context.hpp>

#include "support/bits.hpp"
#include "support/call.hpp"
#include "support/function_ref.hpp"

namespace polyad {

class TallTable {
 public:
  /// Visits the rows of a column.
  using RowsOf = FunctionRef<void(std::size_t column, FunctionRef<void(Id)> visit)>;

  /// Whether a table is tall enough to gain, and full enough for its memory to follow its tuples.
  static bool pays(std::size_t rows, std::size_t columns, std::size_t tuples) {
    return rows >= std::max<std::size_t>(2048, 4 * columns) && words_for(rows) * columns <= 4 * tuples;
  }

  /// The table must have more than 64 rows.
  TallTable(std::size_t rows, std::size_t columns, RowsOf rows_of, const Call& call);

  // A query must have at least one column. It adds the number of words that it reads to `reads`.

  /// Whether more than so many rows have all the columns.
  bool has_more_than(std::size_t rows, std::span<const std::size_t> columns, std::uint64_t& reads) const;
  /// Lists the rows that have all the columns, in ascending order.
  void find(std::span<const std::size_t> columns, Ids& rows, std::uint64_t& reads) const;

 private:
  bool visit_blocks(std::size_t level, std::size_t block, std::span<const std::size_t> columns,
                    std::uint64_t& reads, const auto& visit) const;

  std::size_t width_;
  Ids sorted_rows_;
  /// The levels go from the rows up. Each has a word for each block and column.
  std::vector<std::vector<Word>> levels_;
};

}  // namespace polyad

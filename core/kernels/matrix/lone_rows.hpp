#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernels/matrix/bit_matrix.hpp"
#include "search/extender.hpp"
#include "search/search_cursor.hpp"
#include "support/groups.hpp"

namespace polyad::inline kernels::inline matrix {

/// Finds the concepts of a BitMatrix that have one row: each row that no other row contains.
class LoneRows {
 public:
  LoneRows(const BitMatrix& matrix, SearchCursor& cursor, Extender& extender)
      : matrix_(matrix), cursor_(cursor), extender_(extender) {}

  void enumerate_rows();

 private:
  using Tuples = std::span<const std::uint32_t>;

  void load();
  [[nodiscard]] bool is_result(Local row) const;
  [[nodiscard]] bool is_in_another_row(Local row) const;
  void emit(Local row);

  const BitMatrix& matrix_;
  SearchCursor& cursor_;
  Extender& extender_;
  Groups<std::uint32_t> tuples_of_;
  std::size_t blocks_ = 0;
  std::vector<Word> rows_of_;  // For each shared column, a word for each block of 64 rows.
};

}  // namespace polyad::inline kernels::inline matrix

#pragma once

#include <span>
#include <vector>

#include "support/bits.hpp"

namespace polyad::inline kernels::inline matrix {

/// The columns that one or more of some rows have, and those that two or more have.
template <class Columns>
struct ColumnCounts {
  Columns once{};
  Columns twice{};

  static ColumnCounts of_no_row() { return {}; }
  [[nodiscard]] ColumnCounts with(const ColumnCounts& other) const {
    return {once | other.once, twice | other.twice | (once & other.once)};
  }
};

/// Sums up any set of up to 64 rows with a few look-ups and no branch that depends on the set. The rows are
/// cut into chunks, and the sum for every subset of each chunk is stored: the method of the Four Russians.
template <class Sum>
class RowTables {
 public:
  void build(std::span<const Sum> rows, unsigned chunk_bits) {
    chunk_bits_ = chunk_bits;
    chunk_size_ = std::size_t{1} << chunk_bits;
    end_ = (rows.size() + chunk_bits - 1) / chunk_bits * chunk_size_;
    if (sums_.size() < end_) sums_.resize(end_);
    const Sum* row = rows.data();
    for (Sum* chunk = sums_.data(); chunk != sums_.data() + end_; chunk += chunk_size_) {
      chunk[0] = Sum::of_no_row();
      for (std::size_t known = 1; known < chunk_size_ && row != rows.data() + rows.size(); known *= 2) {
        const Sum added = *row++;
        for (std::size_t subset = 0; subset < known; ++subset)
          chunk[subset + known] = chunk[subset].with(added);
      }
    }
  }

  [[nodiscard]] Sum sum(Word rows) const {
    Sum total = Sum::of_no_row();
    for (std::size_t chunk = 0; chunk < end_; chunk += chunk_size_, rows >>= chunk_bits_)
      total = total.with(sums_[chunk + (rows & (chunk_size_ - 1))]);
    return total;
  }

 private:
  unsigned chunk_bits_ = 0;
  std::size_t chunk_size_ = 0;
  std::size_t end_ = 0;
  std::vector<Sum> sums_;
};

/// The same sums with no table, for sets that have two rows at least, and seldom more.
template <class Sum>
struct RowScan {
  const Sum* row_sums;

  [[nodiscard]] Sum sum(Word rows) const {
    const Word others = without_lowest(rows);
    Sum total = row_sums[lowest(rows)].with(row_sums[lowest(others)]);
    for (const unsigned row : Ones(without_lowest(others))) total = total.with(row_sums[row]);
    return total;
  }
};

}  // namespace polyad::inline kernels::inline matrix

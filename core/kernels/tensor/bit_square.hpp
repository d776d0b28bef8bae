#pragma once

#include "kernels/vectors.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// A small matrix in a few vectors: a lane for each column, which holds the set of its rows. One comparison
/// for each vector gives a closure.
///
/// `width` says how many columns are in use. The others are empty, and a large square passes them by.
template <class Set>
struct BitSquare {
  static constexpr unsigned side = 8 * sizeof(Set);
  static constexpr std::size_t part_bytes = std::min(vector_bytes, side * sizeof(Set));
  using Part = Vector<Set, part_bytes>;

  alignas(part_bytes) std::array<Set, side> columns;

  void assign_intersection(const BitSquare& left, const BitSquare& right, unsigned width) {
    for_each_part(width, [&](unsigned c) { store_vector(&columns[c], left.part(c) & right.part(c)); });
  }

  /// The columns that have all these rows.
  [[nodiscard]] Set holding(Set rows, unsigned width) const {
    Word found = 0;
    for_each_part(width, [&](unsigned c) { found |= disjoint_lanes(~part(c), Part{} + rows) << c; });
    return static_cast<Set>(found);
  }

  /// The columns that have all these rows in each of four squares.
  static Set holding_in_all(const std::array<const BitSquare*, 4>& squares, Set rows, unsigned width) {
    Word found = 0;
    for_each_part(width, [&](unsigned c) {
      const Part common =
          squares[0]->part(c) & squares[1]->part(c) & squares[2]->part(c) & squares[3]->part(c);
      found |= disjoint_lanes(~common, Part{} + rows) << c;
    });
    return static_cast<Set>(found);
  }

  /// The columns that have `least` of these rows, or more.
  [[nodiscard]] Set sharing(Set rows, unsigned least, unsigned width) const {
    Word found = 0;
    const auto find = [&](auto spare) {
      for_each_part(width, [&](unsigned c) {
        found |= occupied_lanes(without_lowest_bits(part(c) & rows, spare)) << c;
      });
    };
    if (least == 2) {
      find(std::integral_constant<unsigned, 1>());
    } else if (least == 3) {
      find(std::integral_constant<unsigned, 2>());
    } else {
      find(least - 1);
    }
    return static_cast<Set>(found);
  }

  /// Drops the columns that are too short for a box of these sizes, then the rows that are, and returns the
  /// other rows. Where the sizes are large, it repeats that until nothing changes. It returns no row if too
  /// few are left.
  [[nodiscard]] Set long_rows(unsigned least_rows, unsigned least_columns, unsigned width) const {
    constexpr unsigned small_size = 3;
    for (auto rows = static_cast<Set>(all_ones);;) {
      const Set long_columns = sharing(rows, least_rows, width);
      if (count(long_columns) < least_columns) return 0;
      const Set left = rows & rows_in(long_columns, least_columns);
      if (count(left) < least_rows) return 0;
      if (left == rows || std::max(least_rows, least_columns) <= small_size) return left;
      rows = left;
    }
  }

  /// Copies these rows of `from`, without the columns that have too few of them.
  void assign_part(const BitSquare& from, Set rows, unsigned least_rows, unsigned width) {
    for_each_part(width, [&](unsigned c) {
      const Part kept = from.part(c) & rows;
      store_vector(&columns[c], without_lowest_bits(kept, least_rows - 1) != 0 ? kept : Part{});
    });
  }

 private:
  [[nodiscard]] Part part(unsigned first) const { return load_vector<Part>(&columns[first]); }

  static void for_each_part(unsigned width, const auto& visit) {
    constexpr unsigned step = part_bytes / sizeof(Set);
#pragma GCC unroll 16
    for (unsigned c = 0; c < side; c += step) {
      if (c * sizeof(Set) >= 128 && c >= width) break;
      visit(c);
    }
  }

  /// The rows that are in `least` of these columns, or more. Each row has a binary counter, with one bit in
  /// each word, that starts `least` below overflowing.
  [[nodiscard]] Set rows_in(Set some_columns, unsigned least) const {
    const auto overflowing = [&]<unsigned Digits>(std::integral_constant<unsigned, Digits> /*digits*/) {
      std::array<Set, Digits> counters;
      for (unsigned d = 0; d < Digits; ++d) counters[d] = static_cast<Set>(-Word{(-least >> d) & 1U});
      Set reached = 0;
      for (const unsigned c : Ones(some_columns)) {
        Set carry = columns[c];
        for (Set& digit : counters) carry &= std::exchange(digit, digit ^ carry);
        reached |= carry;
      }
      return reached;
    };
    return least <= 4 ? overflowing(std::integral_constant<unsigned, 2>())
                      : overflowing(std::integral_constant<unsigned, 6>());
  }
};

}  // namespace polyad::kernels::POLYAD_CPU

#pragma once

#include <span>
#include <vector>

#include "search/problem.hpp"
#include "search/subcontext.hpp"
#include "support/bitset.hpp"

namespace polyad::inline kernels::inline matrix {

/// A node with two axes, as a set of columns for each of any number of rows. No row is excluded.
///
/// Only the shared columns, those with enough rows for a result of two rows or more, are in the sets. They
/// get numbers of their own, the rarest first, and only they count towards the limit on the width.
class BitMatrix {
 public:
  static constexpr std::size_t max_shared = 32 * std::size_t{word_bits};

  explicit BitMatrix(const Problem& problem) : problem_(problem) {}

  /// False if the node does not fit.
  bool load(const Subcontext& node);

  [[nodiscard]] const Subcontext& node() const { return *node_; }
  [[nodiscard]] const Axis& rows() const { return *rows_; }
  [[nodiscard]] const Axis& columns() const { return *columns_; }
  [[nodiscard]] std::size_t least_rows() const { return least_rows_; }
  [[nodiscard]] std::size_t least_columns() const { return least_columns_; }

  /// The shared columns in their order.
  [[nodiscard]] std::span<const Local> shared() const { return shared_; }
  /// A column's place among them, or `max_shared`.
  [[nodiscard]] unsigned place_of(Local column) const { return place_of_[column]; }

  /// The words of a row: a power of two.
  [[nodiscard]] std::size_t words() const { return words_; }
  template <std::size_t Words>
  [[nodiscard]] Bits<Words> columns_of(Local row) const {
    return Bits<Words>::load(&bits_[row * Words]);
  }

  [[nodiscard]] Word word_of(Local row, std::size_t w) const { return bits_[(row * words_) + w]; }

  /// False if all signatures are 0. Then they are not held.
  [[nodiscard]] bool has_signatures() const { return !signatures_.empty(); }
  /// The signature of the tuple at a row and a shared column.
  template <std::size_t Words>
  [[nodiscard]] Signature signature(Local row, unsigned place) const {
    return signatures_[cell((row * Words) + (place / word_bits), place)];
  }

 private:
  bool orient(const Axis& rows, const Axis& columns);
  void read_tuples();

  [[nodiscard]] std::size_t word_at(Local row, unsigned place) const {
    return (row * words_) + (place / word_bits);
  }
  /// The rank of a set bit among all those of the matrix.
  [[nodiscard]] std::uint32_t cell(std::size_t word, unsigned place) const {
    return cells_before_[word] + count(bits_[word] & (bit(place) - 1));
  }

  const Problem& problem_;
  const Subcontext* node_ = nullptr;
  const Axis* rows_ = nullptr;
  const Axis* columns_ = nullptr;
  std::size_t least_rows_ = 0;
  std::size_t least_columns_ = 0;

  std::vector<Local> shared_;
  std::vector<std::uint64_t> order_;
  std::vector<std::uint16_t> place_of_;
  std::size_t words_ = 0;
  std::vector<Word> bits_;
  std::vector<std::uint32_t> cells_before_;  // For each word.
  std::vector<Signature> signatures_;
};

}  // namespace polyad::inline kernels::inline matrix

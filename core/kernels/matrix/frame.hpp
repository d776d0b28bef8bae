#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "kernels/matrix/bit_matrix.hpp"
#include "support/memory.hpp"

namespace polyad::inline kernels::inline matrix {

/// Some rows of a BitMatrix, held by columns. Bit k of a set of them stands for `rows[k]`.
class Frame {
 public:
  RawVector<Local> rows;

  /// After the rows have changed.
  void transpose(const BitMatrix& matrix) {
    blocks_ = words_for(rows.size());
    rows_of_.resize(matrix.words() * word_bits * blocks_);
    for (std::size_t w = 0; w < words_for(matrix.shared().size()); ++w) {
      for (std::size_t block = 0; block < blocks_; ++block) {
        std::array<Word, word_bits> square{};
        const auto part = std::span(rows).subspan(block * word_bits);
        for (std::size_t k = 0; k < std::min(part.size(), square.size()); ++k)
          square[k] = matrix.word_of(part[k], w);
        transpose_square(square);
        for (std::size_t c = 0; c < word_bits; ++c)
          rows_of_[(((w * word_bits) + c) * blocks_) + block] = square[c];
      }
    }
  }

  /// The words in a set of rows.
  [[nodiscard]] std::size_t blocks() const { return blocks_; }
  [[nodiscard]] std::span<const Word> rows_of(unsigned column) const {
    return {&rows_of_[column * blocks_], blocks_};
  }

  template <class Visit>
  void for_each_row(std::span<const Word> set, Visit visit) const {
    for (unsigned block = 0; block < set.size(); ++block) {
      for (const unsigned k : Ones(set[block], block * word_bits)) visit(rows[k]);
    }
  }

 private:
  std::size_t blocks_ = 0;
  RawVector<Word> rows_of_;
};

}  // namespace polyad::inline kernels::inline matrix

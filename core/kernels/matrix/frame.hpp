#pragma once

#include "kernels/matrix/bit_matrix.hpp"
#include "kernels/vectors.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// A set of the rows of a frame. Unless it is short, it fills whole vectors of any CPU.
using RowSet = std::span<const Word>;

inline constexpr std::size_t widest_vector = 8;

inline void intersect(RowSet left, RowSet right, Word* common) {
  if (left.size() < widest_vector) {
    for (std::size_t w = 0; w < left.size(); ++w) common[w] = left[w] & right[w];
    return;
  }
  for (std::size_t w = 0; w < left.size(); w += words_in_vector)
    store_vector(common + w, load_vector<WordLanes>(&left[w]) & load_vector<WordLanes>(&right[w]));
}

/// Stores the intersection, and returns its size.
inline std::uint32_t intersect_and_count(RowSet left, RowSet right, Word* common) {
  Word size = 0;
  if (left.size() < widest_vector) {
    for (std::size_t w = 0; w < left.size(); ++w) size += count(common[w] = left[w] & right[w]);
    return static_cast<std::uint32_t>(size);
  }
  // A byte can add up the counts of 31 vectors before it overflows.
  constexpr std::size_t run = 31 * words_in_vector;
  for (std::size_t first = 0; first < left.size(); first += run) {
    Bytes sizes{};
    for (std::size_t w = first; w < std::min(first + run, left.size()); w += words_in_vector) {
      const Bytes both = load_vector<Bytes>(&left[w]) & load_vector<Bytes>(&right[w]);
      store_vector(common + w, both);
      sizes += count_in_bytes(both);
    }
    size += sum_of(sizes);
  }
  return static_cast<std::uint32_t>(size);
}

/// The first word in which one set has a row that the other lacks, or their length.
inline std::uint32_t first_word_outside(RowSet part, RowSet whole) {
  std::uint32_t w = 0;
  if (part.size() < widest_vector) {
    while (w < part.size() && (part[w] & ~whole[w]) == 0) ++w;
    return w;
  }
  for (; w < part.size(); w += words_in_vector) {
    const Word outside =
        occupied_lanes(load_vector<WordLanes>(&part[w]) & ~load_vector<WordLanes>(&whole[w]));
    if (outside != 0) return w + lowest(outside);
  }
  return w;
}

/// The set must not be empty, here and in `last_row`.
inline std::uint32_t first_row(RowSet rows) {
  std::uint32_t w = 0;
  while (rows[w] == 0) ++w;
  return (w * word_bits) + lowest(rows[w]);
}
inline std::uint32_t last_row(RowSet rows) {
  auto w = static_cast<std::uint32_t>(rows.size() - 1);
  while (rows[w] == 0) --w;
  return (w * word_bits) + highest(rows[w]);
}

/// Some rows of a BitMatrix, held by columns. Bit k of a set of them stands for `rows[k]`.
class Frame {
 public:
  RawVector<std::uint32_t> rows;

  /// Transposes the rows, which is needed after they change. Only the forbidden columns and the candidates
  /// are filled in.
  void transpose(const BitMatrix& matrix, const ColumnRoles& roles) {
    words_ = words_for(rows.size());
    if (words_ > 5) words_ = (words_ + widest_vector - 1) / widest_vector * widest_vector;
    rows_of_.resize(matrix.words() * word_bits * words_);
    for (std::size_t w = 0; w < matrix.words(); ++w) {
      const Word wanted = roles.forbidden.word(w) | roles.candidates.word(w);
      for (std::size_t block = 0; block < words_ && wanted != 0; ++block) {
        const auto low = transposed(matrix, w, block * word_bits);
        const auto high = transposed(matrix, w, (block * word_bits) + half);
        Word* const first = &rows_of_[(w * word_bits * words_) + block];
        for (const unsigned c : Ones(wanted)) first[c * words_] = low[c] | (Word{high[c]} << half);
      }
    }
  }

  /// The words in a set of rows.
  [[nodiscard]] std::size_t words() const { return words_; }
  [[nodiscard]] RowSet rows_of(std::uint32_t place) const { return {&rows_of_[place * words_], words_}; }

  void for_each_row(RowSet set, const auto& visit) const {
    for (unsigned w = 0; w < set.size(); ++w) {
      for (const unsigned k : Ones(set[w], w * word_bits)) visit(rows[k]);
    }
  }

 private:
  static constexpr std::size_t half = word_bits / 2;

  /// The columns in one word of the matrix, over half a word of rows.
  [[nodiscard]] std::array<std::uint32_t, word_bits> transposed(const BitMatrix& matrix, std::size_t w,
                                                                std::size_t first) const {
    Transposer transposer;
    if (first + half <= rows.size()) {
#pragma GCC unroll 32
      for (unsigned k = 0; k < half; ++k) transposer.add(k, matrix.word_of(rows[first + k], w));
    } else {
      for (unsigned k = 0; first + k < rows.size(); ++k)
        transposer.add(k, matrix.word_of(rows[first + k], w));
    }
    std::array<std::uint32_t, word_bits> columns;
    transposer.for_each_vector([&](unsigned c, Lanes lanes) { store_vector(&columns[c], lanes); });
    return columns;
  }

  std::size_t words_ = 0;
  RawVector<Word> rows_of_;
};

}  // namespace polyad::kernels::POLYAD_CPU

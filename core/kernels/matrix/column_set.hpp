#pragma once

#include "kernels/vectors.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// Visits the columns in a vector whose first word has this index, for as long as `visit` returns true.
bool all_columns(WordLanes columns, unsigned first_word, const auto& visit) {
  for (const unsigned k : Ones(occupied_lanes(columns))) {
    for (const unsigned place : Ones(columns[k], (first_word + k) * word_bits)) {
      if (!visit(place)) return false;
    }
  }
  return true;
}

/// A set of the columns of a BitMatrix, which knows its size. It fills whole vectors.
class ColumnSet {
 public:
  /// Makes the set hold the columns from `first` up to `end`.
  void assign(std::size_t words, std::uint32_t first, std::uint32_t end) {
    words_.assign((words + words_in_vector - 1) / words_in_vector * words_in_vector, 0);
    for (std::size_t w = 0; w < words; ++w) {
      const auto below = [&](std::size_t place) { return low_bits(place - std::min(place, w * word_bits)); };
      words_[w] = below(end) & ~below(first);
    }
    size_ = end - first;
  }
  void assign(const ColumnSet& other) {
    words_.resize(other.words_.size());
    for (std::size_t w = 0; w < words_.size(); w += words_in_vector)
      store_vector(&words_[w], other.vector_at(w));
    size_ = other.size_;
  }

  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] Word word(std::size_t w) const { return words_[w]; }
  [[nodiscard]] WordLanes vector_at(std::size_t w) const { return load_vector<WordLanes>(&words_[w]); }

  // A column must be absent to be inserted, and present to be erased.
  void insert(std::uint32_t place) { flip(place, 1); }
  void erase(std::uint32_t place) { flip(place, -1); }

  void keep_only(std::size_t w, WordLanes columns) {
    size_ -= sum_of(count_in_bytes(reinterpret_cast<Bytes>(vector_at(w) & ~columns)));
    store_vector(&words_[w], vector_at(w) & columns);
  }

  /// `visit` may erase the column at hand.
  void for_each(const auto& visit) const {
    for (unsigned w = 0; w < words_.size() && size_ > 0; w += words_in_vector) {
      all_columns(vector_at(w), w, [&](unsigned place) {
        visit(place);
        return true;
      });
    }
  }

 private:
  /// Stores a whole vector, since a single word would stall the wide load that follows.
  void flip(std::uint32_t place, int change) {
    const std::size_t w = place / word_bits;
    const std::size_t first = w - (w % words_in_vector);
    const auto numbers = tabulate<WordLanes>([](unsigned k) { return k; });
    store_vector(&words_[first], numbers == w - first ? vector_at(first) ^ bit(place) : vector_at(first));
    size_ += change;
  }

  RawVector<Word> words_;
  std::uint32_t size_ = 0;
};

/// The roles of a matrix's columns at one node, as in a Table. A column with no role is in no concept below
/// the node.
struct ColumnRoles {
  ColumnSet forbidden;
  ColumnSet candidates;
  ColumnSet own;
};

}  // namespace polyad::kernels::POLYAD_CPU

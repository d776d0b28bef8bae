#pragma once

#include "kernels/matrix/column_set.hpp"
#include "kernels/matrix/table.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// Tells which bits are set in all the words that were added, in one at least, and in two at least. The words
/// may be vectors.
template <class Words = Word>
struct ColumnCounts {
  Words always = ~Words{};
  Words once{};
  Words twice{};

  void add(Words columns) {
    always &= columns;
    twice |= once & columns;
    once |= columns;
  }
  /// The columns that were added at least so many times. Above two times, some rarer columns are among them.
  [[nodiscard]] Words at_least(std::size_t times) const { return times > 1 ? twice : once; }
};

/// A dense table, as a set of columns for each row.
class BitMatrix {
 public:
  /// The table must stay in place. `signatures` are those of the tuples that its entries name, and may be
  /// empty.
  void load(const Table& table, std::span<const Signature> signatures) {
    table_ = &table;
    words_ = words_for(table.width());
    bits_.assign(((merged_row() + 1) * words_) + words_in_vector, 0);
    for (std::uint32_t row = 0; row < table.height(); ++row) {
      for (const Entry entry : table.entries_of(row))
        bits_[(row * words_) + (entry.member / word_bits)] |= bit(entry.member);
    }
    signatures_.resize(signatures.empty() ? 0 : table.tuple_count() + table.width());
    if (signatures.empty()) return;

    cells_before_.resize(bits_.size());
    for (std::uint32_t word = 0, cells = 0; word < bits_.size(); ++word)
      cells_before_[word] = std::exchange(cells, cells + count(bits_[word]));
    for (std::uint32_t row = 0; row < table.height(); ++row) {
      for (const Entry entry : table.entries_of(row))
        signatures_[ranks_of(entry.member)(row)] = signatures[entry.tuple];
    }
  }

  /// Makes `merged_row` the intersection of some rows, in its columns and in their signatures.
  void merge(std::span<const std::uint32_t> rows) {
    std::uint32_t cells = table_->tuple_count();
    for (unsigned w = 0; w < words_; ++w) {
      Word columns = all_ones;
      for (const std::uint32_t row : rows) columns &= word_of(row, w);
      bits_[(merged_row() * words_) + w] = columns;
      if (!has_signatures()) continue;
      cells_before_[(merged_row() * words_) + w] = cells;
      for (const unsigned place : Ones(columns, w * word_bits)) {
        const Ranks ranks = ranks_of(place);
        Signature common = all_ones;
        for (std::size_t k = 0; k < rows.size() && common != 0; ++k) common &= signatures_[ranks(rows[k])];
        signatures_[cells++] = common;
      }
    }
  }
  /// The number of the merged row, which follows the rows of the table.
  [[nodiscard]] std::uint32_t merged_row() const { return table_->height(); }

  [[nodiscard]] const Table& table() const { return *table_; }
  /// The words of a row.
  [[nodiscard]] std::size_t words() const { return words_; }
  [[nodiscard]] Word word_of(std::uint32_t row, std::size_t w) const { return bits_[(row * words_) + w]; }
  /// A vector of a row's words, from word `w` on. Its lanes past the end of the row have no meaning.
  [[nodiscard]] WordLanes vector_of(std::uint32_t row, std::size_t w) const {
    return load_vector<WordLanes>(&bits_[(row * words_) + w]);
  }
  [[nodiscard]] ColumnCounts<WordLanes> count_columns(std::span<const std::uint32_t> rows,
                                                      std::size_t w) const {
    ColumnCounts<WordLanes> counts;
    for (const std::uint32_t row : rows) counts.add(vector_of(row, w));
    return counts;
  }

  [[nodiscard]] bool has_signatures() const { return !signatures_.empty(); }
  /// Gives a function from a row to its signature in one column. It is small enough for a loop to keep in
  /// registers.
  [[nodiscard]] auto signatures_of(std::uint32_t place) const {
    return [ranks = ranks_of(place), signatures = signatures_.data()](std::uint32_t row) {
      return signatures[ranks(row)];
    };
  }
  /// The intersection of a row's signatures in some of its columns.
  [[nodiscard]] Signature signature_of(std::uint32_t row, const ColumnSet& columns) const {
    Signature common = all_ones;
    for (std::size_t w = 0; w < words_; ++w) {
      const Signature* const signatures = &signatures_[cells_before_[(row * words_) + w]];
      const Word all = word_of(row, w);
      for (Word rest = columns.word(w); rest != 0; rest = without_lowest(rest))
        common &= signatures[count(all & ~rest & (rest - 1))];
    }
    return common;
  }

 private:
  /// For each row, the rank of its bit in one column among all set bits of the matrix.
  struct Ranks {
    const Word* bits;
    const std::uint32_t* cells_before;
    std::size_t words;
    Word before;

    std::uint32_t operator()(std::uint32_t row) const {
      return cells_before[row * words] + count(bits[row * words] & before);
    }
  };
  [[nodiscard]] Ranks ranks_of(std::uint32_t place) const {
    return {&bits_[place / word_bits], &cells_before_[place / word_bits], words_, bit(place) - 1};
  }

  const Table* table_ = nullptr;
  std::size_t words_ = 0;
  std::vector<Word> bits_;
  RawVector<std::uint32_t> cells_before_;  // For each word of `bits_`, the set bits before it.
  RawVector<Signature> signatures_;
};

}  // namespace polyad::kernels::POLYAD_CPU

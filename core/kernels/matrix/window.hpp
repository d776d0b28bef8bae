#pragma once

#include "kernels/matrix/bit_matrix.hpp"
#include "kernels/vectors.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// A set of the rows of a window. It fills one lane.
using RowMask = std::uint32_t;

/// A node with so few rows that any set of them fits a lane, and so few candidates that a byte names each.
class Window {
 public:
  static constexpr std::size_t most_rows = 32;
  static constexpr std::size_t most_candidates = 255;
  /// Columns are read so many at a time, so the list of them ends in as many empty ones.
  static constexpr std::size_t block = 32;

  enum class Outcome : std::uint8_t { loaded, too_wide, forbidden };

  // Both loads leave out the columns with fewer than `least_rows` rows. The list of rows must stay in place.

  /// If some rows are `merged`, the first of `rows` stands for them, and has all the candidates.
  Outcome load(const BitMatrix& matrix, std::span<const std::uint32_t> rows,
               std::span<const std::uint32_t> merged, const ColumnRoles& roles, std::size_t least_rows) {
    if (!merged.empty()) least_rows -= std::min(least_rows, merged.size()) - 1;
    start(matrix.table(), rows, matrix.words() * word_bits, least_rows);
    merged_ = merged;
    for (unsigned w = 0; w < matrix.words(); w += words_in_vector) {
      const ColumnCounts<WordLanes> counts = matrix.count_columns(rows, w);
      all_columns(roles.own.vector_at(w) | (roles.candidates.vector_at(w) & counts.always), w,
                  [&](unsigned place) {
                    own_.push_back(place);
                    return true;
                  });
      const WordLanes forbidden = roles.forbidden.vector_at(w) & counts.at_least(least_rows);
      const WordLanes candidates =
          roles.candidates.vector_at(w) & counts.at_least(least_rows) & ~counts.always;
      for (const unsigned k : Ones(occupied_lanes(forbidden | candidates))) {
        take_columns(matrix, w + k, forbidden[k], candidates[k]);
        if (width_ > most_candidates) return Outcome::too_wide;
      }
    }
    return finish();
  }

  /// Loads the rows of a sparse table that have the pivot. The columns before the pivot are forbidden, and
  /// `least_rows` is 2 or more.
  Outcome load(const Table& table, std::span<const std::uint32_t> rows, std::uint32_t pivot,
               std::size_t least_rows) {
    start(table, rows, table.width(), least_rows);
    for (const std::uint32_t place : find_shared_columns()) {
      const auto column = static_cast<RowMask>(stamped_rows_[place]);
      if (column != all_rows()) {
        take_column(column, place, place < pivot);
        if (width_ > most_candidates) break;
      } else if (place < pivot) {
        return Outcome::forbidden;
      } else {
        own_.push_back(place);
      }
    }
    return finish();
  }

  [[nodiscard]] const Table& table() const { return *table_; }
  /// The rows of the window, by their places in the table.
  [[nodiscard]] std::span<const std::uint32_t> rows() const { return rows_; }
  [[nodiscard]] RowMask all_rows() const { return static_cast<RowMask>(low_bits(rows_.size())); }
  /// The fewest rows that a concept may have, where the merged rows count as one.
  [[nodiscard]] std::size_t least_rows() const { return least_rows_; }

  /// `merged` gives the rows that every concept has, and `unmerged` takes the row that stands for them out of
  /// a set.
  [[nodiscard]] std::span<const std::uint32_t> merged() const { return merged_; }
  [[nodiscard]] RowMask unmerged(RowMask rows) const { return merged_.empty() ? rows : rows & ~1U; }
  // These two count and visit the rows of the table that a concept's rows stand for.
  [[nodiscard]] std::size_t height_of(RowMask rows) const { return count(unmerged(rows)) + merged_.size(); }
  void for_each_row(RowMask rows, const auto& visit) const {
    for (const std::uint32_t row : merged_) visit(row);
    for (const unsigned k : Ones(unmerged(rows))) visit(rows_[k]);
  }

  /// The rows of each column. The forbidden ones come first, filled up to a multiple of 8.
  [[nodiscard]] std::span<const RowMask> columns() const {
    return {columns_.data(), first_candidate_ + width_};
  }
  /// The rows of each candidate column.
  [[nodiscard]] std::span<const RowMask> candidates() const { return columns().subspan(first_candidate_); }
  [[nodiscard]] std::uint32_t place_of(std::size_t candidate) const { return places_[candidate]; }
  /// The places of the columns that all rows have.
  [[nodiscard]] std::span<const std::uint32_t> own() const { return own_; }

  /// Lists the candidates that have all of some rows.
  std::span<const std::uint8_t> holders_of(RowMask rows) {
    std::uint8_t* end = holders_.data();
    for (unsigned first = 0; first < width_; first += block) {
      for (const unsigned c : Ones(holding(rows, first), first)) *end++ = static_cast<std::uint8_t>(c);
    }
    return {holders_.data(), end};
  }

 private:
  /// The candidates of one block that have all these rows.
  [[nodiscard]] Word holding(RowMask rows, unsigned first) const {
    Word found = 0;
    for (unsigned k = 0; k < block; k += lane_count)
      found |= disjoint_lanes(~load_vector<Lanes>(candidates().data() + first + k), Lanes{} + rows) << k;
    return found;
  }

  void start(const Table& table, std::span<const std::uint32_t> rows, std::size_t most_columns,
             std::size_t least_rows) {
    least_rows_ = least_rows;
    merged_ = {};
    table_ = &table;
    rows_ = rows;
    own_.clear();
    width_ = first_candidate_ = 0;
    columns_.resize(std::max(columns_.size(), most_columns + (2 * block)));
  }

  void take_column(RowMask column, std::uint32_t place, bool is_forbidden) {
    const bool is_useful = count(column) >= least_rows_;
    columns_[first_candidate_] = unplaced_[width_] = column;
    places_[width_] = place;
    first_candidate_ += is_useful & is_forbidden;
    width_ += is_useful & !is_forbidden;
  }

  /// Takes the columns that lie in one word of a matrix's rows.
  void take_columns(const BitMatrix& matrix, unsigned w, Word forbidden, Word candidates) {
    constexpr unsigned few_cells = 64;
    if (count(forbidden | candidates) * rows_.size() <= few_cells) {
      for (const unsigned c : Ones(forbidden | candidates)) {
        Word column = 0;
        for (std::size_t k = rows_.size(); k-- > 0;)
          column = (2 * column) + ((matrix.word_of(rows_[k], w) >> c) & 1U);
        take_column(static_cast<RowMask>(column), (w * word_bits) + c, (forbidden & bit(c)) != 0);
      }
      return;
    }
    Transposer transposer;
    for (unsigned k = 0; k < rows_.size(); ++k) transposer.add(k, matrix.word_of(rows_[k], w));
    RowMask* const all = columns_.data();
    std::size_t forbidden_end = first_candidate_;
    std::size_t end = width_;
    const std::size_t least_rows = least_rows_;
    transposer.for_each_vector([&](unsigned c, Lanes columns) {
      const Word useful = least_rows > 2 ? occupied_lanes(without_lowest_bits(columns, least_rows - 1))
                                         : low_bits(lane_count);
      store_vector(all + forbidden_end, compress(columns, useful & (forbidden >> c)));
      forbidden_end += count(useful & (forbidden >> c));
      store_vector(&unplaced_[end], compress(columns, useful & (candidates >> c)));
      store_vector(&places_[end],
                   compress(lane_numbers() + ((w * word_bits) + c), useful & (candidates >> c)));
      end += count(useful & (candidates >> c));
    });
    first_candidate_ = forbidden_end;
    width_ = end;
  }

  /// The places of the columns that two rows have, whose rows are then in `stamped_rows_`.
  std::span<const std::uint32_t> find_shared_columns() {
    if (stamped_rows_.size() < table_->width()) {
      stamped_rows_.resize(table_->width());
      shared_.resize(table_->width() + 1);
    }
    stamp_ += Word{1} << most_rows;
    if (stamp_ == 0) std::ranges::fill(stamped_rows_, 0);
    Word* const stamped_rows = stamped_rows_.data();
    const Word stamp = stamp_;
    std::uint32_t* end = shared_.data();
    for (unsigned k = 0; k < rows_.size(); ++k) {
      for (const Entry& entry : table_->entries_of(rows_[k])) {
        const std::uint32_t place = entry.member;
        const Word before = std::max(stamped_rows[place], stamp);
        stamped_rows[place] = before | bit(k);
        *end = place;
        end += count(static_cast<RowMask>(before)) == 1;
      }
    }
    return {shared_.data(), end};
  }

  Outcome finish() {
    if (width_ > most_candidates) return Outcome::too_wide;
    std::fill_n(&columns_[first_candidate_], 8, 0);
    first_candidate_ = (first_candidate_ + 7) / 8 * 8;
    for (std::size_t c = 0; c < width_; c += lane_count)
      store_vector(&columns_[first_candidate_ + c], load_vector<Lanes>(&unplaced_[c]));
    std::fill_n(&columns_[first_candidate_ + width_], block, 0);
    return Outcome::loaded;
  }

  const Table* table_ = nullptr;
  std::span<const std::uint32_t> rows_;
  std::span<const std::uint32_t> merged_;
  std::size_t least_rows_ = 0;
  std::vector<std::uint32_t> own_;
  RawVector<RowMask> columns_;
  std::size_t first_candidate_ = 0;
  std::size_t width_ = 0;
  /// A load checks for too many candidates only once in each word of columns, so there is room for a word
  /// more.
  std::array<std::uint32_t, most_candidates + word_bits + lane_count> places_{};

  // The rest is working memory.
  std::array<RowMask, most_candidates + word_bits + lane_count> unplaced_{};
  std::array<std::uint8_t, most_candidates> holders_{};
  /// Each word has the number of the load above a column's rows, so the rows of earlier loads need no
  /// clearing.
  std::vector<Word> stamped_rows_;
  Word stamp_ = 0;
  RawVector<std::uint32_t> shared_;
};

}  // namespace polyad::kernels::POLYAD_CPU

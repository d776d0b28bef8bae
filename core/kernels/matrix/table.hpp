// A node of Close-by-One on lists: a concept's rows, each with those of its columns that still matter. In
// LCM (Uno et al., 2004) this is the conditional database.
#pragma once

#include "kernels/vectors.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// A tuple of a row. Its `member` is the place of its column in the table.
using Entry = FibreView::Entry;

/// The columns have three parts. No concept below the node has a forbidden one, since an earlier branch had
/// those. The candidates follow, the rarest first. The last are the node's own, which all its rows have.
struct Table {
  struct Column {
    Local member;
    std::uint32_t support;
  };

  RawVector<Column> columns;
  std::uint32_t first_candidate = 0;
  std::uint32_t first_own = 0;
  /// The member that each row stands for, and where the entries of each row begin.
  RawVector<Local> rows;
  RawVector<std::uint32_t> starts;
  RawVector<Entry> entries;

  [[nodiscard]] std::uint32_t width() const { return static_cast<std::uint32_t>(columns.size()); }
  [[nodiscard]] std::uint32_t height() const { return static_cast<std::uint32_t>(rows.size()); }
  [[nodiscard]] std::uint32_t tuple_count() const { return starts.back(); }
  [[nodiscard]] std::span<const Entry> entries_of(std::size_t row) const {
    return {entries.data() + starts[row], entries.data() + starts[row + 1]};
  }

  /// The tuple at a row and one of its columns. A vector may be read past the last entry.
  [[nodiscard]] std::uint32_t tuple_at(std::uint32_t row, std::uint32_t place) const {
    constexpr Word members = 0x5555555555555555;  // The other lanes have the tuples.
    for (const Entry* some = &entries[starts[row]];; some += lane_count / 2) {
      const Word found = disjoint_lanes(load_vector<Lanes>(some) ^ place, ~Lanes{}) & members;
      if (found != 0) return some[lowest(found) / 2].tuple;
    }
  }
};

/// Makes the table of some rows of a larger one, in time that follows their length.
class Projector {
 public:
  /// What the larger table knows of one of its columns.
  struct Origin {
    Local member;
    bool is_forbidden;
  };

  /// `width` bounds the places in all tables to come.
  void start(std::size_t width, std::size_t least_rows, std::size_t least_columns) {
    if (places_.size() < width) places_.resize(width);
    least_rows_ = least_rows;
    least_columns_ = least_columns;
  }

  /// Fills in all of the table but its `rows`. Returns false if no concept is left, because all rows have a
  /// forbidden column or too few columns remain.
  bool project(std::span<const FibreView> rows, const auto& origin_of, Table& table) {
    count_support(rows);
    if (!order_columns(rows.size(), origin_of, table)) return false;
    copy_entries(rows, table);
    for (const Word key : std::span(kept_).first(table.width())) places_[static_cast<std::uint32_t>(key)] = 0;
    return true;
  }

  /// The tuples that the last projection read.
  [[nodiscard]] std::size_t tuples_read() const { return tuples_read_; }

 private:
  void count_support(std::span<const FibreView> rows) {
    tuples_read_ = 0;
    for (const FibreView& row : rows) tuples_read_ += row.entries.size();
    touched_.resize(std::min(tuples_read_, places_.size()) + 1);
    std::uint32_t* const supports = places_.data();
    std::uint32_t* end = touched_.data();
    for (const FibreView& row : rows) {
      for (const Entry entry : row.entries) {
        *end = entry.member;
        end += supports[entry.member]++ == 0;
      }
    }
    touched_.resize(static_cast<std::size_t>(end - touched_.data()));
  }

  bool order_columns(std::size_t rows, const auto& origin_of, Table& table) {
    // Most columns of sparse rows are too rare, so those go first, and with no branch.
    kept_.resize(touched_.size() + 1);
    std::size_t kept = 0;
    for (const std::uint32_t place : touched_) {
      const Word support = std::exchange(places_[place], 0);
      kept_[kept] = (support << 32U) | place;
      kept += support >= least_rows_;
    }
    if (kept < least_columns_) return false;
    const std::span columns(kept_.data(), kept);
    const auto is_forbidden = [&](Word key) {
      return origin_of(static_cast<std::uint32_t>(key)).is_forbidden;
    };
    const auto allowed = std::partition(columns.begin(), columns.end(), is_forbidden);
    const auto is_full = [&](Word key) { return key >> 32U == rows; };
    if (std::cmp_less(columns.end() - allowed, least_columns_) ||
        std::any_of(columns.begin(), allowed, is_full))
      return false;
    boost::sort::pdqsort_branchless(allowed, columns.end());

    table.first_candidate = static_cast<std::uint32_t>(allowed - columns.begin());
    table.first_own = static_cast<std::uint32_t>(kept);
    table.columns.resize(kept);
    for (std::uint32_t k = 0; k < kept; ++k) {
      const auto place = static_cast<std::uint32_t>(columns[k]);
      table.columns[k] = {origin_of(place).member, static_cast<std::uint32_t>(columns[k] >> 32U)};
      table.first_own -= is_full(columns[k]);
      places_[place] = k + 1;
    }
    return true;
  }

  void copy_entries(std::span<const FibreView> rows, Table& table) const {
    std::size_t tuples = 0;
    for (const Table::Column& column : table.columns) tuples += column.support;
    table.entries.resize(std::max(table.entries.size(), tuples + lane_count));
    table.starts.resize(rows.size() + 1);
    const std::uint32_t* const places = places_.data();
    Entry* const entries = table.entries.data();
    std::uint32_t end = 0;
    for (std::size_t k = 0; k < rows.size(); ++k) {
      table.starts[k] = end;
      for (const Entry entry : rows[k].entries) {
        const std::uint32_t place = places[entry.member];
        entries[end] = {place - 1, entry.tuple};
        end += place != 0;
      }
    }
    table.starts.back() = end;
  }

  std::size_t least_rows_ = 0;
  std::size_t least_columns_ = 0;
  std::size_t tuples_read_ = 0;
  /// For each old place, first its support and later its new place plus 1. All are zero between calls.
  std::vector<std::uint32_t> places_;
  RawVector<std::uint32_t> touched_;
  RawVector<Word> kept_;  // Each word has a column's support above its old place.
};

}  // namespace polyad::kernels::POLYAD_CPU

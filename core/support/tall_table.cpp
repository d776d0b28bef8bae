#include "support/tall_table.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include <boost/sort/pdqsort/pdqsort.hpp>

namespace polyad {
namespace {

/// Sorts the rows by the 64 fullest columns alone, since a block seldom has the others anyway.
Ids sort_rows(std::size_t rows, std::size_t columns, TallTable::RowsOf rows_of, const Call& call) {
  std::vector<std::pair<std::size_t, std::size_t>> fullest(columns);
  for (std::size_t c = 0; c < columns; ++c) {
    call.check();
    fullest[c].second = c;
    rows_of(c, [&](Id /*row*/) { ++fullest[c].first; });
  }
  std::ranges::sort(fullest, std::greater());

  std::vector<std::pair<Word, Id>> keys(rows);
  for (Id row = 0; row < rows; ++row) keys[row].second = row;
  for (std::size_t k = 0; k < std::min<std::size_t>(columns, word_bits); ++k) {
    call.check();
    rows_of(fullest[k].second, [&](Id row) { keys[row].first |= bit(word_bits - 1 - k); });
  }
  boost::sort::pdqsort(keys.begin(), keys.end());
  Ids sorted(rows);
  std::ranges::transform(keys, sorted.begin(), &std::pair<Word, Id>::second);
  return sorted;
}

}  // namespace

TallTable::TallTable(std::size_t rows, std::size_t columns, RowsOf rows_of, const Call& call)
    : width_(columns), sorted_rows_(sort_rows(rows, columns, rows_of, call)) {
  call.check_room_for((rows * sizeof(Id)) + (words_for(rows) * width_ * sizeof(Word)));
  Ids places(rows);
  for (Id place = 0; place < rows; ++place) places[sorted_rows_[place]] = place;
  std::size_t blocks = words_for(rows);
  std::vector<Word>& lowest_level = levels_.emplace_back(blocks * width_);
  for (std::size_t c = 0; c < width_; ++c) {
    call.check();
    rows_of(c, [&](Id row) { lowest_level[(places[row] / word_bits * width_) + c] |= bit(places[row]); });
  }
  for (; blocks > 1; blocks = words_for(blocks)) {
    std::vector<Word> above(words_for(blocks) * width_);
    for (std::size_t block = 0; block < blocks; ++block) {
      for (std::size_t c = 0; c < width_; ++c)
        above[(block / word_bits * width_) + c] |= levels_.back()[(block * width_) + c] != 0 ? bit(block) : 0;
    }
    levels_.push_back(std::move(above));
  }
}

/// Visits each block of rows with those of them that have the columns, until `visit` returns false.
bool TallTable::visit_blocks(std::size_t level, std::size_t block, std::span<const std::size_t> columns,
                             std::uint64_t& reads, const auto& visit) const {
  const auto holding_in = [&](std::size_t some_level, std::size_t some_block) {
    const Word* const words = &levels_[some_level][some_block * width_];
    Word holding = all_ones;
    for (const std::size_t c : columns) holding &= words[c];
    reads += columns.size();
    return holding;
  };
  for (const unsigned k : Ones(holding_in(level, block))) {
    const std::size_t below = (block * word_bits) + k;
    if (!(level == 1 ? visit(below, holding_in(0, below))
                     : visit_blocks(level - 1, below, columns, reads, visit)))
      return false;
  }
  return true;
}

bool TallTable::has_more_than(std::size_t rows, std::span<const std::size_t> columns,
                              std::uint64_t& reads) const {
  std::size_t found = 0;
  return !visit_blocks(levels_.size() - 1, 0, columns, reads, [&](std::size_t /*block*/, Word holding) {
    return holding == 0 || (found += count(holding)) <= rows;
  });
}

void TallTable::find(std::span<const std::size_t> columns, Ids& rows, std::uint64_t& reads) const {
  rows.clear();
  visit_blocks(levels_.size() - 1, 0, columns, reads, [&](std::size_t block, Word holding) {
    for (const unsigned k : Ones(holding)) rows.push_back(sorted_rows_[(block * word_bits) + k]);
    return true;
  });
  boost::sort::pdqsort_branchless(rows.begin(), rows.end());
}

}  // namespace polyad

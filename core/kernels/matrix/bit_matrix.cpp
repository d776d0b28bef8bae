#include "kernels/matrix/bit_matrix.hpp"

#include <algorithm>
#include <bit>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include "search/bounds.hpp"

namespace polyad::inline kernels::inline matrix {

bool BitMatrix::load(const Subcontext& node) {
  const auto axes = node.axes();
  if (axes.size() != 2) return false;
  node_ = &node;
  // The search branches on columns, so where both would do, the rows are the longer axis.
  const std::size_t longer = axes[0].size() >= axes[1].size() ? 0 : 1;
  if (!orient(axes[longer], axes[1 - longer]) && !orient(axes[1 - longer], axes[longer])) return false;
  dispatch(problem_.cpu, [&](auto /*target*/) { read_tuples(); });
  return true;
}

// A column's support is its number of rows, since no row is excluded.
bool BitMatrix::orient(const Axis& rows, const Axis& columns) {
  if (rows.has_excluded()) return false;
  rows_ = &rows;
  columns_ = &columns;
  least_rows_ = least_members(problem_.selection, *node_, rows);
  least_columns_ = least_members(problem_.selection, *node_, columns);

  order_.clear();
  std::size_t shared_tuples = 0;
  for (Local column = 0; column < columns.size(); ++column) {
    const std::uint64_t support = columns.members[column].support;
    if (support < std::max<std::size_t>(least_rows_, 2)) continue;
    if (order_.size() == max_shared) return false;
    order_.push_back((support << 32U) | column);
    shared_tuples += support;
  }
  words_ = std::bit_ceil(words_for(order_.size()));
  // Rows of many words pay only if they have a tuple for each.
  if (words_ > 4 && shared_tuples < words_ * rows.size()) return false;
  boost::sort::pdqsort_branchless(order_.begin(), order_.end());

  shared_.resize(order_.size());
  place_of_.assign(columns.size(), max_shared);
  for (std::size_t place = 0; place < order_.size(); ++place) {
    shared_[place] = static_cast<Local>(order_[place]);
    place_of_[shared_[place]] = static_cast<std::uint16_t>(place);
  }
  return true;
}

void BitMatrix::read_tuples() {
  const auto for_each_shared_tuple = [&](const auto& visit) {
    for (std::uint32_t t = 0; t < node_->tuple_count(); ++t) {
      const unsigned place = place_of_[columns_->coordinates[t]];
      if (place < max_shared) visit(t, rows_->coordinates[t], place);
    }
  };
  bits_.assign(rows_->size() * words_, 0);
  for_each_shared_tuple(
      [&](std::uint32_t /*t*/, Local row, unsigned place) { bits_[word_at(row, place)] |= bit(place); });

  signatures_.clear();
  if (std::ranges::all_of(node_->signatures(), [](Signature signature) { return signature == 0; })) return;
  cells_before_.resize(bits_.size());
  std::uint32_t cells = 0;
  for (std::size_t word = 0; word < bits_.size(); ++word) {
    cells_before_[word] = cells;
    cells += count(bits_[word]);
  }
  signatures_.resize(cells);
  for_each_shared_tuple([&](std::uint32_t t, Local row, unsigned place) {
    signatures_[cell(word_at(row, place), place)] = node_->signatures()[t];
  });
}

}  // namespace polyad::inline kernels::inline matrix

// Kuznetsov's Close-by-One, for the concepts of two rows or more in a window of a BitMatrix: up to 64
// rows and 64 candidate columns, each set in one word.
//
// A node is a concept and the columns that its descendants may add. A child adds one of them and takes the
// closure. It is kept only if the closure adds nothing but later candidates, so each concept is reached once.
// Children are written to a stack whether they are kept or not, and the top moves only for those that are:
// the outcome is as good as random, and a mispredicted branch costs more than a closure.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <span>
#include <vector>

#include "kernels/matrix/matrix_results.hpp"
#include "kernels/matrix/row_tables.hpp"
#include "search/search_cursor.hpp"
#include "support/cpu.hpp"

namespace polyad::inline kernels::inline matrix {

template <std::size_t Words>
class CloseByOne {
 public:
  using Columns = Bits<Words>;
  static constexpr std::size_t window = word_bits;

  CloseByOne(const Problem& problem, const BitMatrix& matrix, SearchCursor& cursor, Extender& extender,
             MatrixResults& results)
      : problem_(problem), matrix_(matrix), cursor_(cursor), extender_(extender), results_(results) {
    signatures_.back().fill(all_ones);
  }

  /// Searches from the concept of these rows and columns down.
  template <class Target>
  void enumerate_window(std::span<const Local> rows, const Columns& columns, const Columns& candidates) {
    const std::size_t tuples = load(rows, columns, candidates);
    cursor_.spend(tuples / 2);
    const Node root{0, low_bits(candidates.size()), low_bits(rows.size())};
    // Tables pay only where there are many concepts, and larger ones need more.
    if (tuples <= problem_.tuning.sparse_window_rows * candidates.size()) {
      if (cursor_.enters_leaf({NodeFeatures::Kind::kernel, static_cast<std::uint32_t>(tuples)}))
        exhaust(root, stack_.data(), RowScan{row_closures_.data()}, RowScan{row_counts_.data()});
      return;
    }
    const unsigned chunk_bits = chunk_bits_for(tuples);
    closures_.build({row_closures_.data(), rows.size()}, chunk_bits);
    counts_.build({row_counts_.data(), rows.size()}, chunk_bits);
    explore<Target>(root, stack_.data());
  }

 private:
  static unsigned chunk_bits_for(std::size_t tuples) {
    if (tuples < 200) return 4;
    if (tuples < 400) return 6;
    return Words == 1 ? 8 : 7;
  }

  /// Its columns are those that it has beyond the root's.
  struct Node {
    Word columns;
    Word candidates;
    Word rows;
  };

  /// The columns that all of some rows have.
  struct Closure {
    Columns outside;  // Neither the root's nor in the window, so no result has one.
    Word inside;

    static Closure of_no_row() { return {Columns::full(), all_ones}; }
    [[nodiscard]] Closure with(const Closure& other) const {
      return {outside & other.outside, inside & other.inside};
    }
  };

  /// Returns the number of tuples in the window.
  std::size_t load(std::span<const Local> rows, const Columns& columns, const Columns& candidates) {
    rows_ = rows;
    root_width_ = 0;
    columns.for_each(
        [&](unsigned place) { root_places_[root_width_++] = static_cast<std::uint16_t>(place); });
    std::uint8_t width = 0;
    candidates.for_each([&](unsigned place) {
      places_[width] = static_cast<std::uint16_t>(place);
      rows_of_[width] = 0;
      column_at_[place] = width++;
    });
    std::size_t tuples = 0;
    for (std::size_t k = 0; k < rows.size(); ++k) {
      const Columns row = matrix_.columns_of<Words>(rows[k]);
      const Word inside = load_row(k, row & candidates);
      row_closures_[k] = {row - columns - candidates, inside};
      row_counts_[k] = {inside, 0};
      tuples += count(inside);
    }
    // Each level of the search loses a row, and leaves at most one node for each candidate.
    stack_.resize(std::max(stack_.size(), (rows.size() * width) + 1));
    return tuples;
  }

  Word load_row(std::size_t k, const Columns& candidates) {
    const bool is_signed = matrix_.has_signatures();
    const Local row = rows_[k];
    Signature at_root = is_signed ? all_ones : 0;
    for (std::size_t r = 0; r < root_width_ && is_signed; ++r)
      at_root &= matrix_.signature<Words>(row, root_places_[r]);
    signatures_[k][window] = at_root;
    Word inside = 0;
    candidates.for_each([&](unsigned place) {
      const unsigned c = column_at_[place];
      inside |= bit(c);
      rows_of_[c] |= bit(k);
      if (is_signed) signatures_[k][c] = matrix_.signature<Words>(row, place);
    });
    return inside;
  }

  /// Searches below a node, using the stack from `base` up. The cursor may split large nodes.
  template <class Target>
  void explore(const Node& node, Node* base) {
    const unsigned choices =
        std::min(count(node.rows), count(node.candidates & counts_.sum(node.rows).twice));
    const NodeFeatures features{NodeFeatures::Kind::window, choices};
    if (choices <= problem_.tuning.unsplit_choices) {
      if (cursor_.enters_leaf(features)) exhaust(node, base, closures_, counts_);
      return;
    }
    cursor_.count_nodes(1, ticks_per_node);
    Node* const top = push_children(node, base, closures_, counts_);
    cursor_.children(static_cast<std::uint32_t>(top - base) + 1, features, [&](std::uint32_t child) {
      if (child == 0) {
        extender_.count_owned(emit(node) ? 1 : 0);
      } else {
        Target::run([&] { explore<Target>(base[child - 1], top); });
      }
    });
  }

  void exhaust(const Node& root, Node* base, const auto& closures, const auto& counts) {
    std::uint64_t nodes = 0;
    std::uint64_t owned = 0;
    *base = root;
    for (Node* top = base + 1; top != base; ++nodes) {
      const Node node = *--top;
      owned += emit(node) ? 1 : 0;
      if (count(node.rows) > 2) top = push_children(node, top, closures, counts);
    }
    cursor_.count_nodes(nodes, ticks_per_node);
    extender_.count_owned(owned);
  }

  Node* push_children(const Node& node, Node* const first, const auto& closures, const auto& counts) const {
    const Word candidates = node.candidates & counts.sum(node.rows).twice & ~node.columns;
    const Word allowed = node.columns | candidates;
    if (root_width_ + count(allowed) < matrix_.least_columns()) return first;

    const std::size_t least_rows = matrix_.least_rows();
    Word doomed = 0;
    Node* top = first;
    for (Word later = candidates; later != 0; later = without_lowest(later)) {
      const Word rows = node.rows & rows_of_[lowest(later)];
      const Closure closure = closures.sum(rows);
      const bool leaves_window = closure.outside.any();
      const bool hopeless = leaves_window | (count(rows) < least_rows);
      assert(top < stack_.data() + stack_.size() && count(rows) >= 2 &&
             (node.columns & ~closure.inside) == 0);
      *top = {closure.inside, later, rows};
      top += !hopeless & ((closure.inside & ~node.columns & ~later) == 0);
      // What brings in a column that this node may not add does so in every descendant too.
      const bool never_again = hopeless | ((closure.inside & ~allowed) != 0);
      doomed |= Word{never_again} << lowest(later);
    }
    for (Node* child = first; child != top; ++child) child->candidates &= ~doomed;
    return top;
  }

  bool emit(const Node& node) {
    const auto for_each_row = [&](const auto& visit) {
      for (const unsigned k : Ones(node.rows)) visit(rows_[k]);
    };
    const auto for_each_place = [&](const auto& visit) {
      for (std::size_t r = 0; r < root_width_; ++r) visit(root_places_[r]);
      for (const unsigned c : Ones(node.columns)) visit(places_[c]);
    };
    return results_.emit(for_each_row, count(node.rows), for_each_place, root_width_ + count(node.columns),
                         signature_of(node));
  }

  /// Four rows at a time, with no branch: a missing row has index 64, where the signatures are all ones.
  [[nodiscard]] Signature signature_of(const Node& node) {
    Signature signature = matrix_.has_signatures() ? all_ones : 0;
    for (Word rows = node.rows; rows != 0 && signature != 0;) {
      std::array<const Signature*, 4> block{};
      for (const Signature*& row : block) {
        row = signatures_[lowest(rows)].data();
        rows = without_lowest(rows);
      }
      const auto in_block = [&](std::size_t c) {
        return block[0][c] & block[1][c] & block[2][c] & block[3][c];
      };
      signature &= in_block(window);
      for (const unsigned c : Ones(node.columns)) signature &= in_block(c);
      extender_.count_reads(block.size() * (1 + count(node.columns)));
    }
    return signature;
  }

  static constexpr std::uint64_t ticks_per_node = 4;

  std::array<Closure, window> row_closures_{};
  std::array<ColumnCounts<Word>, window> row_counts_{};
  RowTables<Closure> closures_;
  RowTables<ColumnCounts<Word>> counts_;
  std::size_t root_width_ = 0;
  std::span<const Local> rows_;
  std::array<Word, window> rows_of_{};
  std::array<std::uint16_t, window> places_{};  // Among the matrix's shared columns.
  std::array<std::uint16_t, Columns::capacity> root_places_{};
  std::array<std::uint8_t, Columns::capacity> column_at_{};
  /// By row and column. The last column stands for all those of the root.
  std::array<std::array<Signature, window + 1>, window + 1> signatures_{};
  std::vector<Node> stack_;

  const Problem& problem_;
  const BitMatrix& matrix_;
  SearchCursor& cursor_;
  Extender& extender_;
  MatrixResults& results_;
};

}  // namespace polyad::inline kernels::inline matrix

// The top of Close-by-One's tree, where a node has too many rows or candidates for one word.
//
// A node's rows are a bitset over a frame: a list of rows that has been transposed, so that each column is a
// bitset over it too. A node that fills too little of its frame gets one of its own. Once a node fits a
// window, CloseByOne goes on.
#pragma once

#include <algorithm>
#include <deque>
#include <numeric>
#include <span>
#include <vector>

#include "kernels/matrix/close_by_one.hpp"
#include "kernels/matrix/frame.hpp"

namespace polyad::inline kernels::inline matrix {

template <std::size_t Words>
class TallSearch {
 public:
  TallSearch(const Problem& problem, const BitMatrix& matrix, SearchCursor& cursor, Extender& extender,
             MatrixResults& results)
      : window_search_(problem, matrix, cursor, extender, results),
        problem_(problem),
        matrix_(matrix),
        cursor_(cursor),
        results_(results) {}

  /// Finds the concepts of the matrix that have two rows or more.
  void enumerate_matrix() {
    dispatch(problem_.cpu, [&]<class Target>(Target /*target*/) {
      Node root{.columns = Columns::full(), .candidates = {}, .row_count = matrix_.rows().size()};
      for (std::size_t c = 0; c < matrix_.shared().size(); ++c) {
        if (matrix_.columns().members[matrix_.shared()[c]].role != Role::excluded)
          root.candidates |= Columns::of(c);
      }
      RawVector<Local>& rows = levels_.front().own_frame.rows;
      rows.resize(root.row_count);
      std::iota(rows.begin(), rows.end(), 0);
      for (const Local row : rows) root.columns &= matrix_.columns_of<Words>(row);
      if (!(root.columns - root.candidates).any()) Target::run([&] { explore_listed<Target>(0, root); });
    });
  }

 private:
  using Columns = Bits<Words>;
  static constexpr std::size_t window = CloseByOne<Words>::window;
  /// A node keeps its parent's frame while it has at least one row in so many.
  static constexpr std::size_t sparsest_fill = 8;

  struct Node {
    Columns columns;
    Columns candidates;
    std::uint32_t row_count;
    unsigned added = 0;  // The column that its parent lacks.
  };
  struct Level {
    Frame own_frame;
    const Frame* frame = nullptr;
    std::vector<Word> rows;
    std::vector<Node> children;
  };

  /// For a node whose rows are listed in its own frame, which is not transposed yet.
  template <class Target>
  void explore_listed(std::size_t depth, const Node& start) {
    Level& level = levels_[depth];
    const std::span<const Local> rows = level.own_frame.rows;
    ColumnCounts<Columns> counts;
    for (const Local row : rows) counts = counts.with({matrix_.columns_of<Words>(row), {}});
    const Node node{start.columns, (start.candidates & counts.twice) - start.columns, start.row_count};
    cursor_.count_nodes(1, 2 + (rows.size() / 8));

    if ((node.columns | node.candidates).size() < matrix_.least_columns()) return;
    if (!node.candidates.any()) {
      results_.emit_and_count([&](const auto& visit) { std::ranges::for_each(rows, visit); }, node.row_count,
                              node.columns);
    } else if (node.row_count <= window && node.candidates.size() <= window) {
      Target::run(
          [&] { window_search_.template enumerate_window<Target>(rows, node.columns, node.candidates); });
    } else {
      level.own_frame.transpose(matrix_);
      level.frame = &level.own_frame;
      level.rows.assign(level.frame->blocks(), all_ones);
      level.rows.back() = low_bits(rows.size() - ((level.rows.size() - 1) * word_bits));
      Target::run([&] { branch<Target>(depth, node); });
    }
  }

  template <class Target>
  void branch(std::size_t depth, const Node& node) {
    if (levels_.size() == depth + 1) levels_.emplace_back();
    Level& level = levels_[depth];
    list_children(level, node);
    const auto choices = static_cast<std::uint32_t>(level.children.size());
    cursor_.children(choices + 1, {NodeFeatures::Kind::tall, choices, node.row_count}, [&](std::uint32_t k) {
      if (k < choices) {
        descend<Target>(depth, level.children[k]);
      } else {
        results_.emit_and_count([&](const auto& visit) { level.frame->for_each_row(level.rows, visit); },
                                node.row_count, node.columns);
      }
    });
  }

  template <class Target>
  void descend(std::size_t depth, const Node& child) {
    const Level& level = levels_[depth];
    Level& below = levels_[depth + 1];
    below.rows.resize(level.rows.size());
    std::ranges::transform(level.rows, level.frame->rows_of(child.added), below.rows.begin(), std::bit_and{});
    if (child.row_count > window && sparsest_fill * child.row_count >= level.frame->rows.size()) {
      below.frame = level.frame;
      cursor_.count_nodes(1, 4);
      Target::run([&] { branch<Target>(depth + 1, child); });
      return;
    }
    below.own_frame.rows.resize(child.row_count);
    level.frame->for_each_row(below.rows,
                              [next = below.own_frame.rows.data()](Local row) mutable { *next++ = row; });
    Target::run([&] { explore_listed<Target>(depth + 1, child); });
  }

  /// By the same rules as CloseByOne::push_children.
  void list_children(Level& level, const Node& node) {
    const Columns allowed = node.columns | node.candidates;
    Columns later;
    level.children.clear();
    (node.candidates - node.columns).for_each([&](unsigned c) {
      const std::uint32_t row_count = count_common(level.rows, level.frame->rows_of(c));
      cursor_.spend(2 + (level.rows.size() / 8));
      if (row_count < std::max<std::size_t>(matrix_.least_rows(), 2)) return;
      const Columns closure = close(level, node, c);
      if ((closure - allowed).any()) return;
      later |= Columns::of(c);
      level.children.push_back({closure, {}, row_count, c});
    });
    auto kept = level.children.begin();
    for (const Node& child : level.children) {
      const unsigned added = child.added;
      if (!(child.columns - node.columns - later).any() &&
          (node.columns | later).size() >= matrix_.least_columns())
        *kept++ = {child.columns, later, child.row_count, added};
      later = later - Columns::of(added);
    }
    level.children.erase(kept, level.children.end());
  }

  /// The closure of the node's columns and one more. A few of its rows rule out most columns; the others are
  /// tested one by one.
  [[nodiscard]] Columns close(const Level& level, const Node& node, unsigned added) const {
    constexpr unsigned enough_rows = 16;
    const Frame& frame = *level.frame;
    const std::span<const Word> with_added = frame.rows_of(added);
    Columns closure = Columns::full();
    unsigned block = 0;
    for (unsigned seen = 0; block < frame.blocks() && seen < enough_rows; ++block) {
      for (const unsigned k : Ones(level.rows[block] & with_added[block], block * word_bits)) {
        closure &= matrix_.columns_of<Words>(frame.rows[k]);
        ++seen;
      }
    }
    if (block == frame.blocks()) return closure;
    (closure - node.columns - Columns::of(added)).for_each([&](unsigned c) {
      const std::span<const Word> with_c = frame.rows_of(c);
      std::size_t b = block;
      while (b < frame.blocks() && (level.rows[b] & with_added[b] & ~with_c[b]) == 0) ++b;
      if (b < frame.blocks()) closure = closure - Columns::of(c);
    });
    return closure;
  }

  CloseByOne<Words> window_search_;
  std::deque<Level> levels_ = std::deque<Level>(1);  // A deque, so that a level stays put as more are added.

  const Problem& problem_;
  const BitMatrix& matrix_;
  SearchCursor& cursor_;
  MatrixResults& results_;
};

}  // namespace polyad::inline kernels::inline matrix

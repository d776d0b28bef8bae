// Close-by-One in a matrix of bits, for the nodes that have too many rows for a window.
//
// A node's rows are a bitset over a frame: a list of rows that has been transposed, so that each column is a
// bitset over it too. A node that fills too little of its frame gets one of its own.
#pragma once

#include "kernels/matrix/frame.hpp"
#include "kernels/matrix/window_search.hpp"

namespace polyad::kernels::POLYAD_CPU {

class TallSearch {
 public:
  TallSearch(const Problem& problem, BitMatrix& matrix, SearchCursor& cursor, Extender& extender,
             MatrixResults& results, WindowSearch& window_search)
      : window_search_(window_search),
        tuning_(problem.tuning),
        matrix_(matrix),
        cursor_(cursor),
        extender_(extender),
        results_(results) {}

  /// Finds the concept of the matrix's table, and all those below it.
  void enumerate_matrix() {
    const Table& table = matrix_.table();
    root_.roles.forbidden.assign(matrix_.words(), 0, table.first_candidate);
    root_.roles.candidates.assign(matrix_.words(), table.first_candidate, table.first_own);
    root_.roles.own.assign(matrix_.words(), table.first_own, table.width());
    root_.height = table.height();
    root_.own_frame.rows.resize(root_.height);
    std::iota(root_.own_frame.rows.begin(), root_.own_frame.rows.end(), 0);
    witnesses_.resize(std::max<std::size_t>(witnesses_.size(), table.width()));
    if (search_as_window(root_, root_.own_frame.rows)) return;
    give_frame(root_);
    branch(root_);
  }

 private:
  /// A node keeps its parent's frame while it has at least one row in so many.
  static constexpr std::size_t sparsest_fill = 8;

  struct Child {
    Word order;           // Children sort by height and then by first row, so equal ones meet.
    std::uint32_t place;  // This is the column that the child adds.

    [[nodiscard]] std::uint32_t height() const { return static_cast<std::uint32_t>(order >> 32U); }
  };
  struct Node {
    ColumnRoles roles;
    std::uint32_t height = 0;
    const Frame* frame = nullptr;
    RawVector<Word> rows;

    Frame own_frame;
    RawVector<Child> children;
    std::unique_ptr<Node> below;  // This node stands for each child in turn.
  };

  void explore(Node& node) {
    const bool is_sparse = node.rows.size() > 1 && sparsest_fill * node.height < node.frame->rows.size();
    if ((is_sparse || node.height <= Window::most_rows) &&
        node.roles.candidates.size() >= tuning_.window_candidates) {
      node.own_frame.rows.resize(node.height);
      std::uint32_t* next = node.own_frame.rows.data();
      node.frame->for_each_row(node.rows, [&](std::uint32_t row) { *next++ = row; });
      if (search_as_window(node, node.own_frame.rows)) return;
      if (is_sparse) give_frame(node);
    }
    branch(node);
  }

  /// Returns false if the node does not fit a window. A window with many candidates also needs an own column,
  /// since its extension filter is weak without one.
  bool search_as_window(const Node& node, std::span<const std::uint32_t> rows,
                        std::span<const std::uint32_t> merged = {}) {
    constexpr std::size_t few_candidates = 8;
    Window& window = window_search_.window();
    cursor_.spend(2 + (node.height * matrix_.words() / 2));
    if (rows.size() > Window::most_rows ||
        window.load(matrix_, rows, merged, node.roles, results_.least_rows()) != Window::Outcome::loaded ||
        (window.own().empty() && window.candidates().size() > few_candidates))
      return false;
    window_search_.enumerate_window(matrix_.has_signatures(),
                                    [&](std::uint32_t place) { return matrix_.signatures_of(place); });
    return true;
  }

  /// A row that has all the candidates is in every concept below. In a nearly full matrix most rows have, and
  /// with those merged into one, the node fits a window.
  bool search_as_merged_window(const Node& node) {
    if (node.children.size() < tuning_.window_candidates || node.height <= Window::most_rows ||
        node.height - node.children.front().height() >= Window::most_rows)
      return false;
    RawVector<Word>& rows = node.below->rows = node.rows;
    std::uint32_t sure = 0;
    for (const Child child : node.children) {
      sure = intersect_and_count(rows, node.frame->rows_of(child.place), rows.data());
      if (node.height - sure >= Window::most_rows) return false;
    }
    merged_rows_.clear();
    node.frame->for_each_row(rows, [&](std::uint32_t row) { merged_rows_.push_back(row); });
    matrix_.merge(merged_rows_);

    for (std::size_t w = 0; w < rows.size(); ++w) rows[w] ^= node.rows[w];
    window_rows_.assign(1, matrix_.merged_row());
    node.frame->for_each_row(rows, [&](std::uint32_t row) { window_rows_.push_back(row); });
    return search_as_window(node, window_rows_, merged_rows_);
  }

  /// Transposes the rows that are listed in the node's own frame, and moves the node to that frame.
  void give_frame(Node& node) const {
    // The columns that hardly any row has need not be transposed.
    for (std::size_t w = 0; w < matrix_.words(); w += words_in_vector) {
      const WordLanes useful = matrix_.count_columns(node.own_frame.rows, w).at_least(results_.least_rows());
      node.roles.forbidden.keep_only(w, useful);
      node.roles.candidates.keep_only(w, useful);
    }
    node.own_frame.transpose(matrix_, node.roles);
    node.frame = &node.own_frame;
    node.rows.resize(node.frame->words());
    for (std::size_t w = 0; w < node.rows.size(); ++w)
      node.rows[w] = low_bits(node.height - std::min<std::size_t>(node.height, w * word_bits));
  }

  void branch(Node& node) {
    list_children(node);
    const auto choices = static_cast<std::uint32_t>(node.children.size());
    const std::uint32_t width = node.roles.own.size();
    if (width + choices < results_.least_columns() || search_as_merged_window(node)) return;
    const std::uint32_t small_enough = results_.is_capped() ? children_below_caps(node) : choices;

    std::uint32_t passed = 0;
    const auto visit = [&](std::uint32_t k) {
      for (; passed < k && k < choices; ++passed) {
        node.roles.candidates.erase(node.children[passed].place);
        node.roles.forbidden.insert(node.children[passed].place);
      }
      if (k == choices) {
        emit(node);
      } else if (k < small_enough && width + choices - k >= results_.least_columns() &&
                 results_.may_cover_enough(node.children[k].height(), width + choices - k)) {
        descend(node, k);
      }
    };
    if (2 * choices > tuning_.unsplit_choices) {
      cursor_.children(choices + 1, {NodeFeatures::Kind::tall, choices, node.height}, visit);
    } else {
      for (std::uint32_t k = 0; k <= choices; ++k) visit(k);
    }
  }

  /// How many children come before those that are too large. All concepts of a child keep the rows that have
  /// every later candidate.
  [[nodiscard]] std::uint32_t children_below_caps(const Node& node) const {
    RawVector<Word>& rows = node.below->rows = node.rows;
    auto end = static_cast<std::uint32_t>(node.children.size());
    for (; end > 0; --end) {
      const std::uint32_t kept =
          intersect_and_count(rows, node.frame->rows_of(node.children[end - 1].place), rows.data());
      if (!results_.is_too_large(kept, node.roles.own.size() + 1)) break;
    }
    return end;
  }

  /// A candidate that brings in a forbidden column does so in every descendant too, so it is dropped.
  void list_children(Node& node) {
    if (!node.below) node.below = std::make_unique<Node>();
    RawVector<Word>& common = node.below->rows;
    common.resize(node.rows.size());
    node.children.clear();
    std::uint64_t tried = 0;
    node.roles.candidates.for_each([&](std::uint32_t place) {
      ++tried;
      const std::uint32_t height = intersect_and_count(node.rows, node.frame->rows_of(place), common.data());
      if (height < node.height && height >= results_.least_rows() && !has_forbidden_column(node, common)) {
        node.children.push_back({(Word{height} << 32U) | first_row(common), place});
        return;
      }
      node.roles.candidates.erase(place);
      if (height == node.height) node.roles.own.insert(place);
    });
    cursor_.spend(2 + (tried * (3 + (common.size() / 16))));
    boost::sort::pdqsort_branchless(node.children.begin(), node.children.end(), [](Child a, Child b) {
      return (a.order < b.order) | ((a.order == b.order) & (a.place < b.place));
    });
  }

  /// Whether a forbidden column has all these rows. The first and the last row rule out most columns of a
  /// sparse matrix. Any other column is first tried in the word where it last lacked a row.
  [[nodiscard]] bool has_forbidden_column(const Node& node, RowSet rows) {
    const std::uint32_t first = node.frame->rows[first_row(rows)];
    const std::uint32_t last = node.frame->rows[last_row(rows)];
    const Frame& frame = *node.frame;
    const auto lacks_a_row = [&, witnesses = witnesses_.data()](unsigned place) {
      const RowSet column = frame.rows_of(place);
      const std::size_t witness = std::min<std::size_t>(witnesses[place], rows.size() - 1);
      return (rows[witness] & ~column[witness]) != 0 ||
             (witnesses[place] = first_word_outside(rows, column)) < rows.size();
    };
    for (unsigned w = 0; w < matrix_.words(); w += words_in_vector) {
      if (!all_columns(
              node.roles.forbidden.vector_at(w) & matrix_.vector_of(first, w) & matrix_.vector_of(last, w), w,
              lacks_a_row))
        return true;
    }
    return false;
  }

  void descend(const Node& node, std::uint32_t k) {
    const auto [order, place] = node.children[k];
    Node& child = *node.below;
    child.height = node.children[k].height();
    child.rows.resize(node.rows.size());
    intersect(node.rows, node.frame->rows_of(place), child.rows.data());
    // An earlier candidate is no more frequent, so it is in the closure only if it has the same rows.
    for (; k > 0 && node.children[k - 1].order == order; --k) {
      if (first_word_outside(child.rows, node.frame->rows_of(node.children[k - 1].place)) ==
          child.rows.size())
        return;
    }
    cursor_.count_nodes(1, 2);
    child.frame = node.frame;
    child.roles.forbidden.assign(node.roles.forbidden);
    child.roles.candidates.assign(node.roles.candidates);
    child.roles.own.assign(node.roles.own);
    child.roles.candidates.erase(place);
    child.roles.own.insert(place);
    child.roles.candidates.size() > 0 ? explore(child) : emit(child);
  }

  void emit(const Node& node) {
    const std::uint32_t width = node.roles.own.size();
    const auto for_each_row = [&](const auto& visit) { node.frame->for_each_row(node.rows, visit); };
    const auto for_each_column = [&](const auto& visit) { node.roles.own.for_each(visit); };
    Signature signature = matrix_.has_signatures() && width > 0 ? all_ones : 0;
    for (unsigned w = 0; w < node.rows.size() && signature != 0; ++w) {
      for (Word rest = node.rows[w]; rest != 0 && signature != 0; rest = without_lowest(rest)) {
        signature &= matrix_.signature_of(node.frame->rows[(w * word_bits) + lowest(rest)], node.roles.own);
        extender_.count_reads(width);
      }
    }
    results_.emit(matrix_.table(), for_each_row, node.height, for_each_column, width, signature);
  }

  Node root_;
  /// For each column, a word of a frame where it last lacked one of the rows.
  std::vector<std::uint32_t> witnesses_;
  std::vector<std::uint32_t> merged_rows_;
  std::vector<std::uint32_t> window_rows_;

  WindowSearch& window_search_;
  const Tuning& tuning_;
  BitMatrix& matrix_;
  SearchCursor& cursor_;
  Extender& extender_;
  MatrixResults& results_;
};

}  // namespace polyad::kernels::POLYAD_CPU

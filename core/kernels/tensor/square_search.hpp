// The last step of SubsetSearch. All components of a box but two are chosen, and those two are a concept of
// the matrix that is left. Close-by-One finds the concepts, and each is then tested for what else fits it.
//
// Children are written to the stack whether they are kept or not, and the top moves only for those that are:
// the outcome is as good as random, and a mispredicted branch costs more than a closure.
#pragma once

#include "kernels/tensor/bit_square.hpp"
#include "kernels/tensor/tensor_results.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// A set of the members of one axis, in a tensor whose sets of all members have so many words.
template <std::size_t Words>
using AxisSet =
    std::conditional_t<Words == 1, std::uint16_t, std::conditional_t<Words == 2, std::uint32_t, Word>>;

template <std::size_t Words>
class SquareSearch {
 public:
  using Members = Bits<Words>;
  using Set = AxisSet<Words>;
  using Square = BitSquare<Set>;

  /// What a series of squares has in common. They differ only in the side that was chosen last, which lies on
  /// `last_axis`.
  struct Setting {
    std::size_t last_axis = 0;
    std::size_t row_axis = 0;
    std::size_t column_axis = 0;
    /// The sides on the axes before the last.
    Members chosen;
    /// For each column, a square with a lane for each member of the last axis.
    const Square* transposed = nullptr;
  };
  struct Task {
    const Square* square;
    Set rows;
    unsigned least_rows;
    unsigned least_columns;
    Set last_side;
    /// The product of all the other sides.
    std::span<const Offset> cells;
  };

  SquareSearch(const Problem& problem, const BitTensor<Words>& tensor, SearchCursor& cursor,
               Extender& extender, TensorResults<Words>& results)
      : most_concepts_(problem.tuning.unsplit_concepts),
        tensor_(tensor),
        cursor_(cursor),
        extender_(extender),
        results_(results) {
    found_.resize(most_concepts_ + Square::side + 2);
  }

  void start(const Setting& setting) {
    setting_ = setting;
    const auto axes = tensor_.node().axes();
    width_ = axes[setting.column_axis].size();
    last_width_ = axes[setting.last_axis].size();
    row_stride_ = tensor_.lanes()[setting.row_axis].stride;
    column_stride_ = tensor_.lanes()[setting.column_axis].stride;

    const Members square = tensor_.axis(setting.row_axis) | tensor_.axis(setting.column_axis);
    untested_ = square & tensor_.excluded();
    for (std::size_t a = 0; a < axes.size(); ++a) {
      if (a != setting.last_axis) untested_ |= tensor_.axis(a) - square - setting.chosen;
    }
    lone_action_ = results_.usual_action(setting.chosen | square);
    wide_action_ = results_.usual_action(setting.chosen | square | tensor_.axis(setting.last_axis));
  }

  /// The task must stay in place, and have at least its `least_rows` rows.
  void enumerate_square(const Task& task) {
    task_ = &task;
    const Set columns = task.square->holding(task.rows, width_);
    if (results_.has_least_area() &&
        !results_.may_cover_enough(box_of({task.rows, task.square->sharing(task.rows, 1, width_)})))
      return;
    found_.front() = {task.rows, columns};
    explore({task.rows, columns, static_cast<Set>(~columns)}, 0,
            count(columns) >= task.least_columns ? 1 : 0);
  }

 private:
  struct Node {
    Set rows;
    Set columns;
    Set later;  // The columns that its descendants may add.
  };
  struct Found {
    Set rows;
    Set columns;
  };

  /// Searches below a node, with the stack from `base` up and so many concepts found already. If it finds too
  /// many, the cursor gets what is left on the stack.
  void explore(Node root, std::size_t base, std::size_t found_before) {
    stack_.resize(std::max(stack_.size(), base + (Square::side * Square::side)));
    const Square& square = *task_->square;
    const unsigned least_rows = task_->least_rows;
    const unsigned least_columns = task_->least_columns;
    const unsigned width = width_;
    const bool is_capped = results_.is_capped();
    Node* const bottom = &stack_[base];
    Node* top = bottom;
    Found* found = &found_[found_before];
    std::size_t tried = 0;
    *top++ = root;
    do {
      const Node node = *--top;
      const Set candidates = square.sharing(node.rows, least_rows, width) & node.later;
      tried += count(candidates);
      if (is_capped && has_too_large_children(node, candidates)) continue;
      for (Set later = count(node.columns | candidates) >= least_columns ? candidates : 0; later != 0;
           later &= static_cast<Set>(later - 1)) {
        const Set rows = node.rows & square.columns[lowest(later)];
        const Set columns = square.holding(rows, width);
        const auto rest = static_cast<Set>(later & ~columns);
        const bool is_canonical = (columns & ~node.columns & ~later) == 0;
        *found = {rows, columns};
        found += is_canonical & (count(columns) >= least_columns);
        *top = {rows, columns, rest};
        top += is_canonical & (rest != 0) & (count(rows) > least_rows);
      }
    } while (top != bottom && tried <= most_concepts_);

    const std::span<Found> concepts(found_.data(), found);
    cursor_.spend(4 + tried + concepts.size());
    cursor_.count_nodes(concepts.size(), 1);
    if (top == bottom) {
      report(concepts);
      return;
    }
    const auto waiting = static_cast<std::uint32_t>(top - bottom);
    cursor_.children(waiting + 1, {NodeFeatures::Kind::boxes, count(root.later), count(root.rows)},
                     [&](std::uint32_t k) {
                       k == 0 ? report(concepts) : explore(stack_[base + k - 1], base + waiting, 0);
                     });
  }

  /// Each child keeps the rows that have all the candidates.
  [[nodiscard, gnu::noinline]] bool has_too_large_children(Node node, Set candidates) const {
    for (const unsigned c : Ones(candidates)) node.rows &= task_->square->columns[c];
    return results_.too_large(
        box_of({node.rows, static_cast<Set>(node.columns | (candidates & -candidates))}));
  }

  [[nodiscard]] Members box_of(Found found) const {
    return setting_.chosen | tensor_.members(setting_.last_axis, task_->last_side) |
           tensor_.members(setting_.row_axis, found.rows) |
           tensor_.members(setting_.column_axis, found.columns);
  }

  /// Keeps the concepts that no further member of the last axis fits. It has no branch, since a third of them
  /// may fail at random.
  [[nodiscard]] std::span<const Found> closed_in_last_axis(std::span<Found> concepts) const {
    const Square* const transposed = setting_.transposed;
    const Set side = task_->last_side;
    const unsigned width = last_width_;
    Found* end = concepts.data();
    for (const Found found : concepts) {
      const std::array<unsigned, 4> four = four_of(found.columns);
      Set holding = Square::holding_in_all(
          std::array{&transposed[four[0]], &transposed[four[1]], &transposed[four[2]], &transposed[four[3]]},
          found.rows, width);
      if ((holding != side) & (count(found.columns) > 4)) {
        for (const unsigned c : Ones(found.columns)) holding &= transposed[c].holding(found.rows, width);
      }
      *end = found;
      end += holding == side;
    }
    return {concepts.data(), end};
  }

  /// The members of a set that has up to four, or else its two first and its two last.
  static std::array<unsigned, 4> four_of(Set set) {
    const unsigned first = lowest(set);
    const unsigned last = highest(set);
    return {first, last, lowest(without_lowest(set) | bit(last)), highest((set ^ bit(last)) | bit(first))};
  }

  void report(std::span<Found> all) {
    const std::span<const Found> concepts = closed_in_last_axis(all);
    const Task& task = *task_;
    const OwnerRule::Action action = count(task.last_side) == 1 ? lone_action_ : wide_action_;
    const bool is_tallied =
        action != OwnerRule::Action::extend && std::min(task.least_rows, task.least_columns) > 1;
    const Signature* const signatures = tensor_.signatures();
    const bool has_untested = untested_.any();
    std::size_t usual = 0;
    for (const Found found : concepts) {
      if (has_untested && any(intersection(found, tensor_.neighbourhoods(), untested_))) continue;
      const Signature signature = signatures != nullptr ? intersection(found, signatures, all_ones) : 0;
      if (signature == 0 && is_tallied) {
        ++usual;
      } else {
        emit(found, signature);
      }
    }
    if (usual > 0) extender_.tally(action, usual);
    extender_.count_reads(16 * concepts.size());
  }

  static bool any(Word word) { return word != 0; }
  static bool any(const Members& members) { return members.any(); }

  /// Intersects `common` with the sets at all cells of a box. Sixteen cells, read with no branch, mostly show
  /// that the result is empty.
  template <class Common>
  [[nodiscard]] Common intersection(Found found, const auto& by_cell, Common common) const {
    const std::array<unsigned, 4> rows = four_of(found.rows);
    const std::array<unsigned, 4> columns = four_of(found.columns);
#pragma GCC unroll 4
    for (unsigned k = 0; k < 4; ++k) {
      const std::ptrdiff_t start =
          (k % 2 == 0 ? task_->cells.front() : task_->cells.back()) + (column_stride_ * columns[k]);
#pragma GCC unroll 4
      for (const unsigned r : rows) common &= by_cell[start + (row_stride_ * r)];
    }
    for (auto cell = task_->cells.begin(); any(common) && cell != task_->cells.end(); ++cell) {
      for (const unsigned c : Ones(found.columns)) {
        for (const unsigned r : Ones(found.rows))
          common &= by_cell[*cell + (column_stride_ * c) + (row_stride_ * r)];
      }
    }
    return common;
  }

  [[gnu::noinline]] void emit(Found found, Signature signature) {
    const auto corner = static_cast<Offset>(task_->cells.front() + (row_stride_ * lowest(found.rows)) +
                                            (column_stride_ * lowest(found.columns)));
    results_.emit(box_of(found), corner, signature);
  }

  const Task* task_ = nullptr;
  Setting setting_;
  /// The members that may fit a concept of a square, though the last axis has none.
  Members untested_;
  unsigned width_ = 0;
  unsigned last_width_ = 0;
  std::ptrdiff_t row_stride_ = 0;
  std::ptrdiff_t column_stride_ = 0;
  /// What to do with a box that does not extend, if its last side has one member and if it has several.
  OwnerRule::Action lone_action_{};
  OwnerRule::Action wide_action_{};
  RawVector<Node> stack_;
  RawVector<Found> found_;

  std::size_t most_concepts_;
  const BitTensor<Words>& tensor_;
  SearchCursor& cursor_;
  Extender& extender_;
  TensorResults<Words>& results_;
};

}  // namespace polyad::kernels::POLYAD_CPU

#pragma once

#include "kernels/matrix/table.hpp"

namespace polyad::inline kernels::POLYAD_CPU {

/// Takes the concepts of a node with two axes to the extender, unless a tally is enough.
class MatrixResults {
 public:
  MatrixResults(const Problem& problem, Extender& extender) : problem_(problem), extender_(extender) {}

  /// No row is excluded.
  void start(const Subcontext& node, const Axis& rows, const Axis& columns) {
    node_ = &node;
    rows_ = &rows;
    columns_ = &columns;
    least_rows_ = least_members(problem_.selection, node, rows);
    least_columns_ = least_members(problem_.selection, node, columns);
  }

  [[nodiscard]] const Subcontext& node() const { return *node_; }
  [[nodiscard]] std::size_t least_rows() const { return least_rows_; }
  [[nodiscard]] std::size_t least_columns() const { return least_columns_; }

  /// What to do with a concept of two rows and two columns or more that does not extend.
  [[nodiscard]] OwnerRule::Action usual_action() const {
    return extender_.rule().decide({~wide_dimensions(2, 2), Height::one});
  }

  /// The callables visit the concept's `height` rows and `width` columns, by their places in the table.
  void emit(const Table& table, const auto& for_each_row, std::size_t height, const auto& for_each_column,
            std::size_t width, Signature signature) {
    const DimensionSet wide = wide_dimensions(height, width);
    const ConceptTraits traits{~wide, extender_.rule().height_by(signature)};
    if (width < least_columns_ || !is_thick(wide) || extender_.dispose_of(traits)) return;

    // In a slice with two dimensions, a concept of height {x} introduces a row only if it has all the
    // columns of that row, and the same for a column.
    bool screened = problem_.context.arity() == 3 && node_->is_root() &&
                    problem_.selection.target() == Target::introducers;
    const auto add = [&](const Axis& axis, Local member, std::size_t across) {
      extender_.add(axis, member);
      screened &= axis.members[member].support != across;
    };
    extender_.begin(*node_);
    for_each_row([&](std::uint32_t row) { add(*rows_, table.rows[row], width); });
    for_each_column([&](std::uint32_t place) { add(*columns_, table.columns[place].member, height); });
    extender_.extend(traits.height, screened);
  }

 private:
  [[nodiscard]] DimensionSet wide_dimensions(std::size_t height, std::size_t width) const {
    return node_->wide_cores() | (height > 1 ? only(rows_->dimension) : 0) |
           (width > 1 ? only(columns_->dimension) : 0);
  }

  const Problem& problem_;
  Extender& extender_;
  const Subcontext* node_ = nullptr;
  const Axis* rows_ = nullptr;
  const Axis* columns_ = nullptr;
  std::size_t least_rows_ = 0;
  std::size_t least_columns_ = 0;
};

}  // namespace polyad::inline kernels::POLYAD_CPU

#pragma once

#include <algorithm>
#include <limits>

#include "kernels/matrix/bit_matrix.hpp"
#include "search/extender.hpp"

namespace polyad::inline kernels::inline matrix {

/// Takes the concepts of a BitMatrix to the extender, unless a screen shows that counting them is enough.
///
/// The screen: in a slice with two dimensions, a concept of height {x} introduces a row only if it has all
/// the columns of that row, and the same for a column. So sizes alone rule out nearly every other
/// element as an owner.
class MatrixResults {
 public:
  MatrixResults(const Problem& problem, const BitMatrix& matrix, Extender& extender)
      : problem_(problem), matrix_(matrix), extender_(extender) {}

  /// After each load of the matrix.
  void start() {
    screened_ = problem_.context.arity() == 3 || extender_.rule().dimensions_to_test() == 0;
    if (!screened_) return;
    narrowest_row_ = least_slice_support(matrix_.rows(), matrix_.columns());
    shortest_column_ = least_slice_support(matrix_.columns(), matrix_.rows());
  }

  /// True if the concept only has to be counted. Else it is dealt with.
  /// The callables visit its `row_count` rows, and the places of its `width` columns.
  template <class ForEachRow, class ForEachPlace>
  bool emit(const ForEachRow& for_each_row, std::size_t row_count, const ForEachPlace& for_each_place,
            std::size_t width, Signature signature) {
    if (width < matrix_.least_columns() || row_count < matrix_.least_rows()) return false;
    const auto for_each_column = [&](const auto& visit) {
      for_each_place([&](unsigned place) { visit(matrix_.shared()[place]); });
    };
    const bool passes =
        screened_ &&
        (width < narrowest_row_ || !fills_any(for_each_row, matrix_.rows(), width, matrix_.columns())) &&
        (row_count < shortest_column_ ||
         !fills_any(for_each_column, matrix_.columns(), row_count, matrix_.rows()));
    if (passes && extender_.rule().decide({0, 0, signature != 0}) == OwnerRule::Action::count) return true;
    extender_.begin(matrix_.node());
    for_each_row([&](Local row) { extender_.add(matrix_.rows(), row); });
    for_each_column([&](Local column) { extender_.add(matrix_.columns(), column); });
    extender_.extend(signature, passes);
    return false;
  }

  /// The same for a concept whose signature is not at hand. Counts it too.
  template <class ForEachRow, std::size_t Words>
  void emit_and_count(const ForEachRow& for_each_row, std::size_t row_count, const Bits<Words>& columns) {
    Signature signature = 0;
    if (matrix_.has_signatures()) {
      signature = all_ones;
      for_each_row([&](Local row) {
        if (signature == 0) return;
        columns.for_each([&](unsigned place) { signature &= matrix_.signature<Words>(row, place); });
        extender_.count_reads(columns.size());
      });
    }
    const auto for_each_place = [&](const auto& visit) { columns.for_each(visit); };
    extender_.count_owned(emit(for_each_row, row_count, for_each_place, columns.size(), signature) ? 1 : 0);
  }

 private:
  /// In members of the axis across. The largest number, if the axis need not be tested.
  [[nodiscard]] std::size_t least_slice_support(const Axis& axis, const Axis& across) const {
    if (!has(extender_.rule().dimensions_to_test(), axis.dimension))
      return std::numeric_limits<std::size_t>::max();
    const std::size_t least = std::ranges::min(axis.members, {}, &Member::slice_support).slice_support;
    return least - std::min(least, matrix_.node().merged_away(across));
  }

  /// Whether one of the members has no tuple in the slice beyond these `length` members across.
  template <class ForEachMember>
  [[nodiscard]] bool fills_any(const ForEachMember& for_each_member, const Axis& axis, std::size_t length,
                               const Axis& across) const {
    const std::size_t tuples = length + matrix_.node().merged_away(across);
    bool fills = false;
    for_each_member([&](Local member) { fills |= axis.members[member].slice_support == tuples; });
    return fills;
  }

  const Problem& problem_;
  const BitMatrix& matrix_;
  Extender& extender_;
  bool screened_ = false;
  std::size_t narrowest_row_ = 0;
  std::size_t shortest_column_ = 0;
};

}  // namespace polyad::inline kernels::inline matrix

#pragma once

#include "kernels/matrix/member_list.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// Takes the concepts of a node with two axes to the extender, unless a tally is enough.
class MatrixResults {
 public:
  MatrixResults(const Problem& problem, Extender& extender) : problem_(problem), extender_(extender) {}

  /// The axis of the rows must have no excluded member.
  void start(const Subcontext& node, const Axis& rows, const Axis& columns) {
    node_ = &node;
    is_whole_slice_ =
        problem_.context.arity() == 3 && node.is_root() && problem_.selection.target() == Target::introducers;
    rows_ = &rows;
    columns_ = &columns;
    least_rows_ = least_members(problem_.selection, node, rows);
    least_columns_ = least_members(problem_.selection, node, columns);
    merged_rows_ = node.merged_away(rows);
    merged_columns_ = node.merged_away(columns);
    has_least_area_ = problem_.has_least_area();
    is_capped_ = problem_.selection.is_capped();
    if (has_least_area_) longest_row_ = std::ranges::max(rows.members, {}, &Member::support).support;
  }

  [[nodiscard]] const Subcontext& node() const { return *node_; }
  [[nodiscard]] std::size_t least_rows() const { return least_rows_; }
  [[nodiscard]] std::size_t least_columns() const { return least_columns_; }

  [[nodiscard]] bool has_least_area() const { return has_least_area_; }
  /// Gives three numbers: what to add to the rows of a concept of the window, what to add to its candidates,
  /// and the least product of the two sums. That product is set a little low, to allow for rounding.
  [[nodiscard]] std::array<float, 3> area_in_floats(const Window& window) const {
    return {
        static_cast<float>(window.merged().size() + merged_rows_),
        static_cast<float>(window.own().size() + merged_columns_),
        0.9999F * static_cast<float>(problem_.least_area()) / static_cast<float>(node_->cells_off_axes())};
  }
  /// The cells of a concept with so many rows and columns. The columns are capped at the length of the
  /// longest row.
  [[nodiscard]] std::uint64_t cells_of(std::size_t height, std::size_t width) const {
    return (height + merged_rows_) * (std::min(width, longest_row_) + merged_columns_) *
           node_->cells_off_axes();
  }
  /// Whether a concept with at most so many cells, and so many bits in its signature, may reach the least
  /// area.
  [[nodiscard]] bool may_reach_area(std::uint64_t cells, std::size_t signature_bits = word_bits) const {
    if (!has_least_area_) return true;
    const std::uint64_t least = problem_.least_area();
    if (signature_bits == 0 || cells >= least) return cells >= least;
    return node_->area_at_full_height(cells) >= least &&
           (!extender_.rule().has_exact_signatures() || cells * (1 + signature_bits) >= least);
  }
  [[nodiscard]] bool may_cover_enough(std::size_t height, std::size_t width) const {
    return !has_least_area_ || may_reach_area(cells_of(height, width));
  }

  [[nodiscard]] bool is_capped() const { return is_capped_; }
  /// Whether every concept with at least so many rows and columns is past a greatest size or area.
  [[nodiscard]] bool is_too_large(std::size_t height, std::size_t width) const {
    return is_capped_ && polyad::is_too_large(problem_.selection, *node_, [&](std::size_t a) {
             return &node_->axes()[a] == rows_ ? std::max(height, least_rows_)
                                               : std::max(width, least_columns_);
           });
  }

  /// What to do with a concept of two rows and two columns or more that does not extend.
  [[nodiscard]] OwnerRule::Action usual_action() const {
    return extender_.rule().decide({~wide_dimensions(2, 2), Height::one});
  }

  /// The callables visit the concept's `height` rows and `width` columns, by their places in the table.
  void emit(const Table& table, const auto& for_each_row, std::size_t height, const auto& for_each_column,
            std::size_t width, Signature signature) {
    const DimensionSet wide = wide_dimensions(height, width);
    const ConceptTraits traits{~wide, extender_.rule().height_by(signature)};
    if (width < least_columns_ || !is_thick(wide) || extender_.dispose_of(traits) ||
        !may_reach_area(cells_of(height, width), count(signature)) || is_too_large(height, width))
      return;

    bool only_lone = is_whole_slice_;
    const auto add = [&](const Axis& axis, Local member, std::size_t across) {
      extender_.add(axis, member);
      only_lone &= axis.members[member].support != across;
    };
    extender_.begin(*node_);
    for_each_row([&](std::uint32_t row) { add(*rows_, table.rows[row], width); });
    for_each_column([&](std::uint32_t place) { add(*columns_, table.columns[place].member, height); });
    extender_.extend(traits.height, only_lone);
  }

  /// Loads the lists of members, which pays for a window with many concepts. Returns false if an axis has a
  /// core, whose elements they would lack.
  bool load_member_lists(const Window& window) {
    if (rows_->has_core() || columns_->has_core()) return false;
    const Table& table = window.table();
    row_list_.clear();
    const auto row = [&](std::uint32_t place) { return rows_->members[table.rows[place]]; };
    for (const std::uint32_t place : window.merged()) row_list_.add(row(place), 0);
    for (const unsigned k : Ones(window.unmerged(window.all_rows())))
      row_list_.add(row(window.rows()[k]), static_cast<RowMask>(bit(k)));
    row_list_.sort();

    const auto column = [&](std::uint32_t place) { return columns_->members[table.columns[place].member]; };
    column_list_.clear();
    for (const std::uint32_t place : window.own()) column_list_.add(column(place), 0);
    for (std::size_t c = 0; c < window.candidates().size(); ++c)
      column_list_.add(column(window.place_of(c)), ~window.candidates()[c]);
    column_list_.sort();
    return true;
  }

  /// Reports a concept that is large enough and does not extend, from the lists of members.
  void emit_usual(RowMask rows, std::size_t height) {
    const MemberList::Side columns = column_list_.side_of(rows, height);
    const MemberList::Side own_rows = row_list_.side_of(~rows, columns.ids.size());
    const bool only_lone = is_whole_slice_ && !own_rows.has_whole_member && !columns.has_whole_member;
    if (only_lone && own_rows.ids.size() > 1 && columns.ids.size() > 1) {
      extender_.report_plain(rows_->dimension, own_rows.ids, columns_->dimension, columns.ids);
      return;
    }
    extender_.begin(*node_);
    extender_.add_sorted(rows_->dimension, own_rows.ids);
    extender_.add_sorted(columns_->dimension, columns.ids);
    extender_.extend(Height::one, only_lone);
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
  std::size_t merged_rows_ = 0;
  std::size_t merged_columns_ = 0;
  std::size_t longest_row_ = 0;
  bool has_least_area_ = false;
  bool is_capped_ = false;
  /// In a slice with two dimensions, a concept of height {x} introduces a row only if it has all the columns
  /// of that row, and the same for a column.
  bool is_whole_slice_ = false;
  MemberList row_list_;
  MemberList column_list_;
};

}  // namespace polyad::kernels::POLYAD_CPU

#pragma once

#include "kernels/tensor/anchor.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// Takes the maximal boxes of a BitTensor to the extender, unless counting them is enough.
template <std::size_t Words>
class TensorResults {
 public:
  using Members = Bits<Words>;

  TensorResults(const Problem& problem, const BitTensor<Words>& tensor, Anchor<Words>& anchor,
                Extender& extender)
      : problem_(problem), tensor_(tensor), anchor_(anchor), extender_(extender) {}

  /// It must be called after each load of the tensor.
  void start(const Subcontext& node) {
    node_ = &node;
    DimensionSet dimensions = 0;
    bounded_axes_ = 0;
    for (std::size_t a = 0; a < node.axes().size(); ++a) {
      const Axis& axis = node.axes()[a];
      dimensions_[a] = only(axis.dimension);
      dimensions |= dimensions_[a];
      least_[a] = least_members(problem_.selection, node, axis);
      if (has(extender_.rule().must_be_wide() & ~node.wide_cores(), axis.dimension))
        least_[a] = std::max<std::size_t>(least_[a], 2);
      if (least_[a] > 1) bounded_axes_ |= only(a);
    }
    is_capped_ = problem_.selection.is_capped();
    has_least_area_ = problem_.has_least_area();
    can_test_locally_ = problem_.mode != Mode::count && (node.wide_cores() & ~dimensions) == 0;
  }

  /// The axes, among the given ones, on which the box is below its least size.
  [[nodiscard]] DimensionSet short_axes(const Members& box, DimensionSet among = ~DimensionSet{0}) const {
    DimensionSet axes = 0;
    for (const unsigned a : Ones(bounded_axes_ & among))
      axes |= DimensionSet{count(tensor_.lanes()[a].of(box)) < least_[a]} << a;
    return axes;
  }
  [[nodiscard]] bool too_small(const Members& box) const { return short_axes(box) != 0; }

  [[nodiscard]] bool has_least_area() const { return has_least_area_; }
  /// Whether a box within these members may reach the least area.
  [[nodiscard]] bool may_cover_enough(const Members& most) const {
    return !has_least_area_ || polyad::may_cover_enough(problem_, *node_, sides_of(most));
  }
  [[nodiscard]] bool is_capped() const { return is_capped_; }
  /// Whether every box that has these members is past a greatest size or area.
  [[nodiscard]] bool too_large(const Members& least) const {
    return is_capped_ && is_too_large(problem_.selection, *node_, sides_of(least));
  }

  /// What to do with a box that does not extend, if it is thick and wide where these members are.
  [[nodiscard]] OwnerRule::Action usual_action(const Members& members) const {
    return extender_.rule().decide({~wide_dimensions(members), Height::one});
  }

  /// Reports a box that holds the anchor.
  void emit(const Members& box) {
    const DimensionSet wide = wide_dimensions(box);
    if (!is_thick(wide) || too_small(box) || extender_.dispose_of({~wide, Height::unknown})) return;
    const Height height = extender_.rule().height_by(signature_of(box));
    if (!extender_.dispose_of({~wide, height}) && is_within_bounds(box, height)) hand_over(box, height);
  }

  /// Reports a box that has the least sizes, and holds this cell.
  void emit(const Members& box, Offset cell, Signature signature) {
    const DimensionSet wide = wide_dimensions(box);
    const Height height = extender_.rule().height_by(signature);
    if (!is_thick(wide) || extender_.dispose_of({~wide, height}) || !is_within_bounds(box, height)) return;
    anchor_.move_to(tensor_.tuple_at(cell));
    hand_over(box, height);
  }

 private:
  /// Gives the size of the box on each axis, and at least 1, since every result has a member on each.
  [[nodiscard]] auto sides_of(const Members& box) const {
    return [&](std::size_t a) { return std::max(count(tensor_.lanes()[a].of(box)), 1U); };
  }

  [[nodiscard]] bool is_within_bounds(const Members& box, Height height) const {
    const bool is_too_small =
        has_least_area_ && height == Height::one && node_->cells_with(sides_of(box)) < problem_.least_area();
    return !is_too_small && !too_large(box);
  }

  [[gnu::noinline]] void hand_over(const Members& box, Height height) {
    extender_.begin(*node_);
    for (std::size_t a = 0; a < tensor_.lanes().size(); ++a) {
      for (const unsigned member : Ones(tensor_.on_axis(a, box))) extender_.add(node_->axes()[a], member);
    }
    extender_.extend(height, can_test_locally_ && height == Height::one && !may_introduce_in_wide_side(box));
  }

  /// The dimensions in which the box has several elements.
  [[nodiscard]] DimensionSet wide_dimensions(const Members& box) const {
    DimensionSet wide = node_->wide_cores();
    for (std::size_t a = 0; a < tensor_.lanes().size(); ++a)
      wide |= dimensions_[a] * DimensionSet{without_lowest(tensor_.lanes()[a].of(box)) != 0};
    return wide;
  }

  [[nodiscard]] Signature signature_of(const Members& box) const {
    const Signature* const signatures = tensor_.signatures();
    if (signatures == nullptr) return 0;
    const auto face = anchor_.face(box, 0);
    Signature signature = all_ones;
    for (const unsigned member : Ones(tensor_.lanes()[0].of(box))) {
      const Offset shift = anchor_.shift(0, member);
      for (const Offset cell : face) signature &= signatures[cell + shift];
      extender_.count_reads(face.size());
    }
    return signature;
  }

  /// Makes the local test as far as this node can tell: a member whose layer of the box can grow is not
  /// introduced.
  bool may_introduce_in_wide_side(const Members& box) {
    const DimensionSet to_test = wide_dimensions(box) & extender_.rule().other_dimensions();
    for (std::size_t a = 0; a < tensor_.lanes().size(); ++a) {
      if ((dimensions_[a] & to_test) == 0) continue;
      const auto face = anchor_.face(box, a);
      // The index reads a large layer faster, by whole fibres.
      if (face.size() > 256) return true;
      for (const unsigned member : Ones(tensor_.lanes()[a].of(box))) {
        if (!(anchor_.fitting(face, a, member) - box - tensor_.axis(a)).any()) return true;
      }
    }
    return false;
  }

  const Problem& problem_;
  const BitTensor<Words>& tensor_;
  Anchor<Words>& anchor_;
  Extender& extender_;

  const Subcontext* node_ = nullptr;
  PerDimension<DimensionSet> dimensions_{};
  PerDimension<std::size_t> least_{};
  DimensionSet bounded_axes_ = 0;
  bool has_least_area_ = false;
  bool is_capped_ = false;
  bool can_test_locally_ = false;
};

}  // namespace polyad::kernels::POLYAD_CPU

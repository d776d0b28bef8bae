#pragma once

#include <algorithm>

#include "kernels/tensor/anchor.hpp"
#include "search/bounds.hpp"
#include "search/extender.hpp"

namespace polyad::inline kernels::inline tensor {

/// Takes the maximal boxes of a BitTensor to the extender, unless counting them is enough.
template <std::size_t Words>
class TensorResults {
 public:
  using Members = Bits<Words>;

  TensorResults(const Problem& problem, const BitTensor<Words>& tensor, Anchor<Words>& anchor,
                Extender& extender)
      : problem_(problem), tensor_(tensor), anchor_(anchor), extender_(extender) {}

  /// After each load of the tensor.
  void start(const Subcontext& node) {
    node_ = &node;
    DimensionSet dimensions = 0;
    axes_to_test_ = bounded_axes_ = 0;
    for (std::size_t a = 0; a < node.axes().size(); ++a) {
      const Axis& axis = node.axes()[a];
      dimensions_[a] = only(axis.dimension);
      dimensions |= dimensions_[a];
      least_[a] = least_members(problem_.selection, node, axis);
      if (has(extender_.rule().must_be_wide() & ~node.wide_cores(), axis.dimension))
        least_[a] = std::max<std::size_t>(least_[a], 2);
      if (least_[a] > 1) bounded_axes_ |= only(a);
      if (has(extender_.rule().dimensions_to_test(), axis.dimension)) axes_to_test_ |= only(a);
    }
    screened_ = (extender_.rule().dimensions_to_test() & ~dimensions) == 0;
  }

  /// Those of some axes on which the box of these members is below its least size.
  [[nodiscard]] DimensionSet short_axes(const Members& box, DimensionSet among = ~DimensionSet{0}) const {
    DimensionSet axes = 0;
    for (const unsigned a : Ones(bounded_axes_ & among))
      axes |= DimensionSet{count(tensor_.lanes()[a].of(box)) < least_[a]} << a;
    return axes;
  }
  [[nodiscard]] bool too_small(const Members& box) const { return short_axes(box) != 0; }

  /// The box holds the anchor.
  void emit(const Members& box) {
    const DimensionSet wide = wide_dimensions(box);
    if (!is_thick(wide) || too_small(box) || extender_.dispose_of({.introduces = ~wide})) return;
    // One face serves for the signature and for the first axis to test.
    const std::size_t axis = screened_ && axes_to_test_ != 0 ? lowest(axes_to_test_) : 0;
    const auto face = anchor_.face(box, axis);
    const Signature signature = signature_of(box, face, axis);
    const bool passes = screened_ && signature == 0 && !may_introduce_elsewhere(box, face);
    if (passes && extender_.dispose_of({.may_introduce = 0, .may_extend = false})) return;
    extender_.begin(*node_);
    for (std::size_t a = 0; a < tensor_.lanes().size(); ++a) {
      const Lane& lane = tensor_.lanes()[a];
      for (const unsigned member : Ones(lane.of(box) >> lane.shift)) extender_.add(node_->axes()[a], member);
    }
    extender_.extend(signature, passes);
  }

 private:
  /// The dimensions in which the box has several elements.
  [[nodiscard]] DimensionSet wide_dimensions(const Members& box) const {
    DimensionSet wide = node_->wide_cores();
    for (std::size_t a = 0; a < tensor_.lanes().size(); ++a)
      wide |= dimensions_[a] * DimensionSet{without_lowest(tensor_.lanes()[a].of(box)) != 0};
    return wide;
  }

  [[nodiscard]] Signature signature_of(const Members& box, std::span<const Offset> face,
                                       std::size_t axis) const {
    Signature signature = all_ones;
    for (const unsigned member : Ones(tensor_.lanes()[axis].of(box))) {
      const Offset shift = anchor_.shift(axis, member);
      for (const Offset cell : face) signature &= tensor_.signature(cell + shift);
      extender_.count_reads(face.size());
    }
    return signature;
  }

  /// The local test, as far as this node can tell: a member whose layer of the box can grow is not
  /// introduced. `face` lies across the first axis to test.
  bool may_introduce_elsewhere(const Members& box, std::span<const Offset> face) {
    for (const unsigned a : Ones(axes_to_test_)) {
      if (a != lowest(axes_to_test_)) face = anchor_.face(box, a);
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
  DimensionSet axes_to_test_ = 0;
  bool screened_ = false;
};

}  // namespace polyad::inline kernels::inline tensor

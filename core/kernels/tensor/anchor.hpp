#pragma once

#include "kernels/tensor/bit_tensor.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// A tuple of a BitTensor, from which the cells of the boxes that hold it are measured.
///
/// The face of a box across an axis is its cells that have the anchor's member of that axis. Shifting the
/// face along the axis gives the layer of any other member, so a loop over a layer needs no nesting, whatever
/// the arity.
template <std::size_t Words>
class Anchor {
 public:
  using Members = Bits<Words>;

  explicit Anchor(const BitTensor<Words>& tensor) : tensor_(tensor) {}

  void move_to(std::uint32_t tuple) {
    const Subcontext& node = tensor_.node();
    offset_ = tensor_.offset_of(tuple);
    for (std::size_t a = 0; a < tensor_.lanes().size(); ++a)
      members_[a] = tensor_.lanes()[a].shift + node.axes()[a].coordinates[tuple];
    if (face_.size() < node.tuple_count()) face_.resize(node.tuple_count());
  }

  [[nodiscard]] Offset offset() const { return offset_; }
  /// The bit of the anchor's member of an axis, in the word of that axis.
  [[nodiscard]] unsigned member(std::size_t axis) const { return members_[axis]; }
  [[nodiscard]] Offset shift(std::size_t axis, unsigned member) const {
    return tensor_.lanes()[axis].stride * (static_cast<Offset>(member) - static_cast<Offset>(members_[axis]));
  }

  /// Lists the face of a box that lies inside the relation. The list is valid until the next call.
  std::span<const Offset> face(const Members& box, std::size_t axis) {
    face_[0] = offset_;
    std::size_t end = 1;
    for (std::size_t a = 0; a < tensor_.lanes().size(); ++a) {
      if (a == axis) continue;
      const std::size_t known = end;
      for (const unsigned member : Ones(tensor_.lanes()[a].of(box) & ~bit(members_[a]))) {
        const Offset step = shift(a, member);
        for (std::size_t k = 0; k < known; ++k) face_[end++] = face_[k] + step;
      }
    }
    return {face_.data(), end};
  }

  /// What fits the layer of a member: the intersection of its neighbourhoods.
  [[nodiscard]] Members fitting(std::span<const Offset> face, std::size_t axis, unsigned member) const {
    const Offset step = shift(axis, member);
    Members common = Members::full();
    for (const Offset cell : face) common &= tensor_.neighbourhoods()[cell + step];
    return common;
  }

  /// Keeps those `members` of one axis that fit every box between `held`, which has the anchor, and `bounds`.
  /// All of `held` fits each tuple of such a box, so the other tuples of the anchor's layer are passed by.
  [[nodiscard]] Word covering(std::size_t axis, Word members, const Members& held,
                              const Members& bounds) const {
    const auto lanes = tensor_.lanes();
    PerDimension<Word> rest;
    PerDimension<Offset> shifts;
    Offset cell = offset_;
    const auto move = [&](std::size_t a, Word to) {
      rest[a] = to;
      const Offset step = shift(a, lowest(to));
      cell += step - shifts[a];
      shifts[a] = step;
    };
    for (std::size_t a = 0; a < lanes.size(); ++a) {
      shifts[a] = 0;
      move(a, a == axis ? bit(members_[a]) : lanes[a].of(bounds));
    }
    while (members != 0) {
      const Members& neighbourhood = tensor_.neighbourhoods()[cell];
      members &= (held - neighbourhood).any() ? all_ones : neighbourhood.word(lanes[axis].word);
      std::size_t a = 0;
      for (; a < lanes.size() && without_lowest(rest[a]) == 0; ++a) {
        if (a != axis) move(a, lanes[a].of(bounds));
      }
      if (a == lanes.size()) break;
      move(a, without_lowest(rest[a]));
    }
    return members;
  }

 private:
  const BitTensor<Words>& tensor_;
  Offset offset_ = 0;
  PerDimension<unsigned> members_{};
  std::vector<Offset> face_;
};

}  // namespace polyad::kernels::POLYAD_CPU

#pragma once

#include "kernels/tensor/bitset.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// A node of any arity, with the members of all its axes side by side in one set.
///
/// The neighbourhood of a tuple is the set of the members that can replace one of its coordinates: its fibres
/// along every axis at once. The intersection of the neighbourhoods of a box's tuples is thus everything that
/// fits the box.
template <std::size_t Words>
class BitTensor {
 public:
  using Members = Bits<Words>;

  /// Gives the neighbourhood at a cell, which is empty if the cell holds no tuple. It is small enough for a
  /// loop to keep in registers.
  struct Neighbourhoods {
    const std::uint32_t* tuples;
    const Members* neighbourhoods;

    const Members& operator[](std::ptrdiff_t cell) const { return neighbourhoods[tuples[cell]]; }
  };

  explicit BitTensor(TensorLayout& layout) : layout_(layout) {}

  /// The layout must have loaded the node already.
  void load(const Subcontext& node) {
    node_ = &node;
    neighbourhoods_.assign(node.tuple_count() + 1, {});
    excluded_ = {};
    for (std::size_t a = 0; a < lanes().size(); ++a) {
      const auto fibres = layout_.fibres(node, a);
      for (std::size_t t = 0; t < fibres.size(); ++t) neighbourhoods_[t + 1] |= set(a, fibres[t]);
      axes_[a] = set(a, lanes()[a].mask);
      const Axis& axis = node.axes()[a];
      for (Local m = 0; m < axis.size(); ++m) {
        if (axis.members[m].role == Role::excluded) excluded_ |= members(a, bit(m));
      }
    }
  }

  [[nodiscard]] const Subcontext& node() const { return *node_; }
  [[nodiscard]] std::span<const Lane> lanes() const { return layout_.lanes(); }
  [[nodiscard]] std::size_t cell_count() const { return layout_.cell_count(); }
  [[nodiscard]] Offset offset_of(std::uint32_t tuple) const { return layout_.offsets()[tuple]; }
  [[nodiscard]] std::uint32_t tuple_at(Offset cell) const { return layout_.tuples()[cell] - 1; }
  [[nodiscard]] std::span<const std::uint32_t> number_fibres(std::size_t a) const {
    return layout_.number_fibres(*node_, a);
  }

  [[nodiscard]] const Members& neighbourhood_of(std::uint32_t tuple) const {
    return neighbourhoods_[tuple + 1];
  }
  [[nodiscard]] Neighbourhoods neighbourhoods() const { return {layout_.tuples(), neighbourhoods_.data()}; }
  [[nodiscard]] const Signature* signatures() const { return layout_.signatures(); }

  [[nodiscard]] const Members& excluded() const { return excluded_; }
  /// These three give members of an axis: all of them, those with some bits in its word, and those with some
  /// numbers.
  [[nodiscard]] const Members& axis(std::size_t a) const { return axes_[a]; }
  [[nodiscard]] Members set(std::size_t a, Word bits) const {
    return Members::in_word(lanes()[a].word, bits);
  }
  [[nodiscard]] Members members(std::size_t a, Word numbers) const {
    return set(a, numbers << lanes()[a].shift);
  }
  /// The numbers, on one axis, of the members of a set.
  [[nodiscard]] Word on_axis(std::size_t a, const Members& some) const {
    return lanes()[a].of(some) >> lanes()[a].shift;
  }

 private:
  PerDimension<Members> axes_;
  Members excluded_;
  TensorLayout& layout_;
  const Subcontext* node_ = nullptr;
  std::vector<Members> neighbourhoods_;  // They are indexed by the layout's numbers of the tuples.
};

}  // namespace polyad::kernels::POLYAD_CPU

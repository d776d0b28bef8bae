#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "kernels/tensor/tensor_layout.hpp"

namespace polyad::inline kernels::inline tensor {

/// A node of any arity, with the members of all its axes side by side in one set.
///
/// The neighbourhood of a tuple is the set of the members that can replace one of its coordinates: its fibres
/// along every axis at once. The intersection of the neighbourhoods of a box's tuples is thus everything that
/// fits the box.
template <std::size_t Words>
class BitTensor {
 public:
  using Members = Bits<Words>;

  /// The neighbourhood at each cell that holds a tuple; at another cell, some neighbourhood. A view for a
  /// loop to keep in registers.
  struct Neighbourhoods {
    const std::uint16_t* tuples;
    const Members* neighbourhoods;

    const Members& operator[](Offset cell) const { return neighbourhoods[tuples[cell]]; }
  };

  explicit BitTensor(TensorLayout& layout) : layout_(layout) {}

  /// The layout has the node already.
  void load(const Subcontext& node) {
    node_ = &node;
    neighbourhoods_.assign(node.tuple_count(), {});
    for (std::size_t a = 0; a < lanes().size(); ++a) {
      const auto fibres = layout_.fibres(node, a);
      const unsigned word = lanes()[a].word;
      for (std::size_t t = 0; t < fibres.size(); ++t) neighbourhoods_[t] |= Members::in_word(word, fibres[t]);
      find_dominated(a, fibres);
      axes_[a] = set(a, lanes()[a].mask);
    }
  }

  [[nodiscard]] const Subcontext& node() const { return *node_; }
  [[nodiscard]] std::span<const Lane> lanes() const { return layout_.lanes(); }
  [[nodiscard]] Offset offset_of(std::uint32_t tuple) const { return layout_.offsets()[tuple]; }
  [[nodiscard]] Neighbourhoods neighbourhoods() const { return {layout_.tuples(), neighbourhoods_.data()}; }
  [[nodiscard]] Signature signature(Offset cell) const { return node_->signatures()[layout_.tuples()[cell]]; }

  /// The members of an axis: all of them, or those with these bits in its word.
  [[nodiscard]] const Members& axis(std::size_t a) const { return axes_[a]; }
  [[nodiscard]] Members set(std::size_t a, Word bits) const {
    return Members::in_word(lanes()[a].word, bits);
  }

  /// Whether an earlier member of its axis has all the tuples of this one. It is then the first
  /// member of no result. A core dominates every member.
  [[nodiscard]] bool is_dominated(std::size_t a, Local member) const {
    return (dominated_[a] & bit(member)) != 0;
  }

 private:
  void find_dominated(std::size_t a, std::span<const Word> fibres) {
    const Axis& axis = node_->axes()[a];
    std::array<Word, word_bits> covering;
    std::fill_n(covering.begin(), axis.size(), all_ones);
    // A sample of the tuples mostly shows that there is none.
    for (const std::size_t step : {11, 1}) {
      for (std::size_t t = 0; t < fibres.size(); t += step) covering[axis.coordinates[t]] &= fibres[t];
      dominated_[a] = 0;
      for (Local m = 0; m < axis.size(); ++m)
        dominated_[a] |= Word{((covering[m] >> lanes()[a].shift) & (bit(m) - 1)) != 0} << m;
      if (dominated_[a] == 0) return;
    }
  }

  PerDimension<Members> axes_;
  PerDimension<Word> dominated_{};
  TensorLayout& layout_;
  const Subcontext* node_ = nullptr;
  std::vector<Members> neighbourhoods_;
};

}  // namespace polyad::inline kernels::inline tensor

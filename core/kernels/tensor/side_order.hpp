#pragma once

#include "kernels/prelude.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// Puts the sides of any box in a strict order. Those of one member come first, by their axes. The others go
/// by how many subsets of their axis are no larger: where the axes are equally long, that is by size.
class SideOrder {
 public:
  void start(std::span<const Axis> axes) {
    for (std::size_t a = 0; a < axes.size(); ++a) {
      for (std::size_t b = 0; b < axes.size(); ++b) {
        const auto& of_a = subsets_up_to[axes[a].size()];
        const auto& of_b = subsets_up_to[axes[b].size()];
        auto& least = least_[a][b];
        least[1] = b < a ? 2 : 1;
        for (unsigned size = 2, later = 2; size <= axes[a].size(); ++size) {
          while (later <= axes[b].size() && std::pair(of_b[later], b) < std::pair(of_a[size], a)) ++later;
          least[size] = static_cast<std::uint8_t>(later);
        }
      }
    }
  }

  /// The least size on axis b that comes after this size on axis a. It exceeds the axis if none does.
  [[nodiscard]] unsigned least_after(std::size_t a, unsigned size, std::size_t b) const {
    return least_[a][b][size];
  }

 private:
  /// Entry [n][k] is the number of subsets of n members that have 1 to k members.
  static constexpr auto subsets_up_to = [] {
    std::array<std::array<Word, word_bits + 1>, word_bits + 1> table{};
    for (std::size_t n = 1; n < table.size(); ++n) {
      for (std::size_t k = 1; k < table.size(); ++k) table[n][k] = table[n - 1][k] + table[n - 1][k - 1] + 1;
    }
    return table;
  }();

  PerDimension<PerDimension<std::array<std::uint8_t, word_bits + 1>>> least_{};
};

}  // namespace polyad::kernels::POLYAD_CPU

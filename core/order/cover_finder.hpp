#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <polyad/order.hpp>

#include "order/family.hpp"

namespace polyad::inline order {

/// Finds the covers of one set of a family at a time. Each thread needs its own.
class CoverFinder {
 public:
  /// The keys of all sets, or of none, which is slower for each. With `has_top`, one more set comes after the
  /// family's, and holds them all.
  CoverFinder(const Family& family, std::span<const Ids> keys, bool has_top)
      : family_(family), keys_(keys), has_top_(has_top) {}

  /// In ascending order.
  void append_upper_covers(Id lower, std::vector<Cover>& covers);
  /// This looks at every smaller set, and is for a few sets only.
  void append_lower_covers(Id upper, std::vector<Cover>& covers);

 private:
  [[nodiscard]] std::span<const Id> key_of(Id set) const { return keys_.empty() ? family_[set] : keys_[set]; }
  /// Those of the sets that hold this one, given that all hold the `common` elements.
  Chunks holding(Chunks sets, Id set, std::span<const Id> common = {});
  void strike_out_above(Cover cover);

  const Family& family_;
  std::span<const Ids> keys_;
  bool has_top_;
  /// The supersets that may still be covers.
  SparseBits open_;
  std::size_t first_open_ = 0;
  SparseBits narrowed_;
};

}  // namespace polyad::inline order

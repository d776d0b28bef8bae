#pragma once

#include <algorithm>
#include <utility>

#include <polyad/query.hpp>

#include "index/index.hpp"

namespace polyad {

/// Reads off a concept what it introduces. By Proposition 2, it introduces its element y exactly when its
/// other components are a concept of the slice C_y: when, shrunk to y, it can grow in no other dimension.
class LocalTest {
 public:
  explicit LocalTest(const Index& index) : index_(index) {}

  /// Whether the box, with `element` as its only one in that dimension, is maximal in all the others.
  bool is_slice_concept(Box box, Element element) {
    std::ranges::copy(box, shrunk_.begin());
    shrunk_[element.dimension] = {&element.id, 1};
    return is_maximal({shrunk_.data(), box.size()}, only(element.dimension));
  }
  bool is_concept(Box box) { return is_maximal(box, 0); }

  /// The words read since the last call.
  std::uint64_t take_reads() { return std::exchange(scratch_.reads, 0); }

 private:
  bool is_maximal(Box box, DimensionSet except) {
    for (std::size_t j = 0; j < box.size(); ++j) {
      if (!has(except, j) && index_.fibres(j).can_grow(box, scratch_)) return false;
    }
    return true;
  }

  const Index& index_;
  PerDimension<std::span<const Id>> shrunk_;
  Fibres::Scratch scratch_;
};

}  // namespace polyad

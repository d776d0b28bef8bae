#pragma once

#include <algorithm>
#include <utility>

#include <polyad/query.hpp>

#include "index/index.hpp"

namespace polyad::inline search {

/// Reads off a concept what it introduces. By Proposition 2, it introduces its element y exactly when its
/// other components are a concept of the slice C_y: when, shrunk to y, it can grow in no other dimension.
class LocalTest {
 public:
  explicit LocalTest(const Index& index) : index_(index) {}

  /// Whether the box, with `element` as its only one in that dimension, is maximal in all the others.
  bool is_slice_concept(Box box, Element element) {
    std::ranges::copy(box, shrunk_.begin());
    shrunk_[element.dimension] = {&element.id, 1};
    const Box shrunk(shrunk_.data(), box.size());
    for (std::size_t j = 0; j < box.size(); ++j) {
      if (j != element.dimension && index_.fibres(j).can_grow(shrunk, scratch_)) return false;
    }
    return true;
  }

  /// The words read since the last call.
  std::uint64_t take_reads() { return std::exchange(scratch_.reads, 0); }

 private:
  const Index& index_;
  PerDimension<std::span<const Id>> shrunk_;
  Fibres::Scratch scratch_;
};

}  // namespace polyad::inline search

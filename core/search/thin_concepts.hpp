#pragma once

#include <span>

#include "search/extender.hpp"

namespace polyad::inline search {

/// Hands the extender the concepts of its slice that are points or lines. The index has found them already.
class ThinConcepts {
 public:
  ThinConcepts(const Problem& problem, Extender& extender) : problem_(problem), extender_(extender) {}

  /// Reports those that start at the first `count` of these tuples of the slice. `fixed` is the slice's
  /// dimension, if it has one.
  void report(std::span<const TupleId> tuples, std::size_t count, DimensionSet fixed);

 private:
  struct LineTraits {
    bool can_extend = false;
    bool has_own_tuple = false;
  };

  void emit_point(TupleId tuple, TupleFlags flags);
  void emit_line(TupleId start, std::size_t along, LineTraits traits);

  const Problem& problem_;
  Extender& extender_;
  Fibres::Scratch scratch_;
  /// The slice's dimensions in which a result needs several elements.
  DimensionSet bounded_ = 0;
};

}  // namespace polyad::inline search

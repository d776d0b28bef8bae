// A box is thin if at most one of its components has several elements: it is a point, which is one tuple, or
// a line. Other boxes are thick, and each of their tuples lies in a 2 × 2 rectangle.
//
// In sparse data most concepts of a slice are thin, and most tuples are in no rectangle. A line can be a
// concept only if it is a whole fibre, so one pass over the fibres finds the thin concepts of all slices at
// once, and leaves to the search only the tuples that a thick box could use.
#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "index/fibres.hpp"
#include "index/tuple_annotations.hpp"

namespace polyad::inline index {

/// Adds the lines along one dimension to the flags of their tuples. All signatures must be there already.
void annotate_lines(const Context& context, std::span<const std::unique_ptr<Fibres>> fibres,
                    const Lines& lines, std::size_t along, TupleAnnotations& annotations,
                    const ForEach& for_each);

}  // namespace polyad::inline index

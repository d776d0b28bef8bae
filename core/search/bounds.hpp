// How large the results of a node must be. They have the sizes that the user asks for, and they are thick,
// since the thin concepts come from the index.
#pragma once

#include <cstddef>

#include "context/selection.hpp"
#include "search/subcontext.hpp"

namespace polyad::inline search {

/// Whether a box with several elements in just these dimensions is thick.
constexpr bool is_thick(DimensionSet wide_dimensions) { return without_lowest(wide_dimensions) != 0; }

/// The least number of members that a result has on this axis.
std::size_t least_members(const Selection& selection, const Subcontext& node, const Axis& axis);

/// The least support that a member of this axis needs to fit a result.
std::size_t least_support(const Selection& selection, const Subcontext& node, const Axis& axis);

/// The dimensions in which a result of the node may have several elements.
DimensionSet possibly_wide(const Subcontext& node);

/// False if even all candidates together are too few, or if an excluded element fits every box.
/// `fixed` is the slice's dimension, if it has one.
bool can_hold_a_result(const Selection& selection, const Subcontext& node, DimensionSet fixed);

}  // namespace polyad::inline search

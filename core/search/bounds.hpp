// How large the results of a node must be. They have the sizes that the user asks for, and they are thick,
// since the thin concepts come from the index.
#pragma once

#include <algorithm>

#include "context/selection.hpp"
#include "search/subcontext.hpp"

namespace polyad::inline search {

/// Whether a box with several elements in just these dimensions is thick.
constexpr bool is_thick(DimensionSet wide_dimensions) { return without_lowest(wide_dimensions) != 0; }

/// The least number of members that a result has on this axis.
inline std::size_t least_members(const Selection& selection, const Subcontext& node, const Axis& axis) {
  DimensionSet may_be_wide = node.wide_cores();
  for (const Axis& other : node.axes()) may_be_wide |= only(other.dimension);
  const std::size_t for_thickness = is_thick(may_be_wide & ~only(axis.dimension)) ? 1 : 2;
  const std::size_t elements = std::max(selection.least_size(axis.dimension), for_thickness);
  return elements - std::min(elements - 1, node.merged_away(axis));
}

/// The least support that a member of this axis needs to fit a result.
inline std::size_t least_support(const Selection& selection, const Subcontext& node, const Axis& axis) {
  std::size_t cells = 1;
  for (const Axis& other : node.axes()) {
    if (&other != &axis)
      cells = std::min(cells * std::min(least_members(selection, node, other), max_tuples), max_tuples);
  }
  const bool wide_elsewhere = (node.wide_cores() & ~only(axis.dimension)) != 0;
  return wide_elsewhere ? cells : std::max<std::size_t>(cells, 2);
}

/// The dimensions in which a result of the node may have several elements.
inline DimensionSet possibly_wide(const Subcontext& node) {
  DimensionSet wide = node.wide_cores();
  for (const Axis& axis : node.axes())
    wide |= node.core_size(axis.dimension) + axis.candidates > 1 ? only(axis.dimension) : 0;
  return wide;
}

/// False if even all candidates together are too few, or if an excluded element fits every box.
/// `fixed` is the slice's dimension, if it has one.
inline bool can_hold_a_result(const Selection& selection, const Subcontext& node, DimensionSet fixed) {
  DimensionSet bounded = selection.bounded_dimensions() & ~fixed;
  for (const Axis& axis : node.axes()) {
    const std::size_t most = node.core_size(axis.dimension) + axis.candidates;
    if (!selection.admits(axis.dimension, most)) return false;
    bounded &= ~only(axis.dimension);

    const auto fits_every_box = [&](const Member& member) {
      return member.role == Role::excluded && member.support == axis.members.front().support;
    };
    if (axis.has_excluded() && std::ranges::any_of(axis.members, fits_every_box)) return false;
  }
  for (const unsigned j : Ones(bounded)) {
    if (!selection.admits(j, node.core_size(j))) return false;
  }
  return is_thick(possibly_wide(node));
}

}  // namespace polyad::inline search

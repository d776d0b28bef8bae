// How large the results of a node must be, and may be. They have the sizes and the area that the user asks
// for, and they are thick, since the thin concepts come from the index.
#pragma once

#include <algorithm>

#include "search/problem.hpp"
#include "search/subcontext.hpp"

namespace polyad {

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

// `members_on_axis` gives the number of a box's members on each axis.

/// Whether a box of the node that is no larger may reach the least area, once it has its height.
bool may_cover_enough(const Problem& problem, const Subcontext& node, const auto& members_on_axis) {
  return node.area_at_full_height(node.cells_with(members_on_axis)) >= problem.least_area();
}

/// Whether every box of the node that is no smaller is past a greatest size or area.
bool is_too_large(const Selection& selection, const Subcontext& node, const auto& members_on_axis) {
  for (std::size_t a = 0; const Axis& axis : node.axes()) {
    if (members_on_axis(a++) + node.merged_away(axis) > selection.most_size(axis.dimension)) return true;
  }
  return node.cells_with(members_on_axis) > selection.most_area();
}

/// Whether any box of the node may meet both the least area and the greatest sizes. No box covers more than
/// the node's tuples stand for.
inline bool may_be_within_bounds(const Problem& problem, const Subcontext& node) {
  if (problem.selection.is_capped()) {
    for (std::size_t j = 0; j < problem.context.arity(); ++j) {
      if (node.core_size(j) > problem.selection.most_size(j)) return false;
    }
    if (is_too_large(problem.selection, node, [](std::size_t /*axis*/) { return 1U; })) return false;
  }
  const std::uint64_t least_area = problem.least_area();
  std::uint64_t cells = 0;
  for (std::uint32_t t = 0; t < node.tuple_count() && cells < least_area; ++t) {
    std::uint64_t merged = node.cells_off_axes();
    for (const Axis& axis : node.axes()) {
      const Role role = axis.members[axis.coordinates[t]].role;
      merged *= role == Role::core ? node.core_size(axis.dimension) : std::size_t{role == Role::candidate};
    }
    cells += merged;
  }
  return node.area_at_full_height(cells) >= least_area;
}

/// The dimensions in which a result of the node may have several elements.
inline DimensionSet possibly_wide(const Subcontext& node) {
  DimensionSet wide = node.wide_cores();
  for (const Axis& axis : node.axes())
    wide |= node.core_size(axis.dimension) + axis.candidates > 1 ? only(axis.dimension) : 0;
  return wide;
}

/// Returns false if even all candidates together are too few, or if an excluded element fits every box.
/// `fixed` is the slice's dimension, if it has one.
inline bool can_hold_a_result(const Selection& selection, const Subcontext& node, DimensionSet fixed) {
  DimensionSet bounded = selection.bounded_dimensions() & ~fixed;
  for (const Axis& axis : node.axes()) {
    const std::size_t most = node.core_size(axis.dimension) + axis.candidates;
    if (!selection.is_large_enough(axis.dimension, most)) return false;
    bounded &= ~only(axis.dimension);

    const auto fits_every_box = [&](const Member& member) {
      return member.role == Role::excluded && member.support == axis.members.front().support;
    };
    if (axis.has_excluded() && std::ranges::any_of(axis.members, fits_every_box)) return false;
  }
  for (const unsigned j : Ones(bounded)) {
    if (!selection.is_large_enough(j, node.core_size(j))) return false;
  }
  return is_thick(possibly_wide(node));
}

}  // namespace polyad

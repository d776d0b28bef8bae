// A node of the search, as a small context of its own whose elements are numbered from 0.
//
// Each element has a role. The core of a dimension stands for all elements that the search has put in the
// box, merged into one whose layer is the intersection of theirs. A candidate may still join. An excluded
// element may not, because another branch has the boxes that hold it, so a box that it fits is no result.
// The results of a node are thus its maximal boxes that hold no excluded element.
//
// Invariants: the core's layer contains every other layer of its axis; only an axis with a core has excluded
// elements; every element has a tuple; and no tuple has two excluded elements, as it could tell nothing.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <polyad/query.hpp>

#include "context/box.hpp"
#include "index/index.hpp"

namespace polyad {

/// An element's number within a subcontext. The core, where there is one, is 0.
using Local = std::uint32_t;

enum class Role : std::uint8_t { core, candidate, excluded };

struct Member {
  Id id = 0;
  Role role = Role::candidate;
  /// The number of the member's tuples in the node, without those that have an excluded element on another
  /// axis.
  std::uint32_t support = 0;
};

/// What is left of one dimension.
struct Axis {
  std::size_t dimension = 0;
  std::vector<Member> members;
  std::uint32_t candidates = 0;
  /// For each tuple, its member of this axis.
  std::vector<Local> coordinates;

  [[nodiscard]] Local size() const { return static_cast<Local>(members.size()); }
  [[nodiscard]] bool has_core() const { return members.front().role == Role::core; }
  [[nodiscard]] bool has_excluded() const { return size() > candidates + (has_core() ? 1 : 0); }
  [[nodiscard]] bool excludes_tuple(std::size_t t) const {
    return members[coordinates[t]].role == Role::excluded;
  }

  Local add(const Member& member) {
    candidates += member.role == Role::candidate ? 1 : 0;
    members.push_back(member);
    return size() - 1;
  }
};

class Subcontext {
 public:
  /// The dimensions that still have more than their core.
  [[nodiscard]] std::span<const Axis> axes() const { return {axes_.data(), arity_}; }
  [[nodiscard]] std::uint32_t tuple_count() const { return static_cast<std::uint32_t>(signatures_.size()); }
  /// The share of its cells that hold a tuple.
  [[nodiscard]] double density() const;
  /// The signature of each tuple along the dimension that the slice fixes, or 0 if the search has no slice.
  [[nodiscard]] std::span<const Signature> signatures() const { return signatures_; }
  [[nodiscard]] std::size_t core_size(std::size_t dimension) const { return core_sizes_[dimension]; }
  /// Whether it is a whole slice, but for the tuples that no result has.
  [[nodiscard]] bool is_root() const { return parent_ == nullptr; }
  /// The dimensions whose core has several elements.
  [[nodiscard]] DimensionSet wide_cores() const { return wide_cores_; }

  /// How many more elements a box has on this axis than members, because the core is merged.
  [[nodiscard]] std::size_t merged_away(const Axis& axis) const {
    return axis.has_core() ? core_size(axis.dimension) - 1 : 0;
  }

  /// The product of the cores of the dimensions that have no axis.
  [[nodiscard]] std::uint64_t cells_off_axes() const { return cells_off_axes_; }
  /// The cells of a box, given a function from the number of an axis to the box's members on it.
  [[nodiscard]] std::uint64_t cells_with(const auto& members_on_axis) const {
    std::uint64_t cells = cells_off_axes_;
    for (std::size_t a = 0; a < arity_; ++a) cells *= members_on_axis(a) + merged_away(axes_[a]);
    return cells;
  }
  /// The most that a box with so many cells of the slice can cover, with its height. It is known only under a
  /// least area.
  [[nodiscard]] std::uint64_t area_at_full_height(std::uint64_t cells) const {
    const std::vector<std::uint64_t>& areas = root_->tall_areas_;
    return areas.empty() ? cells : std::max(cells, areas[std::min(cells, areas.size() - 1)]);
  }

  /// Appends the elements of each core to the component of its dimension.
  void append_cores(std::span<Ids> components) const;

  /// Checks the invariants that one pass over the tuples can check.
  [[nodiscard]] bool keeps_its_invariants() const;

  // To build one: reset, then add axes, members, coordinates and signatures, then finish.
  void reset(const Subcontext* parent);
  Axis& add_axis(std::size_t dimension);
  std::vector<Signature>& signatures_to_fill() { return signatures_; }
  std::vector<std::uint64_t>& tall_areas_to_fill() { return tall_areas_; }
  void join_core(Element element);
  /// Drops each axis that has a single member, which is in every box.
  void finish();

 private:
  const Subcontext* parent_ = nullptr;
  const Subcontext* root_ = nullptr;
  std::vector<Element> joined_;  // The elements that are in a core here but not in the parent.
  PerDimension<std::uint32_t> core_sizes_{};
  DimensionSet wide_cores_ = 0;
  std::uint64_t cells_off_axes_ = 1;
  PerDimension<Axis> axes_;
  std::size_t arity_ = 0;
  std::vector<Signature> signatures_;
  std::vector<std::uint64_t> tall_areas_;  // A root has an area here for each number of cells.
};

}  // namespace polyad

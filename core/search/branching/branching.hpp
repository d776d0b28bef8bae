// The step of the search that works on lists of tuples, in any arity and at any size.
//
// The candidates of one axis are put in order. Child k has the boxes whose first candidate is the k-th: that
// one joins the core, and those before it are excluded. If the axis has a core already, a last child has the
// boxes with no further element. A child keeps only the fibres through its candidate, so it is built in time
// that follows their length, and nodes shrink until a kernel can take them.
#pragma once

#include <vector>

#include "search/branching/branch_axis.hpp"
#include "search/branching/fibre_trimmer.hpp"
#include "search/problem.hpp"
#include "search/subcontext.hpp"
#include "support/groups.hpp"

namespace polyad {

/// How a node branches. Threads may share it.
struct Branching {
  [[nodiscard]] const Axis& axis() const { return node->axes()[axis_index]; }
  [[nodiscard]] std::uint32_t child_count() const { return static_cast<std::uint32_t>(pivots.size()); }
  /// The tuples on the fibres through a child's pivot. The child has no more than these.
  [[nodiscard]] std::size_t tuples_through(std::uint32_t child) const;

  const Subcontext* node = nullptr;
  std::size_t axis_index = 0;
  std::size_t least_support = 0;
  Groups<FibreView::Entry> fibres;
  std::vector<std::uint8_t> open;   // For each fibre: 1 if its cell has no excluded element.
  Groups<std::uint32_t> layers;     // For each member, its fibres.
  std::vector<std::uint32_t> rank;  // A child excludes the members that rank below its pivot.
  std::vector<Local> pivots;
};

inline constexpr std::uint32_t unseen = UINT32_MAX;
inline constexpr Local core = 0;

class BranchingPlanner {
 public:
  explicit BranchingPlanner(const Problem& problem) : problem_(&problem) {}

  /// The node must have candidates on two axes or more, and outlive the branching.
  void plan(const Subcontext& node, Branching& branching);

 private:
  struct Candidate {
    std::uint64_t order;  // Candidates sort by the size of their layer, then by its hash.
    Local member;
  };

  void group_into_fibres(Branching& branching);
  std::uint32_t number_fibres(const Branching& branching);
  void order_candidates(Branching& branching);

  const Problem* problem_;
  AxisChooser chooser_;
  std::vector<std::uint32_t> fibre_of_;  // The number of each tuple's fibre.
  std::vector<std::uint64_t> hashes_;
  std::vector<std::uint32_t> slots_;
  std::vector<Candidate> candidates_;
};

}  // namespace polyad

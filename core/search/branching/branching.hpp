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

namespace polyad::inline search::inline branching {

class Branching {
 public:
  explicit Branching(const Problem& problem)
      : selection_(problem.selection), trimmer_(problem.tuning.high_degree_length) {}

  /// The node must have candidates on two axes or more, and outlive the calls below.
  void prepare(const Subcontext& node);

  [[nodiscard]] std::uint32_t child_count() const { return static_cast<std::uint32_t>(pivots_.size()); }

  /// False if the child has no result, because an excluded element of the branching axis fits all its boxes.
  bool build_child(std::uint32_t index, Subcontext& child);

  /// The tuples that the last child was built from.
  [[nodiscard]] std::size_t tuples_read() const { return tuples_read_; }

 private:
  using Entry = FibreView::Entry;
  struct Candidate {
    std::uint64_t order;  // By size of layer, then by its hash.
    Local member;
  };

  [[nodiscard]] const Axis& axis() const { return node_->axes()[axis_]; }

  void group_into_fibres();
  std::uint32_t number_fibres();
  void order_candidates();

  void count_support();
  void drop_dominated(Local pivot);
  bool assign_roles(Local pivot, Subcontext& child, Axis& branched);
  void copy_fibres(Subcontext& child, Axis& branched);
  void copy_other_axis(std::size_t a, Axis& copy);

  const Selection& selection_;
  const Subcontext* node_ = nullptr;
  std::size_t axis_ = 0;
  std::size_t least_support_ = 0;
  AxisChooser chooser_;
  FibreTrimmer trimmer_;

  std::vector<std::uint32_t> fibre_of_;  // For each tuple.
  Groups<Entry> fibres_;
  std::vector<std::uint8_t> open_;   // For each fibre: 1 if its cell has no excluded element.
  Groups<std::uint32_t> layers_;     // For each member, its fibres.
  std::vector<std::uint32_t> rank_;  // A child excludes the members that rank below its pivot.
  std::vector<Local> pivots_;

  // Working memory.
  struct CopiedFibre {
    std::uint32_t first_tuple;  // In the node.
    std::uint32_t length;       // In the child.
    std::uint32_t unexcluded;
    bool open;
  };
  std::vector<std::uint64_t> hashes_;
  std::vector<std::uint32_t> slots_;
  std::vector<Candidate> candidates_;
  std::vector<std::uint32_t> support_;  // All zero between children.
  std::vector<Local> touched_;
  std::vector<std::uint8_t> is_needed_;   // All zero between children.
  std::vector<FibreView> layer_;          // The pivot's.
  std::vector<Local> renumbered_;         // All `unseen` between children.
  std::vector<Local> renumbered_across_;  // All `unseen` between axes.
  std::vector<CopiedFibre> copied_;
  std::uint32_t merged_ = 0;
  std::size_t tuples_read_ = 0;
};

}  // namespace polyad::inline search::inline branching

#pragma once

#include <vector>

#include "search/branching/branching.hpp"

namespace polyad {

/// Builds the children of any branching, each from the fibres through its pivot.
class ChildBuilder {
 public:
  explicit ChildBuilder(const Problem& problem) : trimmer_(problem.tuning.high_degree_length) {}

  /// Returns false if the child has no result, because an excluded element of the branching axis fits all its
  /// boxes.
  bool build(const Branching& branching, std::uint32_t index, Subcontext& child);

  /// The tuples that the last child was built from.
  [[nodiscard]] std::size_t tuples_read() const { return tuples_read_; }
  /// Frees the working memory that follows the size of a child.
  void shrink();

 private:
  using Entry = FibreView::Entry;
  struct CopiedFibre {
    std::uint32_t first_tuple;  // This is a tuple of the parent.
    std::uint32_t length;       // The child keeps so many tuples of the fibre.
    std::uint32_t unexcluded;
    bool open;
  };

  [[nodiscard]] const Axis& axis() const { return branching_->axis(); }

  void make_room();
  void count_support();
  void drop_dominated(Local pivot);
  bool assign_roles(Local pivot, Subcontext& child, Axis& branched);
  void copy_fibres(Subcontext& child, Axis& branched);
  void copy_other_axis(std::size_t a, Axis& copy);

  const Branching* branching_ = nullptr;
  FibreTrimmer trimmer_;
  std::vector<std::uint32_t> support_;  // All are zero between children.
  std::vector<Local> touched_;
  std::vector<std::uint8_t> is_needed_;   // All are zero between children.
  std::vector<FibreView> layer_;          // These are the fibres through the pivot.
  std::vector<Local> renumbered_;         // All are `unseen` between children.
  std::vector<Local> renumbered_across_;  // All are `unseen` between axes.
  std::vector<CopiedFibre> copied_;
  std::uint32_t merged_ = 0;
  std::size_t tuples_read_ = 0;
};

}  // namespace polyad

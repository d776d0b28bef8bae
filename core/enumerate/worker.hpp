#pragma once

#include <deque>
#include <optional>

#include "kernels/bit_kernel.hpp"
#include "search/branching/child_builder.hpp"
#include "search/extender.hpp"
#include "search/search_cursor.hpp"
#include "search/slice_loader.hpp"
#include "search/thin_concepts.hpp"

namespace polyad {

/// One thread's search. It enumerates the concepts of a unit that have no empty component, and extends them.
/// The thin ones come from the index. For the others, large nodes branch on lists of tuples; a node that is
/// small enough goes to a word-parallel kernel.
class Worker {
 public:
  Worker(const Problem& problem, Extender::Report report, SearchCursor::Split split);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() = default;

  /// Does the unit's work, except for the parts that it splits off as new units, or only probes it.
  Statistics run(const Unit& unit, Probe* probe = nullptr);
  /// Whether a stop has left some of the last unit undone.
  [[nodiscard]] bool was_cut_short() const { return cursor_.was_cut_short(); }

  /// Makes the next unit load its slice, even if the last had the same.
  void forget_slice() { loaded_ = false; }

  /// A slice's tree starts with a child for each block of tuples and its thin concepts, and one for the rest.
  static std::uint32_t children_of_root(std::size_t tuples) {
    return static_cast<std::uint32_t>((tuples + block - 1) / block) + 1;
  }

 private:
  static constexpr std::size_t block = 256;

  struct Node {
    Subcontext subcontext;
    bool is_viable = false;
    std::size_t tuples_read = 0;
  };
  struct Level {
    NodeData<Node> node;
    NodeData<Branching> branching;
    /// Whether the node is loaded into a kernel or, if that is null, has its branching.
    bool prepared = false;
    BitKernel* kernel = nullptr;
    /// The tuples of the nodes above this one, which the thread holds too.
    std::size_t tuples_above = 0;

    void release() {
      if (kernel != nullptr && node.is_shared()) kernel->release();
      branching.release();
      node.release();
      prepared = false;
      kernel = nullptr;
    }
  };

  void search_thick_concepts(std::optional<Element> slice);
  void visit_node(std::size_t depth);
  void report_only_box(const Subcontext& node);
  void prepare(Level& level);
  void branch(std::size_t depth);

  const Problem& problem_;
  Statistics stats_;
  SearchCursor cursor_;
  Extender extender_;
  ThinConcepts thin_concepts_;
  SliceLoader loader_;
  BranchingPlanner planner_;
  ChildBuilder builder_;
  BitKernels kernels_;
  std::deque<Level> levels_{1};  // It is a deque because each node points to its parent.
  bool loaded_ = false;
  std::optional<Element> loaded_slice_;
};

}  // namespace polyad

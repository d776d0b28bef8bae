// Every search asks a SearchCursor which children of a node to visit. The cursor first leads it down the
// unit's path, then lets it run. At each heartbeat, a fixed amount of counted work apart, it splits off the
// unvisited children of the highest node that has any, as two new units (Acar et al., "Heartbeat scheduling",
// PLDI 2018). After some heartbeats it splits off all that is left, so that no unit lasts long.
//
// A search must report nothing at a node that has children, except from inside one of them. Then following a
// path reports nothing, and the units of a slice share its results without overlap.
#pragma once

#include <functional>
#include <vector>

#include "search/problem.hpp"
#include "search/shard_assignment.hpp"
#include "search/shared_nodes.hpp"
#include "search/subcontext.hpp"
#include "search/unit.hpp"

namespace polyad {

// A probe does the work of one node of the search tree, and notes the nodes below it without entering them.
// Estimates and shards are built from probes.

/// What is known of a node before it is searched. Nodes of like features should have subtrees of like size.
struct NodeFeatures {
  enum class Kind : std::uint8_t {
    // The size counts tuples, rows or concepts.
    slice,
    lists,
    kernel,
    concepts,
    // The size counts choices, each of which may double the subtree.
    tall,
    window,
    level,
    boxes,
  };
  Kind kind;
  std::uint32_t size;
  /// A second measure, where one tells too little, such as the rows of a tall node.
  std::uint32_t second_size = 0;
};

struct ProbedChild {
  /// Its number among the children of the node that was probed, and how many it has. A leaf has none.
  std::uint32_t child;
  std::uint32_t children;
  NodeFeatures features;
  /// The share of the cells that hold a tuple, in the subcontext where the child lies.
  double density;
};

struct Probe {
  /// Only every so many of the unit's children are looked at.
  std::uint32_t stride = 1;
  std::vector<ProbedChild> children{};
  /// The ticks that it took to reach the node.
  std::uint64_t replay_ticks = 0;
};

class SearchCursor {
 public:
  using Split = std::function<void(Unit)>;

  SearchCursor(const Problem& problem, Split split) : problem_(problem), split_(std::move(split)) {}

  /// The unit must outlive its search. With a probe, the cursor goes no deeper than the unit's children.
  void start(const Unit& unit, Probe* probe);
  /// Tells the cursor which subcontext the next nodes lie in.
  void move_into(const Subcontext& subcontext) { subcontext_ = &subcontext; }

  /// Calls `visit` with those of a node's children that belong to this unit, in ascending order.
  template <class Visit>
  void children(std::uint32_t count, NodeFeatures features, Visit visit) {
    if (probe_ != nullptr && !probes_into(count, features)) return;
    const std::size_t depth = levels_.size();
    for (enter(count); levels_[depth].current < levels_[depth].end; levels_[depth].current += stride_) {
      if ((ticks_ >= next_heartbeat_ || problem_.state() >= RunState::hurry) && !heartbeat()) break;
      if (levels_[depth].place == ShardAssignment::ours || is_in_shard()) visit(levels_[depth].current);
    }
    levels_.pop_back();
  }

  /// A search asks this before it does a subtree in one go, and skips the subtree if the answer is no.
  [[nodiscard]] bool enters_leaf(NodeFeatures features) {
    return probe_ == nullptr || probes_into(0, features);
  }

  /// `place` gives the path to the node at hand, and `shared_nodes_for` where a node is kept if it is large.
  [[nodiscard]] Unit place() const { return place_at(levels_.size()); }
  [[nodiscard]] SharedNodes* shared_nodes_for(std::size_t tuples) const {
    return tuples >= problem_.tuning.shared_tuples ? problem_.shared_nodes : nullptr;
  }

  void spend(std::uint64_t ticks) { ticks_ += ticks; }
  /// Counts work that depends on what is reported. It is no part of the tree's ticks, but brings the next
  /// heartbeat nearer.
  void spend_on_report(std::uint64_t ticks) {
    if (probe_ == nullptr && !problem_.tuning.has_stored_units)
      next_heartbeat_ -= std::min(ticks, next_heartbeat_ - 1);
  }
  void count_nodes(std::uint64_t nodes, std::uint64_t ticks_each) {
    nodes_ += nodes;
    spend(nodes * ticks_each);
  }

  /// These two count the current unit, without the path that leads to it.
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }
  [[nodiscard]] std::uint64_t ticks() const { return ticks_ - replay_ticks_; }
  /// Whether a stop has left some of the unit undone.
  [[nodiscard]] bool was_cut_short() const { return was_cut_short_; }

 private:
  struct Level {
    std::uint32_t current;
    std::uint32_t end;
    ShardAssignment::Place place;
  };

  [[nodiscard]] Unit place_at(std::size_t depth) const;
  void enter(std::uint32_t count);
  void forget_the_path();
  bool is_in_shard();
  bool probes_into(std::uint32_t count, NodeFeatures features);
  /// Splits off work, and returns false if the search has to stop.
  bool heartbeat();
  void split_off_children(std::size_t depth, bool in_halves);

  const Problem& problem_;
  Split split_;
  const Unit* unit_ = nullptr;
  Probe* probe_ = nullptr;
  const Subcontext* subcontext_ = nullptr;
  std::vector<Level> levels_;
  ShardAssignment::Place next_place_ = ShardAssignment::ours;
  std::uint32_t stride_ = 1;
  bool has_arrived_ = false;
  bool was_cut_short_ = false;
  std::uint64_t nodes_ = 0;
  std::uint64_t ticks_ = 0;
  std::uint64_t replay_ticks_ = 0;
  std::uint64_t interval_ = 0;
  std::uint64_t next_heartbeat_ = 0;
  std::uint64_t last_heartbeat_ = 0;
};

}  // namespace polyad

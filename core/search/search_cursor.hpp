// Every search asks a Walk which children of a node to visit. The walk first leads it down the unit's path,
// then lets it run. At a regular beat of counted work it gives away the unvisited children of the highest
// node that has any, as two new units: heartbeat scheduling (Acar et al., PLDI 2018). After some beats it
// gives away all that is left, so that no unit lasts long.
//
// A search must report nothing at a node that has children, except from inside one of them. Then following
// a path reports nothing, and the units of a slice share its results without overlap.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "search/probe.hpp"
#include "search/problem.hpp"
#include "search/shard_assignment.hpp"
#include "search/subcontext.hpp"
#include "search/unit.hpp"

namespace polyad {

class Walk {
 public:
  using GiveAway = std::function<void(Unit)>;

  Walk(const Problem& problem, GiveAway give_away) : problem_(problem), give_away_(std::move(give_away)) {}

  /// The unit must outlive its search. With a glance, the walk goes no deeper than the unit's children.
  void start(const Unit& unit, Glance* glance);
  /// Tells the walk which subcontext the next nodes lie in.
  void move_into(const Subcontext& subcontext) { subcontext_ = &subcontext; }

  /// Calls `visit` with those of a node's children that belong to this unit, in ascending order.
  template <class Visit>
  void children(std::uint32_t count, Bulk bulk, const Visit& visit) {
    if (glance_ != nullptr && !glances_into(count, bulk)) return;
    const std::size_t depth = frames_.size();
    for (enter(count); frames_[depth].current < frames_[depth].end; frames_[depth].current += stride_) {
      if ((ticks_ >= next_beat_ || problem_.pace() >= Pace::hurry) && !beat()) break;
      if (frames_[depth].place == Share::ours || is_in_share()) visit(frames_[depth].current);
    }
    frames_.pop_back();
  }

  /// To be asked before a subtree is searched in one go.
  [[nodiscard]] bool enters_leaf(Bulk bulk) { return glance_ == nullptr || glances_into(0, bulk); }

  void spend(std::uint64_t ticks) { ticks_ += ticks; }
  void count_nodes(std::uint64_t nodes, std::uint64_t ticks_each) {
    nodes_ += nodes;
    spend(nodes * ticks_each);
  }

  /// Of the current unit, without those on the path to it.
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }
  [[nodiscard]] std::uint64_t ticks() const { return ticks_ - replay_ticks_; }
  /// Whether a stop has left some of the unit undone.
  [[nodiscard]] bool was_cut_short() const { return was_cut_short_; }

 private:
  struct Frame {
    std::uint32_t current;
    std::uint32_t end;
    Share::Place place;
  };

  void enter(std::uint32_t count);
  void forget_the_path();
  bool is_in_share();
  bool glances_into(std::uint32_t count, Bulk bulk);
  /// False if the walk has to stop.
  bool beat();
  void give_away_children(std::size_t depth, bool in_halves);

  const Problem& problem_;
  GiveAway give_away_;
  const Unit* unit_ = nullptr;
  Glance* glance_ = nullptr;
  const Subcontext* subcontext_ = nullptr;
  std::vector<Frame> frames_;
  Share::Place next_place_ = Share::ours;
  std::uint32_t stride_ = 1;
  bool has_arrived_ = false;
  bool was_cut_short_ = false;
  std::uint64_t nodes_ = 0;
  std::uint64_t ticks_ = 0;
  std::uint64_t replay_ticks_ = 0;
  std::uint64_t interval_ = 0;
  std::uint64_t next_beat_ = 0;
  std::uint64_t last_beat_ = 0;
};

}  // namespace polyad

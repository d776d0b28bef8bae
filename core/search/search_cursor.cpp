#include "search/search_cursor.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <tuple>
#include <utility>

namespace polyad {

void SearchCursor::start(const Unit& unit, Probe* probe) {
  unit_ = &unit;
  probe_ = probe;
  levels_.clear();
  next_place_ =
      problem_.assignment != nullptr ? problem_.assignment->root(unit.slice) : ShardAssignment::ours;
  stride_ = probe != nullptr ? probe->stride : 1;
  has_arrived_ = was_cut_short_ = false;
  nodes_ = ticks_ = replay_ticks_ = 0;
  next_heartbeat_ = last_heartbeat_ = std::numeric_limits<std::uint64_t>::max();
}

void SearchCursor::enter(std::uint32_t count) {
  const std::size_t depth = levels_.size();
  const ShardAssignment::Place place =
      depth > 0 && levels_.back().place == ShardAssignment::ours ? ShardAssignment::ours : next_place_;
  if (depth > unit_->path.size()) {
    levels_.push_back({0, count, place});
  } else if (depth < unit_->path.size()) {
    assert(unit_->path[depth] < count && "a unit names a path of this tree");
    levels_.push_back({unit_->path[depth], std::min(unit_->path[depth] + 1, count), place});
  } else {
    levels_.push_back({unit_->first_child, std::min(unit_->end_child, count), place});
    if (probe_ != nullptr) return;
    // The nodes on the way here belong to the unit that has the first child.
    if (unit_->first_child > 0) forget_the_path();
    interval_ = problem_.tuning.ticks_per_split + (problem_.tuning.ticks_per_replay_tick * ticks_);
    next_heartbeat_ = ticks_ + interval_;
    last_heartbeat_ = ticks_ + (interval_ * problem_.tuning.splits_per_unit);
  }
}

void SearchCursor::forget_the_path() {
  nodes_ = 0;
  replay_ticks_ = ticks_;
}

bool SearchCursor::is_in_shard() {
  next_place_ = problem_.assignment->child(levels_.back().place, levels_.back().current);
  return next_place_ != ShardAssignment::theirs;
}

bool SearchCursor::probes_into(std::uint32_t count, NodeFeatures features) {
  if (levels_.size() > unit_->path.size()) {
    probe_->children.push_back({levels_.back().current, count, features, subcontext_->density()});
    return false;
  }
  if (levels_.size() == unit_->path.size() && !std::exchange(has_arrived_, true)) {
    forget_the_path();
    probe_->replay_ticks = ticks_;
  }
  return true;
}

bool SearchCursor::heartbeat() {
  const RunState state = problem_.state();
  if (state == RunState::stop) {
    was_cut_short_ = true;
    return false;
  }
  if (probe_ != nullptr) return true;

  const bool is_ending = state == RunState::hurry || ticks_ >= last_heartbeat_;
  for (std::size_t depth = unit_->path.size(); depth < levels_.size(); ++depth) {
    if (levels_[depth].end - levels_[depth].current <= 1) continue;
    split_off_children(depth, !is_ending);
    if (is_ending) continue;
    next_heartbeat_ = ticks_ + interval_;
    break;
  }
  return true;
}

Unit SearchCursor::place_at(std::size_t depth) const {
  Unit place{.slice = unit_->slice};
  for (const Level& level : std::span(levels_).first(depth)) place.path.push_back(level.current);
  return place;
}

void SearchCursor::split_off_children(std::size_t depth, bool in_halves) {
  Unit part = place_at(depth);
  const std::uint32_t first = levels_[depth].current + 1;
  const std::uint32_t end = std::exchange(levels_[depth].end, first);
  const std::uint32_t middle = in_halves ? first + ((end - first) / 2) : first;
  for (const auto& range : {std::pair(middle, end), std::pair(first, middle)}) {
    std::tie(part.first_child, part.end_child) = range;
    if (part.first_child < part.end_child) split_(part);
  }
}

}  // namespace polyad

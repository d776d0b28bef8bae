#include "search/search_cursor.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <tuple>
#include <utility>

namespace polyad::inline search {

void SearchCursor::start(const Unit& unit, Probe* probe) {
  unit_ = &unit;
  probe_ = probe;
  frames_.clear();
  next_place_ =
      problem_.assignment != nullptr ? problem_.assignment->root(unit.slice) : ShardAssignment::ours;
  stride_ = probe != nullptr ? probe->stride : 1;
  has_arrived_ = was_cut_short_ = false;
  nodes_ = ticks_ = replay_ticks_ = 0;
  next_beat_ = last_beat_ = std::numeric_limits<std::uint64_t>::max();
}

void SearchCursor::enter(std::uint32_t count) {
  const std::size_t depth = frames_.size();
  const ShardAssignment::Place place =
      depth > 0 && frames_.back().place == ShardAssignment::ours ? ShardAssignment::ours : next_place_;
  if (depth > unit_->path.size()) {
    frames_.push_back({0, count, place});
  } else if (depth < unit_->path.size()) {
    assert(unit_->path[depth] < count && "a unit names a path of this tree");
    frames_.push_back({unit_->path[depth], std::min(unit_->path[depth] + 1, count), place});
  } else {
    frames_.push_back({unit_->first_child, std::min(unit_->end_child, count), place});
    if (probe_ != nullptr) return;
    // The nodes on the way here belong to the unit that has the first child.
    if (unit_->first_child > 0) forget_the_path();
    interval_ = problem_.tuning.ticks_per_split + (problem_.tuning.ticks_per_replay_tick * ticks_);
    next_beat_ = ticks_ + interval_;
    last_beat_ = ticks_ + (interval_ * problem_.tuning.beats_per_unit);
  }
}

void SearchCursor::forget_the_path() {
  nodes_ = 0;
  replay_ticks_ = ticks_;
}

bool SearchCursor::is_in_shard() {
  next_place_ = problem_.assignment->child(frames_.back().place, frames_.back().current);
  return next_place_ != ShardAssignment::theirs;
}

bool SearchCursor::probes_into(std::uint32_t count, NodeFeatures features) {
  if (frames_.size() > unit_->path.size()) {
    probe_->children.push_back({frames_.back().current, count, features, subcontext_->density()});
    return false;
  }
  if (frames_.size() == unit_->path.size() && !std::exchange(has_arrived_, true)) {
    forget_the_path();
    probe_->replay_ticks = ticks_;
  }
  return true;
}

bool SearchCursor::beat() {
  const RunState state = problem_.state();
  if (state == RunState::stop) {
    was_cut_short_ = true;
    return false;
  }
  if (probe_ != nullptr) return true;

  const bool is_ending = state == RunState::hurry || ticks_ >= last_beat_;
  for (std::size_t depth = unit_->path.size(); depth < frames_.size(); ++depth) {
    if (frames_[depth].end - frames_[depth].current <= 1) continue;
    split_off_children(depth, !is_ending);
    if (is_ending) continue;
    next_beat_ = ticks_ + interval_;
    break;
  }
  return true;
}

Unit SearchCursor::place_at(std::size_t depth) const {
  Unit place{.slice = unit_->slice};
  for (const Frame& frame : std::span(frames_).first(depth)) place.path.push_back(frame.current);
  return place;
}

void SearchCursor::split_off_children(std::size_t depth, bool in_halves) {
  Unit part = place_at(depth);
  const std::uint32_t first = frames_[depth].current + 1;
  const std::uint32_t end = std::exchange(frames_[depth].end, first);
  const std::uint32_t middle = in_halves ? first + ((end - first) / 2) : first;
  for (const auto& range : {std::pair(middle, end), std::pair(first, middle)}) {
    std::tie(part.first_child, part.end_child) = range;
    if (part.first_child < part.end_child) split_(part);
  }
}

}  // namespace polyad::inline search

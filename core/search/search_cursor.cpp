#include "search/search_cursor.hpp"

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

namespace polyad {

void Walk::start(const Unit& unit, Glance* glance) {
  unit_ = &unit;
  glance_ = glance;
  frames_.clear();
  next_place_ = problem_.share != nullptr ? problem_.share->root(unit.slice) : Share::ours;
  stride_ = glance != nullptr ? glance->stride : 1;
  has_arrived_ = was_cut_short_ = false;
  nodes_ = ticks_ = replay_ticks_ = 0;
  next_beat_ = last_beat_ = std::numeric_limits<std::uint64_t>::max();
}

void Walk::enter(std::uint32_t count) {
  const std::size_t depth = frames_.size();
  const Share::Place place = depth > 0 && frames_.back().place == Share::ours ? Share::ours : next_place_;
  if (depth > unit_->path.size()) {
    frames_.push_back({0, count, place});
  } else if (depth < unit_->path.size()) {
    frames_.push_back({unit_->path[depth], std::min(unit_->path[depth] + 1, count), place});
  } else {
    frames_.push_back({unit_->first_child, std::min(unit_->end_child, count), place});
    if (glance_ != nullptr) return;
    // The nodes on the way here belong to the unit that has the first child.
    if (unit_->first_child > 0) forget_the_path();
    interval_ = problem_.tuning.ticks_per_split + (problem_.tuning.ticks_per_replay_tick * ticks_);
    next_beat_ = ticks_ + interval_;
    last_beat_ = ticks_ + (interval_ * problem_.tuning.beats_per_unit);
  }
}

void Walk::forget_the_path() {
  nodes_ = 0;
  replay_ticks_ = ticks_;
}

bool Walk::is_in_share() {
  next_place_ = problem_.share->child(frames_.back().place, frames_.back().current);
  return next_place_ != Share::theirs;
}

bool Walk::glances_into(std::uint32_t count, Bulk bulk) {
  if (frames_.size() > unit_->path.size()) {
    glance_->sightings.push_back({frames_.back().current, count, bulk, subcontext_->density()});
    return false;
  }
  if (frames_.size() == unit_->path.size() && !std::exchange(has_arrived_, true)) {
    forget_the_path();
    glance_->replay_ticks = ticks_;
  }
  return true;
}

bool Walk::beat() {
  const Pace pace = problem_.pace();
  if (pace == Pace::stop) {
    was_cut_short_ = true;
    return false;
  }
  if (glance_ != nullptr) return true;

  const bool is_ending = pace == Pace::hurry || ticks_ >= last_beat_;
  for (std::size_t depth = unit_->path.size(); depth < frames_.size(); ++depth) {
    if (frames_[depth].end - frames_[depth].current <= 1) continue;
    give_away_children(depth, !is_ending);
    if (is_ending) continue;
    next_beat_ = ticks_ + interval_;
    break;
  }
  return true;
}

void Walk::give_away_children(std::size_t depth, bool in_halves) {
  Unit part{.slice = unit_->slice};
  for (const Frame& frame : std::span(frames_).first(depth)) part.path.push_back(frame.current);
  const std::uint32_t first = frames_[depth].current + 1;
  const std::uint32_t end = std::exchange(frames_[depth].end, first);
  const std::uint32_t middle = in_halves ? first + ((end - first) / 2) : first;
  for (const auto& range : {std::pair(middle, end), std::pair(first, middle)}) {
    std::tie(part.first_child, part.end_child) = range;
    if (part.first_child < part.end_child) give_away_(part);
  }
}

}  // namespace polyad

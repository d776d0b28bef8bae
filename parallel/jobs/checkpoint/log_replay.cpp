#include "jobs/checkpoint/log_replay.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "support/hash.hpp"

namespace polyad {
namespace {

/// Whether each unit that was done early lies within an open one. If one does not, no block of its ancestors
/// is lost, and it stands at -1 because it is stored twice.
bool open_units_explain_the_early(const CheckpointState& checkpoint) {
  if (checkpoint.done_early.empty()) return true;
  // The open units, by the node at which they begin.
  std::unordered_multimap<Unit, const Unit*, UnitHash> open_at;
  for (const Unit& unit : checkpoint.open) open_at.emplace(Unit{unit.slice, unit.path}, &unit);

  return std::ranges::all_of(checkpoint.done_early, [&](const Unit& early) {
    // The branch is first the early unit, and then each child on its path, up to the root.
    for (Unit branch = early;; branch.path.pop_back()) {
      const auto [first, end] = open_at.equal_range({branch.slice, branch.path});
      const auto holds_it = [&](const auto& entry) {
        return entry.second->first_child <= branch.first_child && branch.end_child <= entry.second->end_child;
      };
      if (std::any_of(first, end, holds_it)) return true;
      if (branch.path.empty()) return false;
      branch.first_child = branch.path.back();
      branch.end_child = branch.first_child + 1;
    }
  });
}

}  // namespace

std::size_t UnitHash::operator()(const Unit& unit) const {
  std::uint64_t hash = mix(mix(0, key_of(unit.slice)), unit.first_child);
  for (const std::uint32_t child : unit.path) hash = mix(hash, child);
  return hash;
}

bool CheckpointState::counts(std::uint32_t block_plan, SliceKey slice) const {
  const auto found = inherited.find(slice);
  return block_plan == (found != inherited.end() ? found->second : plan);
}

void LogReplay::enter(const Block& block) {
  PlanLog& plan_log = plan_logs_[block.plan];
  const auto add = [&](const Unit& unit, int amount) {
    const auto entry = plan_log.balances.try_emplace(unit, 0).first;
    entry->second += amount;
    if (entry->second == 0) plan_log.balances.erase(entry);
  };
  for (const Unit& unit : block.done) add(unit, -1);
  for (const Unit& unit : block.given) add(unit, +1);
  for (const Block::Section& section : block.sections) {
    plan_log.slice_stats[section.slice] += section.stats;
    plan_log.first_steps += section.slice == Block::first_step;
  }
  if (block.expected_ticks > 0) plan_log.expected_ticks = block.expected_ticks;
}

void LogReplay::read_own(const PlanLog& plan_log, CheckpointState& checkpoint) {
  checkpoint.has_begun = plan_log.first_steps > 0;
  checkpoint.has_repeats = plan_log.first_steps > 1;
  checkpoint.expected_ticks = plan_log.expected_ticks;
  for (const auto& [slice, stats] : plan_log.slice_stats) checkpoint.stats += stats;
  for (const auto& [unit, balance] : plan_log.balances) {
    checkpoint.has_repeats |= std::abs(balance) > 1;
    if (balance < 0) {
      checkpoint.done_early.insert(unit);
    } else if (!checkpoint.inherited.contains(key_of(unit.slice))) {
      checkpoint.open.push_back(unit);
    }
  }
  checkpoint.has_repeats |= checkpoint.has_begun && !open_units_explain_the_early(checkpoint);
  std::ranges::sort(checkpoint.open, {},
                    [](const Unit& unit) { return std::pair(unit.path.size(), key_of(unit.slice)); });
}

void LogReplay::inherit(std::uint32_t plan, const PlanLog& plan_log, const PlanLog& own,
                        CheckpointState& checkpoint) {
  std::unordered_set<SliceKey> unfinished{Block::first_step};
  for (const auto& [unit, balance] : plan_log.balances) unfinished.insert(key_of(unit.slice));
  for (const auto& [slice, stats] : plan_log.slice_stats) {
    if (unfinished.contains(slice) || own.slice_stats.contains(slice)) continue;
    if (checkpoint.inherited.emplace(slice, plan).second) checkpoint.stats += stats;
  }
}

CheckpointState LogReplay::under(std::uint32_t plan) const {
  const PlanLog blank;
  const PlanLog& own = plan_logs_.contains(plan) ? plan_logs_.at(plan) : blank;
  CheckpointState checkpoint{.plan = plan};
  for (const auto& [other_plan, plan_log] : plan_logs_) {
    if (inherits_ && other_plan != plan) inherit(other_plan, plan_log, own, checkpoint);
  }
  read_own(own, checkpoint);
  for (const auto& [slice, other_plan] : checkpoint.inherited)
    checkpoint.done_early.insert({.slice = slice_of(slice)});
  return checkpoint;
}

std::vector<CheckpointState> LogReplay::best() const {
  std::vector<CheckpointState> states;
  states.reserve(plan_logs_.size());
  for (const auto& [plan, plan_log] : plan_logs_) states.push_back(under(plan));
  if (std::ranges::any_of(states, &CheckpointState::is_complete)) {
    std::erase_if(states, [](const CheckpointState& state) { return !state.is_complete(); });
  } else {
    states.resize(1);
  }
  return states;
}

}  // namespace polyad

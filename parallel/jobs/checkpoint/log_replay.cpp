#include "jobs/checkpoint/log_replay.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "support/hash.hpp"

namespace polyad {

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
  checkpoint.has_repeats |= checkpoint.is_complete() && !checkpoint.done_early.empty();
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
  for (const auto& [plan, plan_log] : plan_logs_) states.push_back(under(plan));
  if (std::ranges::any_of(states, &CheckpointState::is_complete)) {
    std::erase_if(states, [](const CheckpointState& state) { return !state.is_complete(); });
  } else {
    states.resize(1);
  }
  return states;
}

}  // namespace polyad

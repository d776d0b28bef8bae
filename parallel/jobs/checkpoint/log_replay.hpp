// A job's state is a sum over its blocks, in any order: a unit counts +1 where it was split off, and -1
// where it was done. The units at +1 are open. If the block that split a unit off is lost, or was never
// written, the unit stands at -1, and one of its ancestors is open. Done again, the ancestor splits off the
// very same units, and that one is skipped. So a lost block costs its own work and no more, and nothing is
// found twice.
#pragma once

#include <map>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "jobs/checkpoint/log.hpp"

namespace polyad {

struct UnitHash {
  std::size_t operator()(const Unit& unit) const;
};
using UnitSet = std::unordered_set<Unit, UnitHash>;

/// Where one part of a job stands, under one plan of work.
struct CheckpointState {
  std::uint32_t plan = 0;
  bool has_begun = false;
  /// The units that are still to be done, with the shortest paths first.
  std::vector<Unit> open{};
  /// The units that are done, though no block has split them off.
  UnitSet done_early{};
  /// The slices that were finished under another plan, each with that plan.
  std::unordered_map<SliceKey, std::uint32_t> inherited{};
  Statistics stats{};
  std::uint64_t expected_ticks = 0;
  /// Whether some work is stored twice, as when a log has been copied under a second name.
  bool has_repeats = false;

  [[nodiscard]] bool is_complete() const { return has_begun && open.empty(); }
  /// Whether a section of that slice, in a block of that plan, is part of the result.
  [[nodiscard]] bool counts(std::uint32_t block_plan, SliceKey slice) const;
};

/// Sums up the blocks of one part of a job.
class LogReplay {
 public:
  explicit LogReplay(bool inherits_slices) : inherits_(inherits_slices) {}

  void enter(const Block& block);

  [[nodiscard]] CheckpointState under(std::uint32_t plan) const;
  /// The states under all plans that are complete, the latest first. If none is, it gives only the state
  /// under the latest plan.
  [[nodiscard]] std::vector<CheckpointState> best() const;
  [[nodiscard]] bool has_plan(std::uint32_t plan) const { return plan_logs_.contains(plan); }
  [[nodiscard]] bool has_plan_other_than(std::uint32_t plan) const {
    return plan_logs_.size() > plan_logs_.count(plan);
  }

 private:
  struct PlanLog {
    std::unordered_map<Unit, int, UnitHash> balances;
    std::unordered_map<SliceKey, Statistics> slice_stats;
    int first_steps = 0;
    std::uint64_t expected_ticks = 0;
  };

  static void read_own(const PlanLog& plan_log, CheckpointState& checkpoint);
  static void inherit(std::uint32_t plan, const PlanLog& plan_log, const PlanLog& own,
                      CheckpointState& checkpoint);

  bool inherits_;
  std::map<std::uint32_t, PlanLog, std::greater<>> plan_logs_;
};

}  // namespace polyad

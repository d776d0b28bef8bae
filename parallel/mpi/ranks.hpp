// Rank 0 leads the job as a lone process would, and lends its backlog to the other ranks turn by turn.
// Results never travel: each rank writes a log of its own into the job's folder.
#pragma once

#include <atomic>

#include "jobs/executor.hpp"
#include "mpi/world.hpp"

namespace polyad::mpi {

class Ranks final : public Executor {
 public:
  explicit Ranks(const World& world) : world_(world) {}

  void announce(const Run& run, const JobPart& job_part) override;
  bool work_off(Backlog backlog, Search& search) override;

  /// Lets the other ranks go if they were given no work. False if they are at work, and have to be aborted.
  bool dismiss();

 private:
  enum class Phase : std::uint8_t { waiting, working, released };

  const World& world_;
  Phase phase_ = Phase::waiting;
};

/// What every other rank does.
void follow(const World& world, const std::atomic<bool>& stop);

}  // namespace polyad::mpi

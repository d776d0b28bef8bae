#pragma once

#include <polyad/job.hpp>

#include "jobs/log_writer.hpp"
#include "miner/search.hpp"

namespace polyad {

/// The processes that work on one shard of a job. This base class is one process alone.
class Executor {
 public:
  Executor() = default;
  Executor(const Executor&) = delete;
  Executor& operator=(const Executor&) = delete;
  virtual ~Executor() = default;

  /// Tells the other processes of the job once its shard is locked and read, so that they build their index
  /// while this one does.
  virtual void announce(const Run& /*run*/, const JobPart& /*job_part*/, const Call& /*call*/) {}
  /// Returns whether nothing is left of the backlog. By then the other processes have written all that they
  /// did.
  virtual bool work_off(Backlog backlog, Search& search) {
    return search.advance(std::move(backlog)).empty();
  }
};

/// Does what Miner::run_job does, with this process leading those of the executor.
Summary lead_job(Run run, const Job& job, Executor& executor);
Written lead_job(const Run& run, const Job& job, Executor& executor, const Listing& listing,
                 const Write& write);

}  // namespace polyad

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

  /// Once the shard is locked and read, so that others can build their index while this process does.
  virtual void announce(const Run& /*run*/, const JobPart& /*job_part*/) {}
  /// True if nothing is left. By then the others have written all that they did.
  virtual bool work_off(Backlog backlog, Search& search) {
    return search.advance(std::move(backlog)).empty();
  }
};

/// Miner::run_job, in the process that leads the job's executor.
Summary lead_job(Run run, const Job& job, Executor& executor);
Written lead_job(const Run& run, const Job& job, Executor& executor, const Listing& listing,
                 const Write& write);

}  // namespace polyad

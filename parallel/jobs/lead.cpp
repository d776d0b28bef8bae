#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include <polyad/error.hpp>

#include "graph/threads.hpp"
#include "jobs/executor.hpp"
#include "support/text.hpp"

namespace polyad {
namespace {

void tell(const Job& job, const std::string& message) {
  if (job.note) job.note(message);
}

CheckpointState read_checkpoint(const Job& job, const JobPart& job_part) {
  const ReplayedLogs replayed =
      replay_logs(job_part.folder.logs()[job_part.shard], job_part.shard, job_part.job);
  CheckpointState checkpoint = replayed.replay.under(job_part.plan);
  refuse_repeats(checkpoint, job_part.folder, job_part.shard);
  if (checkpoint.is_complete()) return checkpoint;

  if (replayed.unsound_bytes > 0) {
    tell(job, fmt::format("{} of the job's logs are torn or damaged; whatever they held is done again",
                          as_size(static_cast<double>(replayed.unsound_bytes))));
  }
  if (replayed.replay.has_plan_other_than(job_part.plan) && !checkpoint.has_begun) {
    tell(job, fmt::format(
                  "another release of polyad began this job, and cut its work differently, so {} done again",
                  job_part.shard.count > 1 ? "this shard is" : "its unfinished slices are"));
  }
  if (checkpoint.stats.ticks > 0)
    tell(job, fmt::format("resuming the job in {}, which has {}", job.folder.string(),
                          counted(checkpoint.stats.reported, "result")));
  return checkpoint;
}

Backlog backlog_of(CheckpointState& checkpoint, Search& search) {
  Backlog backlog = checkpoint.has_begun ? Backlog() : search.begin();
  // The last ones start first, and deep branches end soon, which keeps the open units few.
  backlog.units = std::move(checkpoint.open);
  return backlog;
}

}  // namespace

Summary lead_job(Run run, const Job& job, Executor& executor) {
  const Stopwatch watch;
  if (run.parameters.top > 0)
    throw InputError("`top` needs the whole search in one process, so it does not go with `job`");
  if (run.parameters.algorithm == Algorithm::paper)
    throw InputError("`algorithm=paper` cannot resume, so it does not go with `job`");
  run.parameters.measure = false;

  const Manifest manifest = Manifest::of(run.context, run.target, run.parameters, job.keeps_results);
  JobPart job_part{JobFolder(job.folder), manifest.id(), run.parameters.shard, run.tuning.plan_version,
                   job.keeps_results};
  job_part.folder.claim(manifest);
  const std::optional<File> lock = job_part.folder.lock(job_part.shard);
  if (!lock)
    tell(job,
         "this file system has no locks, so see to it that no other process works on this part of the job");

  CheckpointState checkpoint = read_checkpoint(job, job_part);
  if (checkpoint.is_complete()) return run.summarise(checkpoint.stats);
  job_part.done_early = std::move(checkpoint.done_early);
  if (run.parameters.time_limit) *run.parameters.time_limit -= watch.elapsed();
  executor.announce(run, job_part);

  Summary summary;
  with_threads(run.parameters.threads, [&] {
    std::optional<Search> search;
    LogWriter log_writer(run.context, job_part, [&] { return search->expected_ticks(); });
    search.emplace(run, job_part.mode(), log_writer.sinks());
    search->start_monitor(checkpoint.stats);
    const bool nothing_is_left = executor.work_off(backlog_of(checkpoint, *search), *search);
    log_writer.sync();
    summary = search->finish(nothing_is_left, checkpoint.stats);
  });
  return summary;
}

Summary run_introducers_job(const Context& context, const Parameters& parameters, const Job& job) {
  Executor alone;
  return lead_job({context, Target::introducers, parameters}, job, alone);
}

Summary run_concepts_job(const Context& context, const Parameters& parameters, const Job& job) {
  Executor alone;
  return lead_job({context, Target::concepts, parameters}, job, alone);
}

}  // namespace polyad

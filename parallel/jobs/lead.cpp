#include <utility>

#include <fmt/format.h>

#include <polyad/miner.hpp>

#include "jobs/executor.hpp"
#include "support/for_each.hpp"
#include "support/text.hpp"

namespace polyad {
namespace {

CheckpointState read_checkpoint(const Job& job, const JobPart& job_part, const Call& call) {
  const ReplayedLogs replayed =
      replay_logs(job_part.folder.logs()[job_part.shard], job_part.shard, job_part.manifest.id, call);
  CheckpointState checkpoint = replayed.replay.under(job_part.plan);
  refuse_repeats(checkpoint, job_part.folder, job_part.shard);
  if (checkpoint.is_complete()) return checkpoint;

  if (replayed.unsound_bytes > 0) {
    call.note(fmt::format("{} of the job's logs are torn or damaged; whatever they held is done again",
                          as_size(static_cast<double>(replayed.unsound_bytes))));
  }
  if (replayed.replay.has_plan_other_than(job_part.plan) && !checkpoint.has_begun) {
    call.note(fmt::format(
        "another release of polyad began this job, and cut its work differently, so {} done again",
        job_part.shard.count > 1 ? "this shard is" : "its unfinished slices are"));
  }
  if (checkpoint.stats.ticks > 0)
    call.note(fmt::format("resuming the job in {}, which has {}", job.folder.string(),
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
  if (run.query.top > 0)
    throw InputError("`top` needs the whole search in one process, so it does not go with `job`");
  if (run.control.algorithm == Algorithm::paper)
    throw InputError("`algorithm=paper` cannot resume, so it does not go with `job`");
  run.control.measure = false;
  const Call call = Call(run.control).without_memory_check();
  const Call by_flag = call.without_time_limit();
  JobPart job_part{JobFolder(job.folder), Manifest::of(run.context, run.query, job.keeps_results),
                   run.query.shard, run.tuning.plan_version};
  CheckpointState checkpoint;
  try {
    job_part.folder.claim(job_part.manifest, by_flag);
    run.tuning.has_stored_units = true;
    run.tuning.has_owners_of_version_1 = job_part.manifest.has_owners_of_version_1();
    const std::optional<File> lock = job_part.folder.lock(job_part.shard);
    if (!lock)
      call.note(
          "this file system has no locks, so see to it that no other process works on this shard of the job");
    checkpoint = read_checkpoint(job, job_part, by_flag);
    if (checkpoint.is_complete()) return run.summarise(checkpoint.stats);

    job_part.done_early = std::move(checkpoint.done_early);
    executor.announce(run, job_part);
    return call.execute([&] {
      std::optional<Search> search;
      LogWriter log_writer(run.context, job_part, [&] { return search->expected_ticks(); });
      search.emplace(run, call, job_part.mode(), log_writer.sinks());
      search->start_monitor(checkpoint.stats);
      const bool nothing_is_left = executor.work_off(backlog_of(checkpoint, *search), *search);
      log_writer.sync();
      return search->finish(nothing_is_left, checkpoint.stats);
    });
  } catch (const Stopped& stop) {
    return run.summarise(checkpoint.stats, stop.reason());
  }
}

Written lead_job(const Run& run, const Job& job, Executor& executor, const Listing& listing,
                 const Write& write) {
  // These faults have to show now, and not after hours.
  if (!job.keeps_results) throw InputError("a job with `keeps_results=false` has no results to write");
  static_cast<void>(Formatter(run.context, listing.format, listing.raw_labels, listing.max_labels));

  Summary summary = lead_job(run, job, executor);
  if (!summary.complete) return {std::move(summary)};
  Control merging = run.control;
  merging.time_limit.reset();
  const Written merged = merge_job({{job.folder}, run.query.shard.index}, listing, write, merging);
  if (!merged.summary.complete && merged.summary.stopped_by == Stop::none)
    throw std::runtime_error("the job's logs are incomplete or damaged; run the job again");
  summary.complete = merged.summary.complete;
  summary.stopped_by = merged.summary.stopped_by;
  summary.phases.sort = merged.summary.phases.sort;
  summary.phases.write = merged.summary.phases.write;
  return {std::move(summary), merged.digest};
}

Summary Miner::run_job(const Query& query, const Job& job, const Control& control) const {
  Executor alone;
  return lead_job({*context_, query, control, {}, index_}, job, alone);
}

Written Miner::run_job(const Query& query, const Job& job, const Listing& listing, const Write& write,
                       const Control& control) const {
  Executor alone;
  return lead_job({*context_, query, control, {}, index_}, job, alone, listing, write);
}

}  // namespace polyad

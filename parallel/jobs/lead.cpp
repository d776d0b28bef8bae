// A run of a job, in the process that leads it: lock the part, read what is stored, and search the rest.
#include <utility>

#include <fmt/format.h>

#include <polyad/miner.hpp>

#include "jobs/checkpoint/migration.hpp"
#include "jobs/executor.hpp"
#include "support/for_each.hpp"
#include "support/text.hpp"

namespace polyad {
namespace {

/// Whether the other shards are in this folder too, and all were last finished under that plan.
bool others_are_finished_under(std::uint32_t plan, const JobPart& job_part, const Call& call) {
  auto logs = job_part.folder.logs();
  for (Shard shard{0, job_part.shard.count}; shard.index < shard.count; ++shard.index) {
    if (shard == job_part.shard) continue;
    const CheckpointState other =
        replay_logs(logs[shard], shard, job_part.manifest, ForEach(call)).replay.best().front();
    if (!other.is_complete() || other.plan != plan) return false;
  }
  return true;
}

void note_resumption(const ReplayedLogs& replayed, const CheckpointState& checkpoint, const JobPart& job_part,
                     const Call& call) {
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
    call.note(fmt::format("resuming the job in {}, which has {}", job_part.folder.path().string(),
                          counted(checkpoint.stats.reported, "result")));
}

/// Gives the state from which this run goes on, after a migration if the job needs one. The part is locked.
CheckpointState resume(JobPart& job_part, const Run& run, const Call& call) {
  const JobFolder& folder = job_part.folder;
  // Another process may have migrated the job before this one got the lock.
  if (needs_migration(job_part.manifest)) job_part.manifest = folder.manifest();
  const ReplayedLogs replayed =
      replay_logs(folder.logs()[job_part.shard], job_part.shard, job_part.manifest, ForEach(call));

  CheckpointState checkpoint = std::move(replayed.replay.best().front());
  const bool stands =
      checkpoint.plan == job_part.plan ||
      (checkpoint.is_complete() && others_are_finished_under(checkpoint.plan, job_part, call));
  if (!stands) checkpoint = replayed.replay.under(job_part.plan);
  refuse_repeats(checkpoint, folder, job_part.shard);
  if (checkpoint.is_complete()) return checkpoint;

  if (!needs_migration(job_part.manifest)) {
    note_resumption(replayed, checkpoint, job_part, call);
    return checkpoint;
  }
  call.note(fmt::format(
      "the job in {} is of version 1, whose slices hold other concepts than this release's, so its search "
      "begins again; {} keeps the old logs until the job is complete",
      folder.path().string(), backup_of(folder).path().string()));
  job_part.manifest = Manifest::of(run.context, run.query, job_part.manifest.keeps_results);
  migrate(folder, job_part.manifest);
  return {.plan = job_part.plan};
}

Backlog backlog_of(CheckpointState& checkpoint, Search& search) {
  Backlog backlog = checkpoint.has_begun ? Backlog() : search.begin();
  // The last units start first. They are the deepest, and deep branches end soon, which keeps the open units
  // few.
  backlog.units = std::move(checkpoint.open);
  return backlog;
}

Summary search_the_rest(const Run& run, JobPart& job_part, CheckpointState& checkpoint, Executor& executor,
                        const Call& call) {
  job_part.done_early = std::move(checkpoint.done_early);
  executor.announce(run, job_part, call);
  return call.execute([&] {
    std::optional<Search> search;
    LogWriter log_writer(run.context, job_part, [&] { return search->expected_ticks(); });
    search.emplace(run, call, job_part.mode(), log_writer.sinks());
    search->start_monitor(checkpoint.stats);
    const bool nothing_is_left = executor.work_off(backlog_of(checkpoint, *search), *search);
    log_writer.sync();
    return search->finish(nothing_is_left, checkpoint.stats);
  });
}

}  // namespace

Summary lead_job(Run run, const Job& job, Executor& executor) {
  if (run.query.top > 0)
    throw InputError("`top` needs the whole search in one process, so it does not go with `job`");
  if (run.control.algorithm == Algorithm::paper)
    throw InputError("`algorithm=paper` cannot resume, so it does not go with `job`");
  run.control.measure = false;
  run.tuning.has_stored_units = true;
  // The results go to the disk, and the state of a job has to stay in memory in any case, as its index does.
  const Call call = Call(run.control).without_memory_check();
  CheckpointState checkpoint;
  try {
    const JobFolder folder(job.folder);
    JobPart job_part{folder, folder.claim(Manifest::of(run.context, run.query, job.keeps_results), call),
                     run.query.shard, run.tuning.plan_version};
    const std::optional<File> lock = folder.lock(job_part.shard);
    if (!lock)
      call.note(
          "this file system has no locks, so see to it that no other process works on this shard of the job");
    checkpoint = resume(job_part, run, call);
    Summary summary = checkpoint.is_complete() ? run.summarise(checkpoint.stats)
                                               : search_the_rest(run, job_part, checkpoint, executor, call);
    if (summary.complete) remove_backup(folder);
    return summary;
  } catch (const Stopped& stop) {
    return run.summarise(checkpoint.stats, stop.reason());
  }
}

Written lead_job(const Run& run, const Job& job, Executor& executor, const Listing& listing,
                 const Write& write) {
  // What would fail the merge has to show before the search, which may take hours.
  if (!job.keeps_results) throw InputError("a job with `keeps_results=false` has no results to write");
  static_cast<void>(Formatter(run.context, listing.format, listing.raw_labels, listing.max_labels));

  Summary summary = lead_job(run, job, executor);
  if (!summary.complete) return {std::move(summary)};
  // The time limit is on the search. A job that got to its end in time is written whole.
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

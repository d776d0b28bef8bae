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

Standing read_standing(const Job& job, const Assignment& assignment) {
  const Books books = read_books(assignment.folder.logs()[assignment.part], assignment.part, assignment.job);
  Standing standing = books.ledger.under(assignment.plan);
  refuse_repeats(standing, assignment.folder, assignment.part);
  if (standing.is_complete()) return standing;

  if (books.unsound_bytes > 0) {
    tell(job, fmt::format("{} of the job's logs are torn or damaged; whatever they held is done again",
                          as_size(static_cast<double>(books.unsound_bytes))));
  }
  if (books.ledger.has_plan_other_than(assignment.plan) && !standing.has_begun) {
    tell(job, fmt::format(
                  "another release of polyad began this job, and cut its work differently, so {} done again",
                  assignment.part.count > 1 ? "this shard is" : "its unfinished slices are"));
  }
  if (standing.tally.ticks > 0)
    tell(job, fmt::format("resuming the job in {}, which has {}", job.folder.string(),
                          counted(standing.tally.reported, "result")));
  return standing;
}

Backlog backlog_of(Standing& standing, Search& search) {
  Backlog backlog = standing.has_begun ? Backlog() : search.begin();
  // The last ones start first, and deep branches end soon, which keeps the open units few.
  backlog.units = std::move(standing.open);
  return backlog;
}

}  // namespace

Summary lead_job(Run run, const Job& job, Team& team) {
  const Stopwatch watch;
  if (run.parameters.top > 0)
    throw InputError("--top needs the whole search in one process, so it does not go with --job");
  if (run.parameters.algorithm == Algorithm::paper)
    throw InputError("--algorithm paper cannot resume, so it does not go with --job");
  run.parameters.measure = false;

  const Manifest manifest = Manifest::of(run.context, run.target, run.parameters, job.keeps_results);
  Assignment assignment{JobFolder(job.folder), manifest.id(), run.parameters.shard, run.tuning.plan_version,
                        job.keeps_results};
  assignment.folder.claim(manifest);
  const std::optional<File> lock = assignment.folder.lock(assignment.part);
  if (!lock)
    tell(job,
         "this file system has no locks, so see to it that no other process works on this part of the job");

  Standing standing = read_standing(job, assignment);
  if (standing.is_complete()) return run.summarise(standing.tally);
  assignment.done_early = std::move(standing.done_early);
  if (run.parameters.time_limit) *run.parameters.time_limit -= watch.elapsed();
  team.brief(run, assignment);

  Summary summary;
  with_threads(run.parameters.threads, [&] {
    std::optional<Search> search;
    Journal journal(run.context, assignment, [&] { return search->expected_ticks(); });
    search.emplace(run, assignment.mode(), journal.sinks());
    search->start_meter(standing.tally);
    const bool nothing_is_left = team.work_off(backlog_of(standing, *search), *search);
    journal.sync();
    summary = search->finish(nothing_is_left, standing.tally);
  });
  return summary;
}

Summary run_introducers_job(const Context& context, const Parameters& parameters, const Job& job) {
  Team alone;
  return lead_job({context, Target::introducers, parameters}, job, alone);
}

Summary run_concepts_job(const Context& context, const Parameters& parameters, const Job& job) {
  Team alone;
  return lead_job({context, Target::concepts, parameters}, job, alone);
}

}  // namespace polyad

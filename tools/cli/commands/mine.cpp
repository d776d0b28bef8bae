#include <optional>

#include <fmt/format.h>

#include "commands/commands.hpp"
#include "commands/mine_options.hpp"
#include "commands/stats.hpp"
#include "common/choices.hpp"
#include "common/messages.hpp"
#include "common/output.hpp"
#include "common/progress.hpp"
#include "common/signals.hpp"
#include "jobs/executor.hpp"
#include "support/text.hpp"

namespace polyad::cli {
namespace {

Parameters parameters_for(const Mining& request, const Context& context, const Output& output,
                          Seconds spent) {
  Parameters parameters = resolve_choices(request, context);
  parameters.measure = !request.stats.empty() || !request.per_slice.empty();
  parameters.stop = &stop_on_signals();
  if (parameters.time_limit) *parameters.time_limit -= spent;
  if (request.logs_progress) {
    parameters.progress = progress_lines();
  } else if (!request.quiet && !(request.listing.stream && output.is_terminal())) {
    parameters.progress = progress_bar();
  }
  return parameters;
}

Written run_as_job(const Mining& request, const Run& run, const Listing& listing, Output& output) {
  const bool writes_results = !request.count && !request.output.empty();
  // A label that the format cannot hold has to show now, and not after hours.
  if (writes_results) Formatter(run.context, listing.format, listing.raw_labels);
  Executor alone;
  Written written{lead_job(run, {request.job, !request.count, listing.note},
                           request.executor != nullptr ? *request.executor : alone)};
  if (!written.summary.complete || !writes_results) return written;

  const Written merged = merge_job({{request.job}, run.parameters.shard.index, run.parameters.threads},
                                   listing, writer_to(output, listing));
  if (!merged.summary.complete)
    throw std::runtime_error("the job's logs are incomplete or damaged; run the same command again");
  written.digest = merged.digest;
  written.summary.phases.sort = merged.summary.phases.sort;
  written.summary.phases.write = merged.summary.phases.write;
  return written;
}

/// Only a result that is whole, or that is just what was asked for, takes the name given to -o.
void publish(const Mining& request, const Summary& summary, Output& output) {
  const bool is_job = !request.job.empty();
  if (summary.complete || (summary.stopped_by == Stop::limit && !is_job)) {
    output.commit();
  } else if (summary.stopped_by == Stop::time_limit && !is_job) {
    output.commit(".partial");
  }
}

std::string_view cause_of_stop(const Summary& summary) {
  if (summary.stopped_by == Stop::limit) return "--limit";
  return summary.stopped_by == Stop::time_limit ? "--time-limit" : "a signal";
}

std::string why_incomplete(const Mining& request, const Summary& summary, const Output& output) {
  const std::string text = fmt::format("incomplete: stopped by {}", cause_of_stop(summary));
  const std::string results = counted(summary.results, "result");
  if (!request.job.empty())
    return fmt::format("{}; {} has {}, and the same command goes on from there", text, request.job, results);
  if (summary.stopped_by == Stop::request)
    return output.is_regular_file() ? fmt::format("{}; {} is left as it was", text, request.output) : text;
  const bool is_partial = summary.stopped_by == Stop::time_limit && output.is_regular_file();
  return fmt::format(
      "{}{}{}", text,
      request.parameters.top > 0 ? ", so these are the largest of those found" : " after " + results,
      is_partial ? fmt::format("; see {}.partial", request.output) : "");
}

void say_outcome(const Mining& request, const Context& context, const Summary& summary,
                 const Output& output) {
  const bool has_listed =
      request.job.empty() ? summary.stopped_by != Stop::request : summary.complete && !request.output.empty();
  const Shard shard = request.parameters.shard;
  if (has_listed && !request.count) say_legend(request, context, request.all_concepts, summary.results);
  if (!summary.complete) {
    say(why_incomplete(request, summary, output));
  } else if (shard.count > 1) {
    say_note(request,
             fmt::format("shard {}/{} is complete, with {} of its own{}", shard.index + 1, shard.count,
                         counted(summary.results, "result"),
                         request.job.empty() ? "" : "; 'polyad merge' joins the shards once all are"));
  } else if (!has_listed && !request.count) {
    say_note(request, fmt::format("the job is complete, with {}; 'polyad merge {}' writes them",
                                  counted(summary.results, "result"), request.job));
  } else if (request.logs_progress) {
    say("complete, with " + counted(summary.results, "result"));
  }
}

Status mine(const Mining& request) {
  const Stopwatch watch;
  Listing listing = listing_for(request);
  listing.wants_digest = !request.stats.empty();
  std::vector<std::string> inputs =
      request.job.empty() ? std::vector<std::string>() : JobFolder(request.job).files();
  inputs.push_back(request.file);
  refuse_overwriting(inputs, {request.output, request.stats, request.per_slice});
  const Context context = read_input(request).context;
  const Seconds reading = watch.elapsed();

  Output output(request.output);
  std::optional<Output> stats;
  std::optional<Output> per_slice;
  if (!request.stats.empty()) stats.emplace(request.stats);
  if (!request.per_slice.empty()) per_slice.emplace(request.per_slice);

  listing.progress = request.logs_progress ? progress_lines() : writing_bar(request, output);
  const Run run{context, request.all_concepts ? Target::concepts : Target::introducers,
                parameters_for(request, context, output, reading)};
  Written written;
  if (!request.job.empty()) {
    written = run_as_job(request, run, listing, output);
  } else {
    written = request.count ? Written{run.count()} : run.write(listing, writer_to(output, listing));
  }
  const Summary& summary = written.summary;
  show_status("");
  if (request.count) output.write(fmt::format("{}\n", summary.results));

  // All are written before any replaces an older file.
  if (stats) stats->write(stats_json(context, written, reading, watch.elapsed()));
  if (per_slice)
    write_per_slice(context, summary, format_extension(request.per_slice) == ".tsv" ? '\t' : ',',
                    request.read.raw_labels, *per_slice);
  publish(request, summary, output);
  if (stats) stats->commit();
  if (per_slice) per_slice->commit(summary.complete ? "" : ".partial");
  say_outcome(request, context, summary, output);
  return summary.complete ? Status::complete : Status::stopped;
}

std::function<Action(Options&)> mining_of(bool all_concepts, Executor* executor) {
  return [=](Options& options) -> Action {
    const auto request = std::make_shared<Mining>();
    request->all_concepts = all_concepts;
    request->executor = executor;
    declare_mining(options, *request);
    return [=] { return mine(*request); };
  };
}

}  // namespace

Command introducers_command(Executor* executor) {
  return {"introducers", "List the introducer concepts, each with what it introduces",
          executor != nullptr
              ? "mpirun --bind-to none polyad-mpi introducers big.tns --job run"
              : "polyad introducers tags.csv --columns user,film,tag --min-size 2 -o result.jsonl",
          mining_of(false, executor)};
}

Command concepts_command(Executor* executor) {
  return {"concepts", "List all n-concepts",
          executor != nullptr ? "mpirun --bind-to none polyad-mpi concepts big.tns --job run --count"
                              : "polyad concepts zoo.cxt --count",
          mining_of(true, executor)};
}

}  // namespace polyad::cli

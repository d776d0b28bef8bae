#include <algorithm>
#include <optional>

#include <polyad/job.hpp>
#include <polyad/miner.hpp>
#include <polyad/write.hpp>

#include "commands/commands.hpp"

namespace polyad::cli {
namespace {

/// The command line of `introducers` or `concepts`.
struct Mining : ResultRequest {
  RunOnRanks on_ranks;

  Job job;
  std::string stats;
  std::string per_slice;
};

void declare_mining(Syntax& syntax, Mining& request) {
  const bool has_slices = request.query.target == Target::introducers;
  add_file_argument(syntax, request);
  Table search = without(options_of(request.query, request.names), {"of"});
  syntax.add("Search", has_slices ? std::move(search) : without(std::move(search), {"dimension", "element"}));
  syntax.add("Search", only(options_of(request.control), {"algorithm"}));
  add_listing_options(syntax, request, {"raw_labels"});
  syntax.add("Output",
             {Option("stats", kinds::text, request.stats, "FILE", "Write counts, time and memory as JSON")});
  if (has_slices)
    syntax.add("Output", {Option("per_slice", kinds::text, request.per_slice, "FILE",
                                 "Write each slice's counts as CSV", {.excludes = {"job"}})});
  add_run_options(syntax, request);
  syntax.add("Long runs", only(options_of(request.control), {"limit"}));
  syntax.add("Long runs", options_of(request.job));
  syntax.option("job").traits.is_required = static_cast<bool>(request.on_ranks);
  add_reading_options(syntax, request.read);
}

std::optional<Context> read_in_time(Request& request) try {
  return read_input(request, ReadingLimits::time).context;
} catch (const StoppedWhileReading&) {
  return std::nullopt;
}

Control control_for(const Mining& request, const Output& output) {
  Control control = request.control;
  control.measure = !request.stats.empty() || !request.per_slice.empty();
  control.stop = &stop_on_signals();
  control.progress = listing_progress_for(request, output);
  return control;
}

Written run_query(const Mining& request, const Context& context, const Listing& listing, Output& output) {
  const Miner miner(context);
  const Query& query = request.query;
  const Control control = control_for(request, output);
  const Write write = writer_to(output, listing);
  if (request.job.folder.empty())
    return request.count ? Written{miner.count(query, control)} : miner.write(query, listing, write, control);

  const Job job{request.job.folder, !request.count};
  const bool writes = !request.count && !request.output.empty();
  if (request.on_ranks)
    return request.on_ranks(context, query, job, writes ? std::optional(listing) : std::nullopt, write,
                            control);
  return writes ? miner.run_job(query, job, listing, write, control)
                : Written{miner.run_job(query, job, control)};
}

FileUse files_of(const Mining& request) {
  FileUse files = cli::files_of(request);
  files.outputs.insert(files.outputs.end(), {request.stats, request.per_slice});
  files.fallbacks = {partial_file_of(request.per_slice)};
  if (request.control.time_limit) files.fallbacks.push_back(partial_file_of(request.output));
  if (request.job.folder.empty()) return files;
  files.inputs.push_back(request.job.folder);
  std::ranges::copy(job_files(request.job.folder), std::back_inserter(files.inputs));
  return files;
}

std::string why_unfinished(const Mining& request, const Summary& summary, const Output& output) {
  const std::string results = counted(summary.results, "result");
  if (request.job.folder.empty())
    return why_incomplete(
        request, summary, output,
        request.query.top > 0 ? ", so these are the largest of those found" : " after " + results);
  return fmt::format(
      "incomplete: stopped by {}; {}the same command goes on from there", cause_of_stop(summary),
      summary.results > 0 ? fmt::format("{} has {}, and ", request.job.folder.string(), results) : "");
}

void say_outcome(const Mining& request, const Context& context, const Summary& summary,
                 const Output& output) {
  const bool has_listed = request.job.folder.empty() ? summary.stopped_by != Stop::request
                                                     : summary.complete && !request.output.empty();
  const Shard shard = request.query.shard;
  if (has_listed && !request.count) say_legend(request, context, request.query.target, summary.results);
  if (!summary.complete) {
    say_line(why_unfinished(request, summary, output));
  } else if (shard.count > 1) {
    say_note(request, "shard {}/{} is complete, with {} of its own{}", shard.index + 1, shard.count,
             counted(summary.results, "result"),
             request.job.folder.empty() ? "" : "; 'polyad merge' joins the shards once all are");
  } else if (!has_listed && !request.count) {
    say_note(request, "the job is complete, with {}; 'polyad merge {}' writes them",
             counted(summary.results, "result"), request.job.folder.string());
  } else if (request.logs_progress) {
    say("complete, with {}", counted(summary.results, "result"));
  }
}

Status mine(Mining& request) {
  Listing listing = listing_for(request);
  listing.wants_digest = !request.stats.empty();

  const std::optional<Context> read = read_in_time(request);
  const Context nothing({{"1", {}}, {"2", {}}}, {});
  const Context& context = read ? *read : nothing;
  const Seconds reading = request.control.elapsed();
  Output output(request);
  std::optional<Output> stats;
  std::optional<Output> per_slice;
  if (!request.stats.empty()) stats.emplace(request.stats);
  if (!request.per_slice.empty()) per_slice.emplace(request.per_slice);

  const Written written = read ? run_query(request, context, listing, output)
                               : Written{{.complete = false, .stopped_by = Stop::time_limit}};
  const Summary& summary = written.summary;
  show_status("");
  if (request.count) {
    output.write(fmt::format("{}\n", summary.results));
  } else if (!read && request.job.folder.empty()) {
    output.write(Formatter(nothing, listing.format).header());
  }

  // All outputs are written before any of them replaces an older file.
  if (stats) stats->write(stats_json(context, written, reading, request.control.elapsed()));
  if (per_slice) {
    write_slice_counters(context, summary, per_slice->writer(),
                         {.delimiter = format_extension(request.per_slice) == ".tsv" ? '\t' : ',',
                          .raw_labels = request.read.raw_labels});
  }
  if (summary.complete || request.job.folder.empty()) publish(summary, output, files_of(request));
  if (stats) stats->commit();
  if (per_slice)
    summary.complete ? per_slice->commit_whole(files_of(request)) : per_slice->commit(partial_suffix);

  read ? say_outcome(request, context, summary, output) : say_line(stopped_while_reading);
  return summary.complete ? Status::complete : Status::stopped;
}

std::function<Action(Syntax&)> mining_of(Target target, const RunOnRanks& on_ranks) {
  const auto declare = [=](Syntax& syntax, Mining& request) {
    request.query.target = target;
    request.on_ranks = on_ranks;
    declare_mining(syntax, request);
  };
  return with_settings(declare, mine);
}

}  // namespace

Command introducers_command(const RunOnRanks& on_ranks) {
  return {"introducers", "List the introducer concepts, each with what it introduces",
          on_ranks ? "mpirun --bind-to none polyad-mpi introducers big.tns --job run"
                   : "polyad introducers tags.csv --columns user,film,tag --min-size 2 -o result.jsonl",
          mining_of(Target::introducers, on_ranks)};
}

Command concepts_command(const RunOnRanks& on_ranks) {
  return {"concepts", "List all n-concepts",
          on_ranks ? "mpirun --bind-to none polyad-mpi concepts big.tns --job run --count"
                   : "polyad concepts zoo.cxt --count",
          mining_of(Target::concepts, on_ranks)};
}

}  // namespace polyad::cli

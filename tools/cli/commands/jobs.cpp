#include <algorithm>
#include <array>

#include <nlohmann/json.hpp>

#include <polyad/job.hpp>

#include "commands/commands.hpp"

namespace polyad::cli {
namespace {

struct JobRequest : ResultRequest {
  std::vector<std::string> folders;

  [[nodiscard]] std::vector<std::filesystem::path> paths() const { return {folders.begin(), folders.end()}; }
};

std::string state_of(const PartStatus& part) {
  if (part.complete) return "complete";
  if (part.is_running) return "running";
  return part.share == 0 && part.results == 0 ? "not started" : "stopped";
}

std::optional<double> share_of(const JobStatus& status) {
  double sum = 0;
  for (const PartStatus& part : status.parts) {
    if (!part.share) return std::nullopt;
    sum += *part.share;
  }
  return sum / static_cast<double>(status.parts.size());
}

/// Lists the unfinished shards as Slurm's --array takes them, such as "2,5-9".
std::string unfinished_shards(const JobStatus& status) {
  std::vector<std::string> ranges;
  for (std::size_t k = 0; k < status.parts.size(); ++k) {
    if (status.parts[k].complete) continue;
    const std::size_t first = k;
    while (k + 1 < status.parts.size() && !status.parts[k + 1].complete) ++k;
    ranges.push_back(first == k ? std::to_string(k + 1) : fmt::format("{}-{}", first + 1, k + 1));
  }
  return fmt::format("{}", fmt::join(ranges, ","));
}

std::string status_text(const JobStatus& status) {
  const auto percent = [](std::optional<double> share) {
    return share ? fmt::format("{:.1f}%", 100 * *share) : "unknown";
  };
  const bool is_sharded = status.parts.size() > 1;
  std::string text =
      fmt::format("job      {}{}\nstate    {}\ndone     {}\nresults  {}\n",
                  status.is_for_concepts ? "concepts" : "introducers", status.keeps_results ? "" : " --count",
                  !is_sharded || status.complete ? state_of(status.parts.front())
                                                 : "unfinished shards: " + unfinished_shards(status),
                  percent(share_of(status)), status.results);
  if (is_sharded)
    text += fmt::format("\n{:>6}  {:<11}  {:>7}  {:>15}\n", "shard", "state", "done", "results");
  for (std::size_t k = 0; k < status.parts.size() && is_sharded; ++k) {
    const PartStatus& part = status.parts[k];
    text += fmt::format("{:>6}  {:<11}  {:>7}  {:>15}\n", k + 1, state_of(part), percent(part.share),
                        part.results);
  }
  return text;
}

std::string status_json(const JobStatus& status) {
  using Json = nlohmann::ordered_json;
  const auto number = [](std::optional<double> share) { return share ? Json(*share) : Json(); };
  Json shards = Json::array();
  for (const PartStatus& part : status.parts) {
    shards.push_back({{"shard", shards.size() + 1},
                      {"state", state_of(part)},
                      {"share", number(part.share)},
                      {"results", part.results},
                      {"unsound_bytes", part.unsound_bytes}});
  }
  const Json whole{{"complete", status.complete},
                   {"target", status.is_for_concepts ? "concepts" : "introducers"},
                   {"keeps_results", status.keeps_results},
                   {"share", number(share_of(status))},
                   {"results", status.results},
                   {"shards", shards}};
  return whole.dump() + '\n';
}

void add_folders(Syntax& syntax, JobRequest& request) {
  const auto add = [&](const std::string& folder) { request.folders.push_back(folder); };
  syntax.arguments = {
      Option("DIR", kinds::several_texts, add, "DIR", "The job's folder, or several that hold its shards")};
}

FileUse files_of(const JobRequest& request) {
  FileUse files = cli::files_of(request);
  for (const std::string& folder : request.folders)
    std::ranges::copy(job_files(folder), std::back_inserter(files.inputs));
  return files;
}

void declare_status(Syntax& syntax, JobRequest& request) {
  add_folders(syntax, request);
  add_output_options(syntax, "text|json", request);
  add_run_options(syntax, request);
}

Status run_status(JobRequest& request) {
  const auto write =
      std::array{status_text, status_json}.at(choose_format(request.output, request.format, text_or_json));
  const JobStatus status = job_status(request.paths(), request.control);
  show_status("");
  Output output(request);
  output.write(write(status));
  output.commit();
  const auto is_damaged = [](const PartStatus& part) {
    return !part.complete && !part.is_running && part.unsound_bytes > 0;
  };
  if (std::ranges::any_of(status.parts, is_damaged))
    say_note(request, "some logs are torn or damaged; the job's command does again whatever they held");
  return status.complete ? Status::complete : Status::stopped;
}

void declare_merge(Syntax& syntax, JobRequest& request) {
  add_folders(syntax, request);
  add_listing_options(syntax, request, {});
  add_run_options(syntax, request);
}

Status run_merge(JobRequest& request) {
  const Listing listing = listing_for(request);
  Output output(request);
  Control control = request.control;
  control.progress = listing_progress_for(request, output);
  Summary summary;
  if (request.count) {
    const JobStatus status = job_status(request.paths(), request.control);
    summary.complete = status.complete;
    if (status.complete) output.write(fmt::format("{}\n", status.results));
  } else {
    summary = merge_job({request.paths()}, listing, writer_to(output, listing), control).summary;
  }
  show_status("");
  if (summary.stopped_by != Stop::none) throw Stopped(summary.stopped_by);
  if (!summary.complete) {
    say("incomplete: the job is not finished, so nothing is written; see 'polyad status {}'",
        fmt::join(request.folders, " "));
    return Status::stopped;
  }
  output.commit_whole(files_of(request));
  const auto [query, labels] = job_manifest(request.folders.front());
  if (!request.count) say_legend(request, labels, query.target, summary.results);
  return Status::complete;
}

}  // namespace

Command status_command() {
  return {"status", "Check a job's folder, and show how far it has come", "polyad status run",
          with_settings(declare_status, run_status)};
}

Command merge_command() {
  return {"merge", "Write the results of a finished job", "polyad merge run -o result.jsonl.zst",
          with_settings(declare_merge, run_merge)};
}

}  // namespace polyad::cli

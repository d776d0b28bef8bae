#include <algorithm>
#include <stdexcept>
#include <utility>

#include <polyad/error.hpp>
#include <polyad/job.hpp>

#include "enumerate/tree_size_estimator.hpp"
#include "jobs/checkpoint/folder.hpp"
#include "sinks/sorter.hpp"
#include "support/error.hpp"
#include "support/for_each.hpp"

namespace polyad {
namespace {

struct StoredPart {
  Shard shard;
  JobFolder::Logs logs{};
  CheckpointState checkpoint{};
  PartStatus status{};
};

Manifest common_manifest(const std::vector<std::filesystem::path>& folders) {
  if (folders.empty()) throw InputError("name the folder of a job");
  Manifest manifest = JobFolder(folders.front()).manifest();
  for (const auto& folder : std::span(folders).subspan(1)) {
    const Manifest other = JobFolder(folder).manifest();
    if (other.id == manifest.id) continue;
    throw conflict(folder, "is not of the same job as {}, as it was started {}", folders.front().string(),
                   other.difference_from(manifest));
  }
  return manifest;
}

StoredPart read_part(const JobFolder& folder, Shard shard, JobFolder::Logs logs, std::uint64_t job,
                     const ForEach& for_each) {
  const ReplayedLogs replayed = replay_logs(logs, shard, job, for_each.call(), for_each);
  StoredPart part{shard, std::move(logs), replayed.replay.best()};
  const CheckpointState& checkpoint = part.checkpoint;
  refuse_repeats(checkpoint, folder, shard);
  part.status = {checkpoint.is_complete(), folder.is_locked(shard), checkpoint.stats.reported, std::nullopt,
                 replayed.unsound_bytes};
  if (checkpoint.is_complete() || checkpoint.stats.ticks == 0) {
    part.status.share = checkpoint.is_complete() ? 1 : 0;
  } else if (checkpoint.expected_ticks > 0) {
    part.status.share = share_done(static_cast<double>(checkpoint.stats.ticks),
                                   static_cast<double>(checkpoint.expected_ticks));
  }
  return part;
}

void refuse_mixed_plans(const std::vector<StoredPart>& parts) {
  const auto plan_of = [](const StoredPart& part) { return part.status.complete ? part.checkpoint.plan : 0; };
  const StoredPart& latest = *std::ranges::max_element(parts, {}, plan_of);
  for (const StoredPart& part : parts) {
    if (!part.status.complete || plan_of(part) == plan_of(latest)) continue;
    throw conflict("",
                   "shards {} and {} were run by releases of polyad that cut the work differently; run "
                   "shard {} again with the later one",
                   part.shard.index + 1, latest.shard.index + 1, part.shard.index + 1);
  }
}

/// Of a part that is in several folders, the copy that has come furthest.
std::vector<StoredPart> read_parts(const Merge& merge, const Manifest& manifest, const Call& call) {
  std::vector<StoredPart> parts;
  for (std::uint32_t k = 0; k < manifest.shards; ++k) {
    if (merge.shard.value_or(k) == k) parts.push_back({{k, manifest.shards}});
  }
  if (parts.empty()) throw wrong_parameter("`shard` is past the job's {} shards", manifest.shards);

  const auto advance = [](const StoredPart& part) {
    return std::tuple(part.status.complete, part.checkpoint.plan, part.checkpoint.stats.ticks,
                      part.status.is_running);
  };
  for (const auto& path : merge.folders) {
    const JobFolder folder(path);
    const auto logs = folder.logs();
    // The threads take either a part each, or the blocks of one.
    const ForEach all = ForEach(call);
    const ForEach one = all.one_by_one();
    const bool has_many_parts = parts.size() >= all.threads();
    (has_many_parts ? all : one)(parts.size(), [&](std::size_t k) {
      const auto found = logs.find(parts[k].shard);
      StoredPart copy =
          read_part(folder, parts[k].shard, found != logs.end() ? found->second : JobFolder::Logs(),
                    manifest.id, has_many_parts ? one : all);
      if (advance(copy) >= advance(parts[k])) parts[k] = std::move(copy);
    });
  }
  refuse_mixed_plans(parts);
  return parts;
}

/// Visits the runs of records that make up the result, some for each thread at a time.
void visit_sections(const std::vector<StoredPart>& parts, const ForEach& for_each,
                    FunctionRef<void(std::span<const std::string_view>)> visit) {
  for (const StoredPart& part : parts) {
    for (const auto& log : part.logs) {
      read_log(log, part.shard, for_each, [&](std::span<const Block> blocks) {
        std::vector<std::string_view> sections;
        for (const Block& block : blocks) {
          std::string_view records = block.records;
          for (const Block::Section& section : block.sections) {
            if (part.checkpoint.counts(block.plan, section.slice))
              sections.push_back(records.substr(0, section.record_bytes));
            records = records.substr(section.record_bytes);
          }
        }
        visit(sections);
      });
    }
  }
}

Written write_parts(const std::vector<StoredPart>& parts, const Context& labels, const Listing& listing,
                    const Write& write, const Call& call) {
  const ForEach for_each = ForEach(call);
  const RecordCodec codec(labels);
  Printer printer(labels, listing, write, call);
  Summary summary;
  if (listing.stream) {
    visit_sections(parts, for_each, [&](std::span<const std::string_view> sections) {
      const auto list = [&](std::size_t k, std::size_t /*end*/, auto& entries) {
        codec.for_each_record(sections[k], [&](Record record) { entries.push_back({0, record.bytes()}); });
      };
      const auto entries = for_each.collect<PackedConcepts::Entry>(sections.size(), 1, list);
      printer.print(PackedConcepts{.codec = codec, .entries = {entries.begin(), entries.end()}}.into_list());
    });
  } else {
    Sorter sorter(labels, call, 0, {call.memory_limit(), listing.temp_dir});
    visit_sections(parts, for_each,
                   [&](std::span<const std::string_view> sections) { sorter.add(sections); });
    sorter.print(printer, summary.phases);
  }
  return printer.finish(summary);
}

}  // namespace

JobManifest job_manifest(const std::filesystem::path& folder) {
  const Manifest manifest = JobFolder(folder).manifest();
  return {manifest.query(), Context(manifest.dimensions, {})};
}

std::vector<std::filesystem::path> job_files(const std::filesystem::path& folder) {
  return JobFolder(folder).files();
}

JobStatus job_status(const std::vector<std::filesystem::path>& folders, const Control& control) {
  const Manifest manifest = common_manifest(folders);
  JobStatus status{true, manifest.target == Target::concepts, manifest.keeps_results, 0,
                   {},   Context(manifest.dimensions, {})};
  for (const StoredPart& part : read_parts({folders}, manifest, Call(control)))
    status.parts.push_back(part.status);
  for (const PartStatus& part : status.parts) {
    status.complete &= part.complete;
    status.results += part.results;
  }
  return status;
}

Written merge_job(const Merge& merge, const Listing& listing, const Write& write,
                  const Control& control) try {
  const Call call = Call(control).without_memory_check();
  const Manifest manifest = common_manifest(merge.folders);
  if (!manifest.keeps_results)
    throw wrong_parameter("the job in {} was started with `keeps_results=false`, so it has only their number",
                          merge.folders.front().string());
  return call.execute([&]() -> Written {
    const std::vector<StoredPart> parts = read_parts(merge, manifest, call);
    if (!std::ranges::all_of(parts, &PartStatus::complete, &StoredPart::status)) return {{.complete = false}};
    Written written = write_parts(parts, Context(manifest.dimensions, {}), listing, write, call);
    std::uint64_t expected = 0;
    for (const StoredPart& part : parts) expected += part.status.results;
    if (written.summary.results != expected)
      throw std::runtime_error("the job's logs changed while they were read; merge again");
    return written;
  });
} catch (const Stopped& stop) {
  return {{.complete = false, .stopped_by = stop.reason()}};
}

}  // namespace polyad

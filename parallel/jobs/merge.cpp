// Reading a job without running it: how far it has come, and its results.
#include <algorithm>
#include <stdexcept>
#include <utility>

#include <polyad/error.hpp>
#include <polyad/job.hpp>

#include "enumerate/tree_size_estimator.hpp"
#include "jobs/checkpoint/migration.hpp"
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

/// The states in which one shard is stored, in several folders or under several plans.
using StoredCopies = std::vector<StoredPart>;

/// Throws InputError unless all folders are of one job.
std::vector<Manifest> manifests_of(const std::vector<std::filesystem::path>& folders) {
  if (folders.empty()) throw InputError("name the folder of a job");
  std::vector<Manifest> manifests;
  for (const auto& folder : folders) {
    manifests.push_back(JobFolder(folder).manifest());
    if (!manifests.back().is_same_job(manifests.front()))
      throw conflict(folder, "is not of the same job as {}, as it was started {}", folders.front().string(),
                     manifests.back().difference_from(manifests.front()));
    // The labels may be many, and those of the first folder serve for all.
    if (manifests.size() > 1) manifests.back().dimensions = {};
  }
  return manifests;
}

std::optional<double> share_done_in(const CheckpointState& checkpoint) {
  if (checkpoint.is_complete()) return 1;
  if (checkpoint.stats.ticks == 0) return 0;
  if (checkpoint.expected_ticks == 0) return std::nullopt;
  return share_done(static_cast<double>(checkpoint.stats.ticks),
                    static_cast<double>(checkpoint.expected_ticks));
}

void read_copies(const JobFolder& folder, const Manifest& manifest, Shard shard, const JobFolder::Logs& logs,
                 const ForEach& for_each, StoredCopies& into) {
  const ReplayedLogs replayed = replay_logs(logs, shard, manifest, for_each);
  for (CheckpointState& checkpoint : replayed.replay.best()) {
    const PartStatus status{checkpoint.is_complete(), folder.is_locked(shard), checkpoint.stats.reported,
                            share_done_in(checkpoint), replayed.unsound_bytes};
    refuse_repeats(checkpoint, folder, shard);
    into.push_back({shard, logs, std::move(checkpoint), status});
  }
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

/// Chooses a copy of each shard: those of the latest plan under which all are complete, or else those that
/// have come furthest.
std::vector<StoredPart> choose_copies(std::vector<StoredCopies> shards) {
  const auto finishes_the_job = [&](std::uint32_t plan) {
    return std::ranges::all_of(shards, [&](const StoredCopies& copies) {
      return std::ranges::any_of(copies, [&](const StoredPart& part) {
        return part.status.complete && part.checkpoint.plan == plan;
      });
    });
  };
  std::optional<std::uint32_t> common_plan;
  for (const StoredPart& part : shards.front()) {
    if (finishes_the_job(part.checkpoint.plan))
      common_plan = std::max(part.checkpoint.plan, common_plan.value_or(0));
  }

  const auto rank = [&](const StoredPart& part) {
    return std::tuple(part.status.complete, part.checkpoint.plan == common_plan, part.checkpoint.plan,
                      part.checkpoint.stats.ticks, part.status.is_running, part.status.unsound_bytes);
  };
  std::vector<StoredPart> parts;
  parts.reserve(shards.size());
  for (StoredCopies& copies : shards) parts.push_back(std::move(*std::ranges::max_element(copies, {}, rank)));
  refuse_mixed_plans(parts);
  return parts;
}

/// Reads the shards that the merge is for. There is a manifest for each of its folders.
std::vector<StoredPart> read_parts(const Merge& merge, const std::vector<Manifest>& manifests,
                                   const Call& call) {
  const std::uint32_t count = manifests.front().shards;
  if (merge.shard >= count) throw wrong_parameter("`shard` is past the job's {} shards", count);
  std::vector<StoredCopies> shards(merge.shard ? 1 : count);

  // The threads take either a shard each, or the blocks of one.
  const ForEach all = ForEach(call);
  const ForEach one = all.one_by_one();
  const bool has_many_shards = shards.size() >= all.threads();
  for (std::size_t f = 0; f < merge.folders.size(); ++f) {
    const JobFolder folder(merge.folders[f]);
    const auto logs = folder.logs();
    (has_many_shards ? all : one)(shards.size(), [&](std::size_t k) {
      const Shard shard{merge.shard.value_or(static_cast<std::uint32_t>(k)), count};
      const auto found = logs.find(shard);
      read_copies(folder, manifests[f], shard, found != logs.end() ? found->second : JobFolder::Logs(),
                  has_many_shards ? one : all, shards[k]);
    });
  }
  return choose_copies(std::move(shards));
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
  std::vector<std::filesystem::path> files = JobFolder(folder).files();
  const JobFolder backup = backup_of(JobFolder(folder));
  if (std::error_code ignored; is_directory(backup.path(), ignored))
    std::ranges::copy(backup.files(), std::back_inserter(files));
  return files;
}

JobStatus job_status(const std::vector<std::filesystem::path>& folders, const Control& control) {
  const std::vector<Manifest> manifests = manifests_of(folders);
  const Manifest& manifest = manifests.front();
  JobStatus status{true, manifest.target == Target::concepts, manifest.keeps_results, 0,
                   {},   Context(manifest.dimensions, {})};
  for (const StoredPart& part : read_parts({folders}, manifests, Call(control)))
    status.parts.push_back(part.status);
  for (const PartStatus& part : status.parts) {
    status.complete &= part.complete;
    status.results += part.results;
  }
  return status;
}

Written merge_job(const Merge& merge, const Listing& listing, const Write& write,
                  const Control& control) try {
  // The sort fits itself to the memory limit.
  const Call call = Call(control).without_memory_check();
  const std::vector<Manifest> manifests = manifests_of(merge.folders);
  const Manifest& manifest = manifests.front();
  if (!manifest.keeps_results)
    throw wrong_parameter("the job in {} was started with `keeps_results=false`, so it has only their number",
                          merge.folders.front().string());
  return call.execute([&]() -> Written {
    const std::vector<StoredPart> parts = read_parts(merge, manifests, call);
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

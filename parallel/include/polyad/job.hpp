// Runs that outlive their process. A job keeps its results and its progress in a folder, and the same call
// goes on from there after a stop, a kill or damage, at any thread count.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include <polyad/query.hpp>
#include <polyad/write.hpp>

namespace polyad {

struct Job {
  std::filesystem::path folder;
  /// If false, it keeps only their number.
  bool keeps_results = true;
};

struct PartStatus {
  bool complete = false;
  bool is_running = false;
  std::uint64_t results = 0;
  /// From 0 to 1, of an estimate of its work. Absent if it has begun and there is none yet.
  std::optional<double> share = 0;
  /// The bytes of its logs that are damaged, or that a kill has torn. Their work is done again.
  std::uint64_t unsound_bytes = 0;
};

struct JobStatus {
  bool complete = false;
  bool is_for_concepts = false;
  bool keeps_results = true;
  std::uint64_t results = 0;
  /// One for each shard.
  std::vector<PartStatus> parts{};
  /// The job's dimensions, with no tuples.
  Context labels;
};

/// The folders hold the shards of one job between them. Reads and checks all that is stored. Throws
/// InputError if they are of different jobs, or if finished shards are of different plans of work.
JobStatus job_status(const std::vector<std::filesystem::path>& folders, const Control& control = {});

/// What a job is for.
struct JobManifest {
  /// Its shard is the first.
  Query query;
  /// The job's dimensions, with no tuples.
  Context labels;
};

/// Reads no results. Throws InputError if the folder is not a job's.
JobManifest job_manifest(const std::filesystem::path& folder);
/// The files that hold a job, or would once it begins, and that no output may replace.
std::vector<std::filesystem::path> job_files(const std::filesystem::path& folder);

struct Merge {
  std::vector<std::filesystem::path> folders;
  /// The index of the one shard to write, if not all.
  std::optional<std::uint32_t> shard{};
};

/// Writes what a run without a job would have written. If the job is unfinished, it writes nothing, and the
/// summary is not complete.
Written merge_job(const Merge& merge, const Listing& listing, const Write& write,
                  const Control& control = {});

}  // namespace polyad

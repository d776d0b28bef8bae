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
  /// If this is false, the job keeps only the number of its results.
  bool keeps_results = true;
};

struct PartStatus {
  bool complete = false;
  bool is_running = false;
  std::uint64_t results = 0;
  /// The share of the part's estimated work that is done, from 0 to 1. It is absent if the part has begun and
  /// there is no estimate yet.
  std::optional<double> share = 0;
  /// The bytes of the part's logs that are damaged, or that a kill has torn. Their work is done again.
  std::uint64_t unsound_bytes = 0;
};

struct JobStatus {
  bool complete = false;
  bool is_for_concepts = false;
  bool keeps_results = true;
  std::uint64_t results = 0;
  /// The status of each shard.
  std::vector<PartStatus> parts{};
  /// The job's dimensions, with no tuples.
  Context labels;
};

/// Reads and checks all that is stored in the folders, which hold the shards of one job between them. Throws
/// InputError if they are of different jobs, or if finished shards are of different plans of work.
JobStatus job_status(const std::vector<std::filesystem::path>& folders, const Control& control = {});

/// What a job is for.
struct JobManifest {
  /// The job's query, for its first shard.
  Query query;
  /// The job's dimensions, with no tuples.
  Context labels;
};

/// Tells what a job is for, without reading its results. Throws InputError if the folder is not a job's.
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

#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <vector>

#include "io/file.hpp"
#include "jobs/checkpoint/log_replay.hpp"
#include "jobs/checkpoint/manifest.hpp"

namespace polyad {

/// The files of a job. No process changes a file that another wrote, so any number may share the folder.
class JobFolder {
 public:
  using Logs = std::vector<std::filesystem::path>;

  explicit JobFolder(std::filesystem::path path) : path_(std::move(path)) {}

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  /// Throws InputError if it is missing or damaged.
  [[nodiscard]] Manifest manifest() const;
  /// Makes the folder this job's, and mends a damaged manifest. Throws InputError if it is another's.
  /// The manifest takes the version of a job that has begun.
  void claim(Manifest& manifest, const Call& call) const;

  /// Hold the file while working on the part. Absent if the file system has no locks. Throws InputError if
  /// another process has the part.
  [[nodiscard]] std::optional<File> lock(Shard shard) const;
  [[nodiscard]] bool is_locked(Shard shard) const;

  [[nodiscard]] File new_log(Shard shard) const;
  /// Each part's, the oldest first.
  [[nodiscard]] std::map<Shard, Logs> logs() const;
  /// All that holds the job, with the manifest even before it is written.
  [[nodiscard]] std::vector<std::filesystem::path> files() const;

 private:
  [[nodiscard]] std::optional<Manifest> sound_manifest() const;

  std::filesystem::path path_;
};

struct ReplayedLogs {
  LogReplay replay;
  std::uint64_t unsound_bytes = 0;
};

/// Reads and checks every block. Throws InputError if one is of another job.
ReplayedLogs replay_logs(const JobFolder::Logs& logs, Shard shard, std::uint64_t job, const Call& call,
                         const ForEach& for_each = {});

/// Throws InputError if the state has repeats.
void refuse_repeats(const CheckpointState& checkpoint, const JobFolder& folder, Shard shard);

}  // namespace polyad

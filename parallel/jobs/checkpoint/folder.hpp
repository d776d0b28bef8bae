#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <vector>

#include "io/file.hpp"
#include "jobs/checkpoint/log_replay.hpp"
#include "jobs/checkpoint/manifest.hpp"

namespace polyad {

/// The files of a job. No process writes to a log that another began, so any number may share the folder.
class JobFolder {
 public:
  using Logs = std::vector<std::filesystem::path>;

  explicit JobFolder(std::filesystem::path path) : path_(std::move(path)) {}

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  /// Throws InputError if job.json is missing or damaged.
  [[nodiscard]] Manifest manifest() const;
  /// Makes the folder this job's, and mends a damaged job.json. Returns the manifest that the folder then
  /// has, which may be of an earlier version. Throws InputError if the folder is another job's.
  [[nodiscard]] Manifest claim(Manifest manifest, const Call& call) const;
  /// Replaces job.json in one step.
  void store(const Manifest& manifest) const;

  /// Locks the part for as long as the file stays open. Gives nothing if the file system has no locks. Throws
  /// InputError if another process has the part.
  [[nodiscard]] std::optional<File> lock(Shard shard) const;
  [[nodiscard]] bool is_locked(Shard shard) const;

  [[nodiscard]] File new_log(Shard shard) const;
  /// The logs of each part, the oldest first.
  [[nodiscard]] std::map<Shard, Logs> logs() const;
  [[nodiscard]] std::filesystem::path manifest_file() const { return path_ / "job.json"; }
  /// The manifest's file, even before it is written, and all logs.
  [[nodiscard]] std::vector<std::filesystem::path> files() const;

 private:
  [[nodiscard]] std::optional<Manifest> sound_manifest() const;

  std::filesystem::path path_;
};

struct ReplayedLogs {
  LogReplay replay;
  std::uint64_t unsound_bytes = 0;
};

/// Reads and checks every block. Throws InputError if one does not go with the manifest.
ReplayedLogs replay_logs(const JobFolder::Logs& logs, Shard shard, const Manifest& manifest,
                         const ForEach& for_each);

/// Throws InputError if the state has repeats.
void refuse_repeats(const CheckpointState& checkpoint, const JobFolder& folder, Shard shard);

}  // namespace polyad

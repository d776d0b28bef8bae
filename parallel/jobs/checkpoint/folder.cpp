#include "jobs/checkpoint/folder.hpp"

#include <algorithm>
#include <chrono>
#include <random>
#include <system_error>

#include <fcntl.h>

#include <polyad/error.hpp>
#include <polyad/write.hpp>

#include "support/error.hpp"

namespace polyad {
namespace {

namespace fs = std::filesystem;

constexpr const char* manifest_name = "job.json";

std::string stem_of(Shard shard) { return fmt::format("part-{}-of-{}", shard.index + 1, shard.count); }

/// Differs between processes on any machines, and sorts by time.
std::string fresh_name() {
  const auto now = std::chrono::floor<std::chrono::milliseconds>(std::chrono::system_clock::now());
  return fmt::format("{:011x}-{:08x}", now.time_since_epoch().count(), std::random_device()());
}

std::optional<Shard> shard_of_log(std::string_view name) {
  constexpr std::string_view start = "part-";
  constexpr std::string_view middle = "-of-";
  const std::size_t of = name.find(middle);
  if (!name.starts_with(start) || !name.ends_with(".log") || of == std::string_view::npos)
    return std::nullopt;
  const auto number = parse_whole_number(name.substr(0, of).substr(std::min(of, start.size())));
  const auto count = parse_whole_number(name.substr(of + middle.size(), name.find('.') - of - middle.size()));
  if (!number || !count || *number == 0 || *number > *count || *count > max_shards) return std::nullopt;
  return Shard{static_cast<std::uint32_t>(*number - 1), static_cast<std::uint32_t>(*count)};
}

}  // namespace

std::optional<Manifest> JobFolder::sound_manifest() const {
  const fs::path name = path_ / manifest_name;
  if (std::error_code ignored; !fs::exists(name, ignored)) return std::nullopt;
  return Manifest::parse(File(name, O_RDONLY).contents(), name.string());
}

Manifest JobFolder::manifest() const {
  if (auto manifest = sound_manifest()) return std::move(*manifest);
  if (std::error_code ignored; !fs::is_directory(path_, ignored) || logs().empty())
    throw InputError(path_, 0, "is not a job's folder; name the folder that a job was given",
                     InputError::Kind::unreadable);
  throw malformed(path_ / manifest_name, 0, "is missing or damaged; run the job again, which mends it");
}

void JobFolder::claim(Manifest& manifest, const Call& call) const {
  std::error_code error;
  fs::create_directories(path_, error);
  if (error) throw std::system_error(error, "cannot make the folder " + path_.string());

  auto older = sound_manifest();
  if (!older) {
    // Only logs show that a file which is there is ours to mend.
    const auto older_logs = logs();
    for (const auto& [shard, files] : older_logs) {
      if (replay_logs(files, shard, manifest.id, call).replay.has_plan(1)) manifest.version = 1;
    }

    // Of shards that start together the first writes the file, and no other replaces it: over NFS, that would
    // fail a reader that has it open.
    OutputFile file(path_ / manifest_name);
    file.write(manifest.text());
    if (file.commit_if_absent()) return;
    older = sound_manifest();
    if (!older && older_logs.empty())
      throw conflict(path_ / manifest_name,
                     "is not polyad's, or is damaged; remove it, or give `job` another folder");
    if (!older) {
      file.commit();
      return;
    }
  }
  manifest.version = older->version;
  if (older->id == manifest.id) return;
  throw conflict(path_, "the job there was started {}; run it again as it was, or give `job` another folder",
                 older->difference_from(manifest));
}

std::optional<File> JobFolder::lock(Shard shard) const {
  File file(path_ / (stem_of(shard) + ".lock"), O_RDWR | O_CREAT);
  const File::Lock outcome = file.try_lock();
  if (outcome == File::Lock::busy)
    throw conflict(path_, "another process is working on {}the job; wait for it, or stop it",
                   shard.count > 1 ? fmt::format("shard {}/{} of ", shard.index + 1, shard.count) : "");
  return outcome == File::Lock::taken ? std::optional(std::move(file)) : std::nullopt;
}

bool JobFolder::is_locked(Shard shard) const {
  const fs::path name = path_ / (stem_of(shard) + ".lock");
  return fs::exists(name) && File(name, O_RDONLY).is_locked_by_another();
}

File JobFolder::new_log(Shard shard) const {
  File log(path_ / fmt::format("{}.{}.log", stem_of(shard), fresh_name()), O_WRONLY | O_CREAT | O_EXCL);
  File(path_, O_RDONLY | O_DIRECTORY).sync();
  return log;
}

std::map<Shard, JobFolder::Logs> JobFolder::logs() const {
  std::map<Shard, Logs> logs;
  for (const fs::directory_entry& entry : fs::directory_iterator(path_)) {
    if (const auto shard = shard_of_log(entry.path().filename().string()))
      logs[*shard].push_back(entry.path());
  }
  for (auto& [shard, files] : logs) std::ranges::sort(files);
  return logs;
}

std::vector<fs::path> JobFolder::files() const {
  std::vector<fs::path> names{path_ / manifest_name};
  if (std::error_code ignored; !fs::is_directory(path_, ignored)) return names;
  for (const auto& [shard, files] : logs()) names.insert(names.end(), files.begin(), files.end());
  return names;
}

ReplayedLogs replay_logs(const JobFolder::Logs& logs, Shard shard, std::uint64_t job, const Call& call,
                         const ForEach& for_each) {
  // A short log is read whole, so that a run that is stopped at once still tells what the job has.
  constexpr std::size_t blocks_at_once = 32;
  std::size_t blocks = 0;
  ReplayedLogs replayed{LogReplay(shard)};
  for (const fs::path& log : logs) {
    replayed.unsound_bytes += read_log(log, shard, for_each, [&](std::span<const Block> some) {
      for (const Block& block : some) {
        if (++blocks % blocks_at_once == 0) call.check();
        if (block.job != job)
          throw conflict(log,
                         "is of a job with another input or selection; give each job a folder of its own");
        replayed.replay.enter(block);
      }
    });
  }
  return replayed;
}

void refuse_repeats(const CheckpointState& checkpoint, const JobFolder& folder, Shard shard) {
  if (!checkpoint.has_repeats) return;
  throw conflict(folder.path(),
                 "the logs {}.*.log hold some work twice, as when two runs' files "
                 "are put together; remove those of one run",
                 stem_of(shard));
}

}  // namespace polyad

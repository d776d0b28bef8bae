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

std::string stem_of(Shard shard) { return fmt::format("part-{}-of-{}", shard.index + 1, shard.count); }

/// Gives a name that no other process on any machine gets. Such names sort by time.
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
  const fs::path name = manifest_file();
  if (std::error_code ignored; !fs::exists(name, ignored)) return std::nullopt;
  return Manifest::parse(File(name, O_RDONLY).contents(), name.string());
}

Manifest JobFolder::manifest() const {
  if (auto manifest = sound_manifest()) return std::move(*manifest);
  if (std::error_code ignored; !fs::is_directory(path_, ignored) || logs().empty())
    throw InputError(path_, 0, "is not a job's folder; name the folder that a job was given",
                     InputError::Kind::unreadable);
  throw malformed(manifest_file(), 0, "is missing or damaged; run the job again, which mends it");
}

Manifest JobFolder::claim(Manifest manifest, const Call& call) const {
  std::error_code error;
  fs::create_directories(path_, error);
  if (error) throw std::system_error(error, "cannot make the folder " + path_.string());

  auto stored = sound_manifest();
  if (!stored) {
    // Only a folder of version 1 has blocks of plan 1, so the logs tell which version a lost manifest had.
    const auto older_logs = logs();
    manifest.version = 1;
    bool has_plan_1 = false;
    for (const auto& [shard, files] : older_logs)
      has_plan_1 |= replay_logs(files, shard, manifest, ForEach(call)).replay.has_plan(1);
    if (!has_plan_1) manifest.version = Manifest::latest_version;

    // Of shards that start together the first writes the file, and no other replaces it: over NFS, that would
    // fail a reader that has it open.
    OutputFile file(manifest_file());
    file.write(manifest.text());
    if (file.commit_if_absent()) return manifest;
    stored = sound_manifest();
    // Only logs show that an unreadable job.json is ours to mend.
    if (!stored && older_logs.empty())
      throw conflict(manifest_file(),
                     "is not polyad's, or is damaged; remove it, or give `job` another folder");
    if (!stored) {
      file.commit();
      return manifest;
    }
  }
  if (stored->is_same_job(manifest)) return std::move(*stored);
  throw conflict(path_, "the job there was started {}; run it again as it was, or give `job` another folder",
                 stored->difference_from(manifest));
}

void JobFolder::store(const Manifest& manifest) const {
  OutputFile file(manifest_file());
  file.write(manifest.text());
  file.commit();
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
  std::vector<fs::path> names{manifest_file()};
  if (std::error_code ignored; !fs::is_directory(path_, ignored)) return names;
  for (const auto& [shard, files] : logs()) names.insert(names.end(), files.begin(), files.end());
  return names;
}

ReplayedLogs replay_logs(const JobFolder::Logs& logs, Shard shard, const Manifest& manifest,
                         const ForEach& for_each) {
  // A short log is read whole, so that a run that is stopped at once still tells what the job has.
  constexpr std::size_t blocks_at_once = 32;
  std::size_t blocks = 0;
  const Call& call = for_each.call();
  const ForEach reading = for_each.threads() > 1 ? ForEach(call.unstoppable()) : ForEach();
  ReplayedLogs replayed{LogReplay(manifest.inherits_slices())};
  for (const fs::path& log : logs) {
    replayed.unsound_bytes += read_log(log, shard, reading, [&](std::span<const Block> some) {
      for (const Block& block : some) {
        if (++blocks % blocks_at_once == 0) call.check();
        if (block.job != manifest.id)
          throw conflict(log,
                         "is of a job with another input or selection; give each job a folder of its own");
        // The slices of plan 1 own other concepts than those of a later folder, which must not inherit them.
        if (block.plan == 1 && manifest.version > 1 && manifest.inherits_slices())
          throw conflict(log, "is from a folder of version 1, and does not go with this one; remove it");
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

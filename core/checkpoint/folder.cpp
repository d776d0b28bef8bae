#include "checkpoint/folder.hpp"

#include <algorithm>
#include <chrono>
#include <random>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>

#include <polyad/error.hpp>

#include "support/text.hpp"

namespace polyad::inline checkpoint {
namespace {

namespace fs = std::filesystem;

constexpr const char* manifest_name = "job.json";

std::string stem_of(Shard part) { return fmt::format("part-{}-of-{}", part.index + 1, part.count); }

/// Differs between processes on any machines, and sorts by time.
std::string fresh_name() {
  const auto now = std::chrono::floor<std::chrono::milliseconds>(std::chrono::system_clock::now());
  return fmt::format("{:011x}-{:08x}", now.time_since_epoch().count(), std::random_device()());
}

std::optional<Shard> part_of_log(std::string_view name) {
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
  const File file(name, O_RDONLY);
  std::string text(file.size(), ' ');
  text.resize(file.read(0, text));
  return Manifest::parse(text, name.string());
}

Manifest JobFolder::manifest() const {
  if (auto manifest = sound_manifest()) return std::move(*manifest);
  if (std::error_code ignored; !fs::is_directory(path_, ignored) || logs().empty())
    throw InputError(
        fmt::format("{} is not a job's folder; name one that was given to --job", path_.string()));
  throw InputError(fmt::format("{} is missing or damaged; run the job's command again, which mends it",
                               (path_ / manifest_name).string()));
}

void JobFolder::claim(const Manifest& manifest) const {
  std::error_code error;
  fs::create_directories(path_, error);
  if (error) throw std::system_error(error, "cannot make the folder " + path_.string());

  const std::uint64_t id = manifest.id();
  if (const auto older = sound_manifest()) {
    if (older->id() == id) return;
    throw InputError(
        fmt::format("the job in {} was started {}; run that command again, or give --job another folder",
                    path_.string(), older->difference_from(manifest)));
  }
  // Only logs show that the file is ours to mend. A sound one may be that of a shard that has just begun.
  const auto older_logs = logs();
  if (older_logs.empty() && fs::exists(path_ / manifest_name) && !sound_manifest()) {
    throw InputError(fmt::format("{} is not polyad's, or is damaged; remove it, or give --job another folder",
                                 (path_ / manifest_name).string()));
  }
  for (const auto& [part, files] : older_logs) replay_logs(files, part, id);
  write_manifest(manifest);
}

void JobFolder::write_manifest(const Manifest& manifest) const {
  const fs::path draft = path_ / ('.' + fresh_name());
  try {
    File file(draft, O_WRONLY | O_CREAT | O_EXCL);
    file.append(manifest.text());
    file.sync();
    fs::rename(draft, path_ / manifest_name);
  } catch (...) {
    std::error_code ignored;
    fs::remove(draft, ignored);
    throw;
  }
}

std::optional<File> JobFolder::lock(Shard part) const {
  File file(path_ / (stem_of(part) + ".lock"), O_RDWR | O_CREAT);
  const File::Lock outcome = file.try_lock();
  if (outcome == File::Lock::busy) {
    throw InputError(fmt::format(
        "another process is working on {}the job in {}; wait for it, or stop it",
        part.count > 1 ? fmt::format("shard {}/{} of ", part.index + 1, part.count) : "", path_.string()));
  }
  return outcome == File::Lock::taken ? std::optional(std::move(file)) : std::nullopt;
}

bool JobFolder::is_locked(Shard part) const {
  const fs::path name = path_ / (stem_of(part) + ".lock");
  return fs::exists(name) && File(name, O_RDONLY).is_locked_by_another();
}

File JobFolder::new_log(Shard part) const {
  File log(path_ / fmt::format("{}.{}.log", stem_of(part), fresh_name()), O_WRONLY | O_CREAT | O_EXCL);
  File(path_, O_RDONLY | O_DIRECTORY).sync();
  return log;
}

std::map<Shard, JobFolder::Logs> JobFolder::logs() const {
  std::map<Shard, Logs> logs;
  for (const fs::directory_entry& entry : fs::directory_iterator(path_)) {
    if (const auto part = part_of_log(entry.path().filename().string())) logs[*part].push_back(entry.path());
  }
  for (auto& [part, files] : logs) std::ranges::sort(files);
  return logs;
}

std::vector<std::string> JobFolder::files() const {
  std::vector<std::string> names{path_ / manifest_name};
  if (std::error_code ignored; !fs::is_directory(path_, ignored)) return names;
  for (const auto& [part, files] : logs()) names.insert(names.end(), files.begin(), files.end());
  return names;
}

ReplayedLogs replay_logs(const JobFolder::Logs& logs, Shard part, std::uint64_t job) {
  ReplayedLogs replayed{LogReplay(part)};
  for (const fs::path& log : logs) {
    replayed.unsound_bytes += read_log(log, part, [&](const Block& block) {
      if (block.job != job)
        throw InputError(
            fmt::format("{} is of a job with another input or selection; give each job a folder of its own",
                        log.string()));
      replayed.replay.enter(block);
    });
  }
  return replayed;
}

void refuse_repeats(const CheckpointState& checkpoint, const JobFolder& folder, Shard part) {
  if (!checkpoint.has_repeats) return;
  throw InputError(
      fmt::format("the logs {}.*.log hold some work twice, as when two runs' files are put together; remove "
                  "those of one run",
                  (folder.path() / stem_of(part)).string()));
}

}  // namespace polyad::inline checkpoint

#include "jobs/checkpoint/migration.hpp"

#include <ranges>
#include <system_error>

#include <fcntl.h>

namespace polyad {

void migrate(const JobFolder& folder, const Manifest& latest) {
  const JobFolder backup = backup_of(folder);
  std::error_code error;
  std::filesystem::create_directory(backup.path(), error);
  if (error) throw std::system_error(error, "cannot make the folder " + backup.path().string());
  // A copy that a kill cuts short is written again by the next run.
  const File copy(backup.manifest_file(), O_WRONLY | O_CREAT | O_TRUNC);
  copy.append(File(folder.manifest_file(), O_RDONLY).contents());
  copy.sync();

  // The oldest log goes last, since its plan tells the version if job.json is lost meanwhile.
  const JobFolder::Logs logs = folder.logs()[Shard()];
  for (const std::filesystem::path& log : std::views::reverse(logs)) {
    std::filesystem::rename(log, backup.path() / log.filename(), error);
    if (error) throw std::system_error(error, "cannot move " + log.string());
  }
  for (const std::filesystem::path& changed : {backup.path(), folder.path()})
    File(changed, O_RDONLY | O_DIRECTORY).sync();
  folder.store(latest);
}

// What cannot be removed does no harm, and so fails no run.
void remove_backup(const JobFolder& folder) {
  const JobFolder backup = backup_of(folder);
  std::error_code ignored;
  if (!std::filesystem::is_directory(std::filesystem::symlink_status(backup.path(), ignored))) return;
  for (const std::filesystem::path& file : backup.files()) std::filesystem::remove(file, ignored);
  std::filesystem::remove(backup.path(), ignored);
}

}  // namespace polyad

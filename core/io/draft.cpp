#include "io/draft.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <random>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "support/text.hpp"

namespace polyad {
namespace {

namespace fs = std::filesystem;

/// The paths of the drafts that a signal handler removes. A draft that finds no slot would be left behind.
std::array<std::atomic<const char*>, 8> removable_drafts{};

std::string descriptor_path(int descriptor) { return fmt::format("/proc/self/fd/{}", descriptor); }

/// Access control lists are extended attributes whose names begin with `system.`. Returns whether the file
/// has one, and whether that was copied.
std::pair<bool, bool> copy_attributes(const char* from, int to) {
  // The draft may have got a list from its folder.
  fremovexattr(to, "system.posix_acl_access");
  std::string names(XATTR_LIST_MAX, '\0');
  std::string value(XATTR_SIZE_MAX, '\0');
  names.resize(std::max<ssize_t>(listxattr(from, names.data(), names.size()), 0));
  std::pair acl(false, true);
  for (std::string_view rest = names; !rest.empty();) {
    const std::string name(take_until(rest, '\0'));
    const ssize_t size = getxattr(from, name.c_str(), value.data(), value.size());
    const bool is_copied = size >= 0 && fsetxattr(to, name.c_str(), value.data(), size, 0) == 0;
    if (name.starts_with("system.")) acl = {true, acl.second && is_copied};
  }
  return acl;
}

/// Copies the owner, the group and the access rights, and returns false if `from` does not exist. Only root
/// can give a file to another owner, or to a group that it is not in.
bool copy_access(const fs::path& from, int to) {
  struct stat older{};
  if (stat(from.c_str(), &older) != 0) return false;
  const bool keeps_group = fchown(to, older.st_uid, older.st_gid) == 0 || fchown(to, -1, older.st_gid) == 0;
  const auto [has_acl, keeps_acl] = copy_attributes(from.c_str(), to);

  mode_t mode = older.st_mode & ACCESSPERMS;
  if (!keeps_group || !keeps_acl) {
    // The bits would now apply to other people, so all but the owner get only what everybody had.
    const mode_t everybody = has_acl ? 0 : mode & (mode >> 3U) & S_IRWXO;
    mode = (mode & S_IRWXU) | (everybody << 3U) | everybody;
  }
  fchmod(to, mode);
  return true;
}

}  // namespace

Draft::Draft(const fs::path& name, fs::path target)
    : name_(name.string()),
      target_(std::move(target)),
      path_(target_.parent_path() / fmt::format("polyad-{}-{:08x}.draft", getpid(), std::random_device()())),
      file_(name_, open_file()) {}

Draft::~Draft() {
  if (is_removable_) unlink(path_.c_str());
  set_removable(false);
}

// A file with no name leaves nothing behind, even after SIGKILL. Not every file system has them, and giving
// one a name takes /proc.
int Draft::open_file() {
  const mode_t mode = access(target_.c_str(), F_OK) == 0 ? S_IRUSR | S_IWUSR : DEFFILEMODE;
  int descriptor = open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
  if (descriptor >= 0 && access(descriptor_path(descriptor).c_str(), F_OK) == 0) return descriptor;
  if (descriptor >= 0) close(descriptor);
  // A signal may come as soon as the file has its name.
  set_removable(true);
  descriptor = open(path_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
  set_removable(descriptor >= 0);
  return descriptor;
}

bool Draft::publish(std::string_view suffix, bool may_replace) {
  const fs::path target = fs::path(target_).concat(suffix);
  if (!copy_access(target, file_.descriptor())) copy_access(target_, file_.descriptor());
  const int unsynced = fsync(file_.descriptor()) == 0 || errno == EINVAL ? 0 : errno;
  const bool has_path = is_removable_;
  set_removable(true);
  if (!has_path && linkat(AT_FDCWD, descriptor_path(file_.descriptor()).c_str(), AT_FDCWD, path_.c_str(),
                          AT_SYMLINK_FOLLOW) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot write " + name_);

  // A link is the one way to claim a name that NFS has too. A file system with no links has to rename.
  const bool is_linked = unsynced == 0 && !may_replace && link(path_.c_str(), target.c_str()) == 0;
  if (unsynced == 0 && !may_replace && !is_linked && errno == EEXIST) return false;
  if (unsynced != 0 || (!is_linked && rename(path_.c_str(), target.c_str()) != 0)) {
    const int cause = unsynced != 0 ? unsynced : errno;
    set_removable(false);
    throw std::system_error(cause, std::generic_category(),
                            fmt::format("the result is kept as {}{}, since polyad cannot write {}",
                                        path_.string(), unsynced != 0 ? ", and may be damaged" : "", name_));
  }
  // A folder that can be written but not read cannot be synced.
  if (access(target.parent_path().c_str(), R_OK) == 0)
    File(target.parent_path(), O_RDONLY | O_DIRECTORY).sync();
  return true;
}

void Draft::remove_all() noexcept {
  for (const char* const draft : removable_drafts) {
    if (draft != nullptr) unlink(draft);
  }
}

void Draft::set_removable(bool is_removable) {
  if (std::exchange(is_removable_, is_removable) == is_removable) return;
  for (auto& slot : removable_drafts) {
    const char* expected = is_removable ? nullptr : path_.c_str();
    if (slot.compare_exchange_strong(expected, is_removable ? path_.c_str() : nullptr)) return;
  }
}

}  // namespace polyad

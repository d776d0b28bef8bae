#include "io/file.hpp"

#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

namespace polyad {
namespace {

// A lock on the open file also keeps out other threads of this process, and works over NFS.
struct flock lock_on_all() {
  struct flock lock{};
  lock.l_type = F_WRLCK;
  lock.l_whence = SEEK_SET;
  return lock;
}

/// Waits a moment at most, so that the caller can look for a reason to stop.
bool is_ready(int descriptor, short events) {
  pollfd request{.fd = descriptor, .events = events, .revents = 0};
  return poll(&request, 1, 50) > 0;
}

}  // namespace

File::File(std::string name, int descriptor) : name_(std::move(name)), descriptor_(descriptor) {
  if (descriptor_ < 0) fail("open");
}

File::File(const std::filesystem::path& path, int flags)
    : File(path.string(), open(path.c_str(), flags | O_CLOEXEC, DEFFILEMODE)) {}

File File::duplicate(int descriptor, std::string name) {
  return {std::move(name), fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)};
}

File File::temporary(const std::filesystem::path& folder) {
  std::string path = folder / "polyad-XXXXXX";
  std::string name = "a temporary file in " + folder.string();
  File file(std::move(name), mkostemp(path.data(), O_CLOEXEC));
  unlink(path.c_str());
  return file;
}

File::File(File&& other) noexcept
    : name_(std::move(other.name_)), descriptor_(std::exchange(other.descriptor_, -1)) {}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

// A descriptor that was inherited may be one that does not block.
void File::append(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR && errno != EAGAIN) fail("write");
    if (written < 0) is_ready(descriptor_, POLLOUT);
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

void File::overwrite(std::uint64_t offset, std::string_view bytes) const {
  if (pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset)) != std::ssize(bytes))
    fail("write");
}

std::size_t File::read_some(std::span<char> into, const Call& call) const {
  while (true) {
    call.check();
    if (!is_ready(descriptor_, POLLIN)) continue;
    const ssize_t got = ::read(descriptor_, into.data(), into.size());
    if (got >= 0) return static_cast<std::size_t>(got);
    if (errno != EINTR && errno != EAGAIN) fail("read");
  }
}

std::size_t File::read(std::uint64_t offset, std::span<char> into) const {
  std::size_t filled = 0;
  while (filled < into.size()) {
    const ssize_t got =
        pread(descriptor_, &into[filled], into.size() - filled, static_cast<off_t>(offset + filled));
    if (got == 0) break;
    if (got < 0 && errno != EINTR) fail("read");
    if (got > 0) filled += static_cast<std::size_t>(got);
  }
  return filled;
}

std::string File::contents() const {
  std::string text(size(), '\0');
  text.resize(read(0, text));
  return text;
}

bool File::is_regular() const {
  struct stat facts{};
  return fstat(descriptor_, &facts) == 0 && S_ISREG(facts.st_mode);
}

std::uint64_t File::size() const {
  struct stat facts{};
  if (fstat(descriptor_, &facts) != 0) fail("read");
  return static_cast<std::uint64_t>(facts.st_size);
}

File::Stamp File::stamp() const {
  struct stat facts{};
  if (fstat(descriptor_, &facts) != 0) fail("read");
  return {facts.st_size, facts.st_mtim.tv_sec, facts.st_mtim.tv_nsec};
}

void File::sync() const {
  // Some file systems cannot sync a folder, and say so with EINVAL.
  if (fsync(descriptor_) != 0 && errno != EINVAL) fail("write");
  // Writing to a file that was removed succeeds, and keeps nothing. Some file systems count no links.
  struct stat facts{};
  if (fstat(descriptor_, &facts) == 0 && facts.st_nlink == 0 && access(name_.c_str(), F_OK) != 0)
    fail("write");
}

void File::lock() const {
  struct flock lock = lock_on_all();
  while (fcntl(descriptor_, F_OFD_SETLKW, &lock) != 0 && errno == EINTR) continue;
}

File::Lock File::try_lock(bool is_shared) const {
  struct flock lock = lock_on_all();
  if (is_shared) lock.l_type = F_RDLCK;
  if (fcntl(descriptor_, F_OFD_SETLK, &lock) == 0) return Lock::taken;
  return errno == EAGAIN || errno == EACCES ? Lock::busy : Lock::unsupported;
}

bool File::is_locked_by_another() const {
  struct flock lock = lock_on_all();
  return fcntl(descriptor_, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
}

void File::fail(std::string_view verb) const {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(),
                          std::string("cannot ").append(verb).append(" ") + name_);
}

}  // namespace polyad

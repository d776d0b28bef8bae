#include <cerrno>
#include <optional>
#include <system_error>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <polyad/write.hpp>

#include "io/compression.hpp"
#include "io/draft.hpp"
#include "support/for_each.hpp"

namespace polyad {
namespace {

/// The descriptor of standard output or standard error, if the file is one of them, as /dev/stdout is.
std::optional<int> standard_stream_of(const struct stat& file) {
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat open{};
    if (fstat(stream, &open) == 0 && open.st_dev == file.st_dev && open.st_ino == file.st_ino) return stream;
  }
  return std::nullopt;
}

}  // namespace

struct OutputFile::State {
  // The text goes either to `direct` or to `draft`.
  std::unique_ptr<File> direct{};
  std::optional<Draft> draft{};
  std::unique_ptr<Packer> packer{};

  [[nodiscard]] const File& file() const { return draft ? draft->file() : *direct; }

  void open(const std::filesystem::path& name) {
    struct stat older{};
    const int error = stat(name.c_str(), &older) == 0 ? 0 : errno;
    if (name == "-") {
      direct = std::make_unique<File>(File::duplicate(STDOUT_FILENO, "standard output"));
    } else if (error != 0 && error != ENOENT) {
      throw std::system_error(error, std::generic_category());
    } else if (const auto stream = error == 0 ? standard_stream_of(older) : std::nullopt) {
      direct = std::make_unique<File>(File::duplicate(*stream, name));
    } else if (error == 0 && !S_ISREG(older.st_mode)) {
      direct = std::make_unique<File>(name, O_WRONLY);
    } else if (error == 0 && access(name.c_str(), W_OK) != 0) {
      throw std::system_error(errno, std::generic_category());
    } else {
      draft.emplace(name, target_of(name));
    }
  }

  bool commit(std::string_view suffix, bool may_replace) {
    if (packer) packer->finish();
    packer.reset();
    return !draft || draft->publish(suffix, may_replace);
  }
};

OutputFile::OutputFile(const std::filesystem::path& name, std::size_t threads) try : state_(new State) {
  state_->open(name);
  if (const Compression* const compression = compression_by_name(name))
    state_->packer = compression->packer({state_->file(), thread_count(threads), is_regular_file()});
} catch (const std::system_error& error) {
  throw std::system_error(error.code(), "cannot write " + name.string());
}

OutputFile::OutputFile(int descriptor, std::string name)
    : state_(new State{std::make_unique<File>(File::duplicate(descriptor, std::move(name)))}) {}

OutputFile::~OutputFile() = default;

void OutputFile::write(std::string_view text) {
  state_->packer ? state_->packer->write(text) : state_->file().append(text);
}

void OutputFile::commit(std::string_view suffix) { state_->commit(suffix, true); }
bool OutputFile::commit_if_absent() { return state_->commit("", false); }
bool OutputFile::is_regular_file() const { return state_->draft.has_value(); }
int OutputFile::descriptor() const { return state_->file().descriptor(); }

std::filesystem::path OutputFile::target_of(const std::filesystem::path& name) {
  // Links may form a circle, and Linux itself follows no more than these.
  constexpr int most_links = 40;
  std::filesystem::path path = absolute(name);
  std::error_code ignored;
  for (int k = 0; k < most_links && is_symlink(path, ignored); ++k)
    path = path.parent_path() / read_symlink(path);
  return path;
}

void OutputFile::remove_drafts() noexcept { Draft::remove_all(); }

}  // namespace polyad

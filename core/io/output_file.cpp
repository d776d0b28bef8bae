#include <cerrno>
#include <optional>
#include <system_error>

#include <boost/iostreams/concepts.hpp>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <polyad/output_file.hpp>

#include "io/compression.hpp"
#include "io/draft.hpp"

namespace polyad {
namespace {

/// Standard output or standard error, if that is what the file is, as /dev/stdout is.
std::optional<int> standard_stream_of(const struct stat& file) {
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat open{};
    if (fstat(stream, &open) == 0 && open.st_dev == file.st_dev && open.st_ino == file.st_ino) return stream;
  }
  return std::nullopt;
}

struct FileDevice : boost::iostreams::sink {
  const File* file;

  std::streamsize write(const char* bytes, std::streamsize size) const {
    file->append({bytes, static_cast<std::size_t>(size)});
    return size;
  }
};

}  // namespace

class OutputFile::State {
 public:
  explicit State(File file) : direct_(std::move(file)) {}

  explicit State(const std::filesystem::path& name) {
    try {
      open(name);
    } catch (const std::system_error& error) {
      throw std::system_error(error.code(), "cannot write " + name.string());
    }
    if (const Compression* const compression = compression_by_name(name)) {
      compression->pack(packer_);
      packer_.push(FileDevice{{}, &file()}, stream_block);
      // An unfinished stream must not get the ending of a whole one.
      packer_.set_auto_close(false);
    }
  }

  [[nodiscard]] const File& file() const { return draft_ ? draft_->file() : direct_.value(); }
  [[nodiscard]] bool has_draft() const { return draft_.has_value(); }

  void write(std::string_view text) {
    packer_.empty() ? file().append(text) : static_cast<void>(packer_.sputn(text.data(), std::ssize(text)));
  }

  bool commit(std::string_view suffix, bool may_replace) {
    if (!packer_.empty()) packer_.set_auto_close(true);
    packer_.reset();
    return !draft_ || draft_->publish(suffix, may_replace);
  }

 private:
  void open(const std::filesystem::path& name) {
    struct stat older{};
    const int error = stat(name.c_str(), &older) == 0 ? 0 : errno;
    if (name == "-") {
      direct_.emplace(File::duplicate(STDOUT_FILENO, "standard output"));
    } else if (error != 0 && error != ENOENT) {
      throw std::system_error(error, std::generic_category());
    } else if (const auto stream = error == 0 ? standard_stream_of(older) : std::nullopt) {
      direct_.emplace(File::duplicate(*stream, name));
    } else if (error == 0 && !S_ISREG(older.st_mode)) {
      direct_.emplace(name, O_WRONLY);
    } else if (error == 0 && access(name.c_str(), W_OK) != 0) {
      throw std::system_error(errno, std::generic_category());
    } else {
      draft_.emplace(name);
    }
  }

  // One of the two is there.
  std::optional<File> direct_;
  std::optional<Draft> draft_;
  boost::iostreams::filtering_ostreambuf packer_;
};

OutputFile::OutputFile(const std::filesystem::path& name) : state_(std::make_unique<State>(name)) {}
OutputFile::OutputFile(int descriptor, std::string name)
    : state_(std::make_unique<State>(File::duplicate(descriptor, std::move(name)))) {}
OutputFile::~OutputFile() = default;

void OutputFile::write(std::string_view text) { state_->write(text); }
void OutputFile::commit(std::string_view suffix) { state_->commit(suffix, true); }
bool OutputFile::commit_if_absent() { return state_->commit("", false); }
bool OutputFile::is_regular_file() const { return state_->has_draft(); }
int OutputFile::descriptor() const { return state_->file().descriptor(); }
void OutputFile::remove_drafts() noexcept { Draft::remove_all(); }

}  // namespace polyad

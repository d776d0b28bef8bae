#include "io/input_stream.hpp"

#include <atomic>
#include <cstdio>
#include <utility>

#include <boost/iostreams/concepts.hpp>
#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "io/compression.hpp"
#include "io/file.hpp"

namespace polyad {

struct InputStream::State {
  struct Device : boost::iostreams::source {
    State* state;

    [[nodiscard]] std::streamsize read(char* into, std::streamsize size) const {
      const std::size_t got = state->read_packed({into, static_cast<std::size_t>(size)});
      return got > 0 ? static_cast<std::streamsize>(got) : -1;
    }
  };

  Call call;
  /// The file's first block, or all the bytes if there is no file.
  std::shared_ptr<const std::string> head = std::make_shared<std::string>();
  std::shared_ptr<const File> file{};
  std::optional<std::uint64_t> size{};
  std::uint64_t bytes_read = 0;
  /// The stamp that a regular file had when it was opened.
  std::optional<File::Stamp> stamp{};
  bool has_pipe_ended = false;
  const Compression* compression = nullptr;
  boost::iostreams::filtering_istreambuf unpacked{};

  void start(std::string first_bytes) {
    head = std::make_shared<std::string>(std::move(first_bytes));
    bytes_read = 0;
    compression = compression_by_signature(*head);
    if (compression == nullptr) return;
    compression->unpack(unpacked);
    unpacked.push(Device{{}, this}, stream_block);
  }

  /// Reads at any offset. Of a pipe it can read only the head.
  [[nodiscard]] std::size_t read_at(std::uint64_t offset, std::span<char> into) const {
    const std::size_t filled = offset < head->size() ? head->copy(into.data(), into.size(), offset) : 0;
    return filled + (file && size ? file->read(offset + filled, into.subspan(filled)) : 0);
  }

  /// Fills the buffer, unless the file ends.
  std::size_t read_packed(std::span<char> into) {
    std::size_t filled = read_at(bytes_read, into);
    while (filled < into.size() && file && !size && !has_pipe_ended) {
      const std::size_t got = file->read_some(into.subspan(filled), call);
      has_pipe_ended = got == 0;
      filled += got;
    }
    bytes_read += filled;
    return filled;
  }
};

InputStream::InputStream(const std::filesystem::path& file, const Call& call)
    : name_(file == "-" ? "standard input" : file.string()), state_(new State{call}) {
  // This gives back what stdio has read ahead of the caller.
  if (file == "-") static_cast<void>(std::fflush(stdin));
  std::string head(stream_block, '\0');
  try {
    // A plain open would wait for the writer of a named pipe, and no time limit could end that.
    state_->file = std::make_shared<File>(file == "-" ? File::duplicate(STDIN_FILENO, name_)
                                                      : File(file, O_RDONLY | O_NONBLOCK));
    // Standard input need not stand at the start of its file, and a file of /proc claims to be empty.
    if (state_->file->is_regular() && state_->file->size() > 0) {
      state_->stamp = state_->file->stamp();
      if (file != "-") state_->size = state_->file->size();
    }
    head.resize(state_->read_packed(head));
  } catch (const std::system_error& error) {
    cannot_read(error);
  }
  state_->start(std::move(head));
}

InputStream::InputStream(std::string bytes, std::string name, const Call& call)
    : name_(std::move(name)), state_(new State{.call = call, .size = bytes.size()}) {
  state_->start(std::move(bytes));
}

InputStream::InputStream(const InputStream& other)
    : name_(other.name_),
      state_(new State{other.state_->call, other.state_->head, other.state_->file, other.size(),
                       other.bytes_read(), other.state_->stamp}) {}

InputStream::InputStream(InputStream&& other) noexcept = default;
InputStream::~InputStream() = default;

// Every read is checked, so that no parser sees bytes of two versions and blames a line for it.
std::size_t InputStream::read(std::span<char> into, const ForEach& for_each) {
  try {
    const std::size_t filled = read_and_unpack(into, for_each);
    refuse_changes();
    return filled;
  } catch (const InputError&) {
    refuse_changes();
    throw;
  }
}

void InputStream::refuse_changes() const {
  if (state_->stamp && state_->file->stamp() != state_->stamp)
    throw std::runtime_error(name_ + " changed while it was being read; try again once it is written");
}

std::size_t InputStream::read_and_unpack(std::span<char> into, const ForEach& for_each) {
  const auto cannot_unpack = [&](std::string_view cause) {
    return InputError(
        name_, 0,
        fmt::format("cannot be unpacked with {}: {}; copy or compress it again", compression(), cause),
        InputError::Kind::malformed);
  };
  state_->call.check();
  try {
    if (is_plain()) return read_in_parts(into, for_each);
    if (state_->compression == nullptr) return state_->read_packed(into);
    return static_cast<std::size_t>(state_->unpacked.sgetn(into.data(), std::ssize(into)));
  } catch (const Stopped&) {
    throw;
  } catch (const std::ios_base::failure&) {
    throw cannot_unpack("it is cut short or damaged");
  } catch (const std::system_error& error) {
    cannot_read(error);
  } catch (const std::runtime_error& error) {
    throw cannot_unpack(error.what());
  }
}

std::size_t InputStream::read_in_parts(std::span<char> into, const ForEach& for_each) {
  into = into.first(
      std::min<std::uint64_t>(into.size(), size().value_or(0) - std::min(bytes_read(), size().value_or(0))));
  std::atomic<std::size_t> filled = into.size();
  for_each.in_blocks(into.size(), 2 * stream_block, [&](std::size_t first, std::size_t end) {
    const std::size_t reached =
        first + state_->read_at(state_->bytes_read + first, into.subspan(first, end - first));
    for (std::size_t known = filled; reached < std::min(known, end);)
      filled.compare_exchange_weak(known, reached);
  });
  state_->bytes_read += filled;
  return filled;
}

std::size_t InputStream::append_to(std::string& text) {
  const std::size_t start = text.size();
  text.resize(start + stream_block);
  text.resize(start + read(std::span(text).subspan(start)));
  return text.size() - start;
}

void InputStream::replace_rest(std::string bytes) {
  auto rest = std::make_unique<State>();
  rest->call = state_->call;
  rest->size = bytes.size();
  rest->head = std::make_shared<std::string>(std::move(bytes));
  state_ = std::move(rest);
}

void InputStream::rewind() { state_->bytes_read = 0; }

bool InputStream::is_plain() const { return state_->size && state_->compression == nullptr; }

std::string_view InputStream::compression() const {
  return state_->compression != nullptr ? state_->compression->name : "";
}

std::uint64_t InputStream::bytes_read() const { return state_->bytes_read; }
std::optional<std::uint64_t> InputStream::size() const { return state_->size; }

void InputStream::cannot_read(const std::system_error& error) const {
  throw InputError(
      name_, 0,
      fmt::format("cannot be read: {}; name a file, or - for standard input", error.code().message()),
      InputError::Kind::unreadable);
}

}  // namespace polyad

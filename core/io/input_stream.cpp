#include "io/input_stream.hpp"

#include <cstdio>
#include <optional>
#include <utility>

#include <boost/iostreams/concepts.hpp>
#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "io/compression.hpp"
#include "io/file.hpp"

namespace polyad::inline io {

struct InputStream::State {
  struct Device : boost::iostreams::source {
    State* state;

    [[nodiscard]] std::streamsize read(char* into, std::streamsize size) const {
      const std::size_t got = state->read_packed({into, static_cast<std::size_t>(size)});
      return got > 0 ? static_cast<std::streamsize>(got) : -1;
    }
  };

  const Terminator& terminator;
  /// What comes before the file: its first block, or all the bytes if there is no file.
  std::string head{};
  std::optional<File> file{};
  std::uint64_t bytes_read = 0;
  const Compression* compression = nullptr;
  boost::iostreams::filtering_istreambuf unpacked{};

  void start() {
    compression = compression_by_signature(head);
    if (compression == nullptr) return;
    compression->unpack(unpacked);
    unpacked.push(Device{{}, this}, stream_block);
  }

  /// Fills the buffer, unless the file ends.
  std::size_t read_packed(std::span<char> into) {
    std::size_t filled = bytes_read < head.size() ? head.copy(into.data(), into.size(), bytes_read) : 0;
    while (filled < into.size() && file) {
      const std::size_t got = file->read_some(into.subspan(filled), terminator);
      if (got == 0) file.reset();
      filled += got;
    }
    bytes_read += filled;
    return filled;
  }
};

InputStream::InputStream(const std::filesystem::path& file, const Terminator& terminator)
    : name_(file == "-" ? "standard input" : file.string()), state_(new State{terminator}) {
  // This gives back what stdio has read ahead of the caller.
  if (file == "-") static_cast<void>(std::fflush(stdin));
  try {
    state_->file.emplace(file == "-" ? File::duplicate(STDIN_FILENO, name_) : File(file, O_RDONLY));
    std::string head(stream_block, '\0');
    head.resize(state_->read_packed(head));
    state_->head = std::move(head);
  } catch (const std::system_error& error) {
    cannot_read(error);
  }
  state_->bytes_read = 0;
  state_->start();
}

InputStream::InputStream(std::string bytes, std::string name, const Terminator& terminator)
    : name_(std::move(name)), state_(new State{terminator, std::move(bytes)}) {
  state_->start();
}

InputStream::~InputStream() = default;

std::size_t InputStream::append_to(std::string& text) {
  const auto cannot_unpack = [&](std::string_view cause) {
    return InputError(
        name_, 0,
        fmt::format("cannot be unpacked with {}: {}; copy or compress it again", compression(), cause),
        InputError::Kind::malformed);
  };
  state_->terminator.check();
  const std::size_t start = text.size();
  text.resize(start + stream_block);
  try {
    text.resize(start + (state_->compression != nullptr
                             ? state_->unpacked.sgetn(&text[start], stream_block)
                             : state_->read_packed(std::span(text).subspan(start))));
  } catch (const Stopped&) {
    throw;
  } catch (const std::ios_base::failure&) {
    throw cannot_unpack("it is cut short or damaged");
  } catch (const std::system_error& error) {
    cannot_read(error);
  } catch (const std::runtime_error& error) {
    throw cannot_unpack(error.what());
  }
  return text.size() - start;
}

std::size_t InputStream::expected_size() const {
  return (state_->file ? state_->file->size() : state_->head.size()) + stream_block;
}

std::string_view InputStream::compression() const {
  return state_->compression != nullptr ? state_->compression->name : "";
}

std::uint64_t InputStream::bytes_read() const { return state_->bytes_read; }

void InputStream::cannot_read(const std::system_error& error) const {
  throw InputError(
      name_, 0,
      fmt::format("cannot be read: {}; name a file, or - for standard input", error.code().message()),
      InputError::Kind::unreadable);
}

}  // namespace polyad::inline io

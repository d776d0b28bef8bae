#include "io/byte_stream.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <string>
#include <system_error>

#include <fmt/format.h>

#include <polyad/error.hpp>

#include "io/compression.hpp"

namespace polyad::inline io {
namespace {

constexpr std::size_t packed_block = std::size_t{1} << 17U;

[[noreturn]] void cannot_stream() {
  throw InputError(fmt::format("cannot be read: {}; name a file, or - for standard input",
                               std::generic_category().message(errno)));
}

class UnpackingFile {
 public:
  explicit UnpackingFile(const std::filesystem::path& name)
      : file_(name == "-" ? stdin : std::fopen(name.c_str(), "rb")) {
    if (!file_) cannot_stream();
    refill();
    compression_ = compression_by_signature(rest_);
    unpack_ = make_unpacker(compression_);
  }

  std::size_t read(std::span<char> into) {
    for (;;) {
      const bool is_spent = rest_.empty() && !refill();
      if (is_spent && ended_) return 0;
      // Tapes and some archivers pad a file with zeros.
      if (compression_ != Compression::none && ended_)
        rest_.remove_prefix(std::min(rest_.find_first_not_of('\0'), rest_.size()));
      if (rest_.empty() && !is_spent) continue;
      const auto [written, ended] = unpack_(rest_, into);
      ended_ = ended;
      if (written > 0) return written;
      if (is_spent && !ended) refuse_damage(compression_, "it is cut short");
    }
  }

 private:
  struct Close {
    void operator()(std::FILE* file) const {
      if (file != stdin) static_cast<void>(std::fclose(file));
    }
  };

  bool refill() {
    rest_ = {block_.data(), std::fread(block_.data(), 1, block_.size(), file_.get())};
    if (std::ferror(file_.get()) != 0) cannot_stream();
    return !rest_.empty();
  }

  std::string block_ = std::string(packed_block, '\0');
  std::unique_ptr<std::FILE, Close> file_;
  std::string_view rest_;
  Compression compression_ = Compression::none;
  Unpacker unpack_;
  bool ended_ = true;
};

}  // namespace

ByteStream open_unpacked(const std::filesystem::path& file) {
  return
      [source = std::make_shared<UnpackingFile>(file)](std::span<char> into) { return source->read(into); };
}

}  // namespace polyad::inline io

#pragma once

#include <deque>
#include <future>
#include <string>

#include "io/compression.hpp"
#include "io/file.hpp"

namespace polyad::inline io {

/// Compresses a text on several threads, as members of a fixed size. The bytes depend on the text alone.
class Packer {
 public:
  Packer(const Compression& compression, const File& file, std::size_t threads)
      : compression_(compression), file_(file), threads_(threads) {}

  void write(std::string_view text) {
    while (text_.size() + text.size() > member_bytes) {
      const std::size_t room = member_bytes - text_.size();
      text_ += text.substr(0, room);
      text.remove_prefix(room);
      start_member();
    }
    text_ += text;
  }

  void finish() {
    start_member();
    while (!members_.empty()) write_member();
    file_.append(last_byte_);
  }

 private:
  static constexpr std::size_t member_bytes = std::size_t{1700} << 10U;  // Nearly two blocks of bzip2.

  void start_member() {
    if (members_.size() >= threads_) write_member();
    const auto policy = threads_ > 1 ? std::launch::async | std::launch::deferred : std::launch::deferred;
    members_.push_back(std::async(policy, compression_.pack, std::exchange(text_, {})));
  }

  /// Its last byte is held back, so that an unfinished file never passes for a whole one.
  void write_member() {
    std::future<std::string> oldest = std::move(members_.front());
    members_.pop_front();
    const std::string bytes = last_byte_ + oldest.get();
    file_.append({bytes.data(), bytes.size() - 1});
    last_byte_ = bytes.back();
  }

  const Compression& compression_;
  const File& file_;
  std::size_t threads_;
  std::string text_;
  std::deque<std::future<std::string>> members_;
  std::string last_byte_;
};

}  // namespace polyad::inline io

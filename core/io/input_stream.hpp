#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "support/for_each.hpp"

namespace polyad {

/// The bytes of a file, unpacked on the way if it is compressed. Failures throw InputError, but a file that
/// is written to while it is read throws std::runtime_error: the same call may well succeed later.
class InputStream {
 public:
  /// "-" is standard input.
  InputStream(const std::filesystem::path& file, const Call& call);
  InputStream(std::string bytes, std::string name, const Call& call);
  /// Copies a plain input. The copy goes on from the same place by itself.
  InputStream(const InputStream& other);
  InputStream(InputStream&& other) noexcept;
  InputStream& operator=(InputStream) = delete;
  ~InputStream();

  /// Fills the buffer unless the input ends, and returns the bytes read. A plain input is read on all
  /// threads.
  std::size_t read(std::span<char> into, const ForEach& for_each = {});
  /// Appends the next block, of some 100 KB, and returns its size: 0 only at the end.
  std::size_t append_to(std::string& text);
  /// From now on, these bytes are all that is left, and the input is plain.
  void replace_rest(std::string bytes);
  /// Goes back to the first byte of a plain input.
  void rewind();

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Whether it is a regular file, or in memory, and not compressed: it can be read at any place.
  [[nodiscard]] bool is_plain() const;
  /// The name of the program that compressed the input, which is empty if none did.
  [[nodiscard]] std::string_view compression() const;
  /// The bytes that have been taken from the file so far, before they are unpacked.
  [[nodiscard]] std::uint64_t bytes_read() const;
  /// The size of the file, which a pipe does not tell.
  [[nodiscard]] std::optional<std::uint64_t> size() const;

 private:
  struct State;
  void refuse_changes() const;
  std::size_t read_and_unpack(std::span<char> into, const ForEach& for_each);
  std::size_t read_in_parts(std::span<char> into, const ForEach& for_each);
  [[noreturn]] void cannot_read(const std::system_error& error) const;

  std::string name_;
  std::unique_ptr<State> state_;
};

}  // namespace polyad

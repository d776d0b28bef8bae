#pragma once

#include <array>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "support/call.hpp"

namespace polyad {

/// An open file. Failures throw std::system_error, with its name.
class File {
 public:
  /// Opens the file with the flags of open(2).
  File(const std::filesystem::path& path, int flags);
  /// Takes the descriptor over. A negative one fails with errno.
  File(std::string name, int descriptor);
  /// Duplicates a descriptor that stays open, such as that of standard input.
  static File duplicate(int descriptor, std::string name);
  /// Makes a file with no name, so that nothing is left of it however the process ends.
  static File temporary(const std::filesystem::path& folder);

  File(File&& other) noexcept;
  File& operator=(File&&) = delete;
  ~File();

  [[nodiscard]] int descriptor() const { return descriptor_; }

  void append(std::string_view bytes) const;
  /// Replaces a few bytes that a regular file has already.
  void overwrite(std::uint64_t offset, std::string_view bytes) const;
  /// Reads on from where the last such call ended. It waits for one byte at least, and returns 0 only at the
  /// end.
  [[nodiscard]] std::size_t read_some(std::span<char> into, const Call& call) const;
  /// Returns how many bytes it read, which is fewer only at the end of the file.
  [[nodiscard]] std::size_t read(std::uint64_t offset, std::span<char> into) const;
  [[nodiscard]] std::string contents() const;
  [[nodiscard]] std::uint64_t size() const;
  [[nodiscard]] bool is_regular() const;

  /// The size and the time of the last write. Renaming or removing a file changes neither.
  using Stamp = std::array<std::int64_t, 3>;
  [[nodiscard]] Stamp stamp() const;

  /// Waits until the file, or the names in a folder, would survive a loss of power. Fails if it was removed.
  void sync() const;

  enum class Lock : std::uint8_t { taken, busy, unsupported };
  /// A lock lasts as long as the file is open. A shared lock keeps out only exclusive ones.
  [[nodiscard]] Lock try_lock(bool is_shared = false) const;
  /// Waits for an exclusive lock. It does nothing where locks are unsupported.
  void lock() const;
  [[nodiscard]] bool is_locked_by_another() const;

 private:
  [[noreturn]] void fail(std::string_view verb) const;

  std::string name_;
  int descriptor_;
};

}  // namespace polyad

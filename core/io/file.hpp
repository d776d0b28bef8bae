#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace polyad::inline io {

/// An open file. Failures throw std::system_error, with its name.
class File {
 public:
  /// With the flags of open(2).
  File(const std::filesystem::path& path, int flags);
  /// It has no name, so nothing is left of it however the process ends.
  static File temporary(const std::filesystem::path& folder);

  File(File&& other) noexcept;
  File& operator=(File&&) = delete;
  ~File();

  void append(std::string_view bytes);
  /// Returns how many bytes it read, which is fewer only at the end of the file.
  [[nodiscard]] std::size_t read(std::uint64_t offset, std::span<char> into) const;
  [[nodiscard]] std::uint64_t size() const;
  /// Waits until the file, or the names in a folder, would survive a loss of power. Fails if it was removed.
  void sync() const;

  enum class Lock : std::uint8_t { taken, busy, unsupported };
  /// The lock lasts as long as the file is open.
  [[nodiscard]] Lock try_lock() const;
  [[nodiscard]] bool is_locked_by_another() const;

 private:
  File(std::string name, int descriptor);
  [[noreturn]] void fail(std::string_view verb) const;

  std::string name_;
  int descriptor_;
};

}  // namespace polyad::inline io

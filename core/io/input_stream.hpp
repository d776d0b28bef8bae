#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "support/terminator.hpp"

namespace polyad::inline io {

/// The bytes of a file, unpacked on the way if it is compressed. Failures throw InputError.
class InputStream {
 public:
  /// "-" is standard input.
  InputStream(const std::filesystem::path& file, const Terminator& terminator);
  InputStream(std::string bytes, std::string name, const Terminator& terminator);
  ~InputStream();

  /// Appends the next block, of some 100 KB, and returns its size: 0 only at the end.
  std::size_t append_to(std::string& text);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Room for all that a plain file will append. Little if that is not known.
  [[nodiscard]] std::size_t expected_size() const;
  /// The program that compressed it. Empty for a plain file.
  [[nodiscard]] std::string_view compression() const;
  /// What it has taken from the file so far.
  [[nodiscard]] std::uint64_t bytes_read() const;

 private:
  struct State;
  [[noreturn]] void cannot_read(const std::system_error& error) const;

  std::string name_;
  std::unique_ptr<State> state_;
};

}  // namespace polyad::inline io

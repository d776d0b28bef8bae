// A message of the library, be it an error, a warning or a note, names a parameter in backticks and by its
// field, as in: pass `skip_lines=2`. A client with other names for them passes the message through `reword`.
#pragma once

#include <cstdint>
#include <functional>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include <polyad/control.hpp>

namespace polyad {

/// A file or a parameter is wrong. The message names the place, the cause and the way out.
class InputError : public std::runtime_error {
 public:
  enum class Kind : std::uint8_t {
    /// An argument or an option is wrong, or does not fit the context.
    parameter,
    /// The file cannot be opened or read.
    unreadable,
    /// The data is damaged, or is not in the format in which it is read.
    malformed,
    /// The input is past one of the stated limits.
    too_large,
    /// A folder belongs to other work, or is in use.
    conflict,
  };

  explicit InputError(const std::string& message, Kind kind = Kind::parameter);
  /// The message begins with the place.
  InputError(std::string file, std::uint64_t line, const std::string& cause, Kind kind);

  [[nodiscard]] Kind kind() const { return kind_; }
  /// The file or the folder that is at fault, if any.
  [[nodiscard]] const std::string& file() const { return file_; }
  /// The line that is at fault, from 1, or 0 if no one line is.
  [[nodiscard]] std::uint64_t line() const { return line_; }
  /// The parameter that is wrong, or that is the first way out. Empty if the message names none.
  [[nodiscard]] const std::string& parameter() const { return parameter_; }

 private:
  Kind kind_;
  std::string file_;
  std::uint64_t line_ = 0;
  std::string parameter_;
};

/// The flag or the time limit of a Control has ended a call that has no part of a result to give.
class Stopped : public std::runtime_error {
 public:
  explicit Stopped(Stop reason)
      : std::runtime_error(reason == Stop::request ? "stopped on request" : "stopped by `time_limit`"),
        reason_(reason) {}

  [[nodiscard]] Stop reason() const { return reason_; }

 private:
  Stop reason_;
};

/// A call has ended because the process would have gone past the memory limit of its Control.
class MemoryExceeded : public std::bad_alloc {
 public:
  explicit MemoryExceeded(std::uint64_t bytes) : bytes_(bytes) {}

  [[nodiscard]] const char* what() const noexcept override { return "stopped by `memory_limit`"; }
  /// The limit, as it was given or by default.
  [[nodiscard]] std::uint64_t bytes() const { return bytes_; }

 private:
  std::uint64_t bytes_;
};

/// Gives a client's words for a parameter and its value, which may be empty, or nothing to leave it as it is.
using Wording = std::function<std::optional<std::string>(std::string_view parameter, std::string_view value)>;

std::string reword(std::string_view message, const Wording& wording);

}  // namespace polyad

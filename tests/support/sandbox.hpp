#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace polyad::tests {

struct Finished {
  int status = 0;
  std::string out;
  std::string err;
};

/// A condition for `run_with_enough_time`.
inline auto says(std::string words) {
  return [words = std::move(words)](const Finished& finished) {
    return finished.err.find(words) != std::string::npos;
  };
}

/// polyad ends two seconds after a signal, by an alarm. This gives it all the time that it needs.
inline std::string with_no_alarm(const std::string& command) { return "env --block-signal=ALRM " + command; }

/// Runs a command until the condition holds, sends it the signal, and ends with its status.
std::string signalled(std::string_view command, std::string_view condition, std::string_view signal);

/// A temporary folder in which to run shell commands. It starts with a copy of docs/examples and of
/// tests/samples, and the polyad under test is first on the PATH.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }

  [[nodiscard]] Finished run(std::string_view command) const;
  /// The standard output of a command. Throws, with its standard error, if it fails.
  [[nodiscard]] std::string output_of(std::string_view command) const;
  /// For a command that has to get somewhere before its time limit, which is in `$limit`. On a busy machine
  /// that takes longer, so the limit doubles from `seconds` until the condition holds, or a minute has not
  /// been enough.
  [[nodiscard]] Finished run_with_enough_time(double seconds, std::string_view command,
                                              const std::function<bool(const Finished&)>& condition) const;

  void write(const std::filesystem::path& name, std::string_view text) const;
  /// An absolute name is read from outside the sandbox.
  [[nodiscard]] std::string read(const std::filesystem::path& name) const;

 private:
  std::filesystem::path root_;
  std::filesystem::path folder_;  // Inside the root, which also holds what commands print.
};

}  // namespace polyad::tests

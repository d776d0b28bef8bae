#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/call.hpp"

namespace polyad {

struct CommandLine {
  std::string program;
  /// No argument may be empty, since Boost.Process takes the first character of each.
  std::vector<std::string> arguments{};
  std::string_view input{};
  std::filesystem::path folder = ".";
  /// The program fails if it writes more to one file.
  std::optional<std::uint64_t> most_bytes{};
};

struct ProgramOutput {
  bool has_succeeded = false;
  std::string out{};
  std::string err{};
};

/// Runs a program to its end, in a UTF-8 locale. A name without a folder is looked for on the PATH. Returns
/// nothing if there is no such program. The program is killed if the call is stopped, or if this process
/// ends.
std::optional<ProgramOutput> run_program(const CommandLine& command, const Call& call);

}  // namespace polyad

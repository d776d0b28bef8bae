#pragma once

#include <vector>

#include "common/command.hpp"

namespace polyad {
class Executor;
}

namespace polyad::cli {

/// With a team, these two run jobs only.
Command introducers_command(Executor* executor = nullptr);
Command concepts_command(Executor* executor = nullptr);
Command estimate_command();
Command status_command();
Command merge_command();

inline std::vector<Command> mining_commands() {
  return {introducers_command(), concepts_command(), estimate_command(), status_command(), merge_command()};
}

}  // namespace polyad::cli

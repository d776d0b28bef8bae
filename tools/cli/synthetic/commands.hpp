#pragma once

#include <vector>

#include "common/command.hpp"

namespace polyad::cli {

Command generate_command();
Command study_command();

inline std::vector<Command> research_commands() { return {generate_command(), study_command()}; }

}  // namespace polyad::cli

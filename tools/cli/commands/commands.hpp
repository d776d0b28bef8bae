#pragma once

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
Command info_command();
Command convert_command();
Command order_command();
Command verify_command();
Command reduce_command();
Command slice_command();
Command generate_command();
Command study_command();

}  // namespace polyad::cli

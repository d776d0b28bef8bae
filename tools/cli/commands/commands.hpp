#pragma once

#include <string>

#include <polyad/polyad.hpp>
#include <polyad/write.hpp>

#include "common/output.hpp"

namespace polyad::cli {

/// With an executor, these two run jobs only.
Command introducers_command(Executor* executor = nullptr);
Command concepts_command(Executor* executor = nullptr);
Command cover_command();
Command rules_command();
Command estimate_command();
Command status_command();
Command merge_command();
Command info_command();
Command convert_command();
Command order_command();
Command explore_command();
Command verify_command();
Command reduce_command();
Command slice_command();
Command generate_command();
Command study_command();
Command worst_command();

/// What --stats writes: the summary, and the peak memory of this process, as one JSON object.
std::string stats_json(const Context& context, const Written& written, Seconds reading, Seconds in_all);

}  // namespace polyad::cli

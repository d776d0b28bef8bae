#pragma once

#include <string>

#include <polyad/write.hpp>

namespace polyad::cli {

/// What --stats writes: the summary, and the peak memory of this process, as one JSON object.
std::string stats_json(const Context& context, const Written& written, Seconds reading, Seconds in_all);

}  // namespace polyad::cli

#pragma once

#include <string>

#include <polyad/write.hpp>

#include "common/output.hpp"

namespace polyad::cli {

/// What --stats writes: the summary, and the peak memory of this process, as one JSON object.
std::string stats_json(const Context& context, const Written& written, Seconds reading, Seconds in_all);

/// What --per-slice writes.
void write_per_slice(const Context& context, const Summary& summary, char delimiter, bool raw_labels,
                     Output& output);

}  // namespace polyad::cli

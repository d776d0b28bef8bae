#pragma once

#include <polyad/read.hpp>

#include "io/input_stream.hpp"

namespace polyad {

/// What `read_context` and `parse_context` do, on any threads.
Reading read_stream(InputStream input, const ReadOptions& options, const ForEach& for_each);

}  // namespace polyad

#pragma once

#include <polyad/read.hpp>

#include "io/input_stream.hpp"

namespace polyad {

/// Does the work of `read_context` and `parse_context` with the caller's loop.
Reading read_stream(InputStream input, const ReadOptions& options, const ForEach& for_each);

}  // namespace polyad

// Properties of the readers and writers, for the seeded tests and for the fuzzers. A breach is a
// std::logic_error.
#pragma once

#include <optional>
#include <string>

#include <polyad/read.hpp>

namespace polyad::tests {

/// Each writer refuses the context, or warns, or writes what reads back the same with no option.
/// Returns how many did the last.
int check_round_trips(const Context& context);

/// The bytes give a context with those round trips, or a printable error that names the file.
void check_reading(const std::string& bytes, const ReadOptions& options);

/// A binary context of under a megabyte, with its checksums made anew as docs/formats.md defines them.
std::string with_right_checksums(std::string bytes);

}  // namespace polyad::tests

#pragma once

#include "tests/support/reading.hpp"

namespace polyad::tests {

/// The tuples of a text that is read as a file named `f`.
inline Strings tuples_in(const std::string& text, const ReadOptions& options = {}) {
  return tuples_of(parse_context(text, "f", options));
}

}  // namespace polyad::tests

#pragma once

#include <cstdint>
#include <string>

#include "io/input_stream.hpp"

namespace polyad::inline verification {

struct LineBlock {
  /// From 1.
  std::uint64_t first_line = 0;
  std::string text{};
};

/// A text of any size, as blocks of whole lines.
class LineBlocks {
 public:
  LineBlocks(InputStream& input, std::size_t longest_line) : input_(input), longest_line_(longest_line) {}

  /// Its text is empty at the end. Throws InputError.
  LineBlock next();

 private:
  InputStream& input_;
  std::size_t longest_line_;
  std::uint64_t line_ = 1;
  /// The start of the line that the last block left out.
  std::string rest_;
};

}  // namespace polyad::inline verification

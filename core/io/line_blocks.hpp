#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>

#include "io/byte_stream.hpp"

namespace polyad::inline io {

/// A text file of any size, as blocks of whole lines. Failures throw InputError, naming the file.
class LineBlocks {
 public:
  struct Block {
    /// From 1.
    std::uint64_t first_line = 0;
    std::string text{};
  };

  LineBlocks(const std::filesystem::path& file, std::size_t longest_line);

  /// Its text is empty at the end of the file.
  Block next();
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  std::size_t read_more(std::string& text);

  std::string name_;
  std::size_t longest_line_;
  ByteStream stream_;
  std::uint64_t line_ = 1;
  /// The start of the line that the last block left out.
  std::string rest_;
};

}  // namespace polyad::inline io

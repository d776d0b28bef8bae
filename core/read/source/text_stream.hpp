#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/input_stream.hpp"
#include "support/memory.hpp"

namespace polyad {

/// Turns an input into blocks of text: valid UTF-8 with no byte-order mark, in whole lines that end in one
/// LF.
///
/// UTF-8 passes through a buffer, and a text in another encoding is converted all at once.
/// Where a block ends, and which fault is found first, do not depend on how many blocks are asked for at a
/// time.
class TextStream {
 public:
  static constexpr std::size_t block_bytes = std::size_t{1} << 16U;
  /// Text may unpack to this many bytes, and so many more for each packed one.
  static constexpr std::size_t free_bytes = std::size_t{64} << 20U;
  static constexpr std::size_t max_ratio = 250;

  struct Block {
    std::string_view text;
    std::size_t lines = 0;
  };

  /// `head` has been read from the input already. `encoding` is empty unless the user named one.
  TextStream(InputStream input, std::string_view head, std::string encoding, const ForEach& for_each);

  /// Gives about so many blocks, which stay valid until the next call, and none only at the end. Throws
  /// InputError.
  std::vector<Block> next(std::size_t count);
  /// Reads for the next call, while other threads use the blocks of the last.
  void read_ahead(std::size_t count);
  /// Makes the last lines of the stream so far come again.
  void put_back(std::string_view lines);
  /// A stream that goes on from here by itself. The rest of a pipe or a compressed file is then held in
  /// memory.
  TextStream fork();
  /// Throws InputError if the rest cannot be unpacked, which is then the likely cause of a fault in the text.
  void check_compression();

  [[nodiscard]] bool is_over() const { return is_drained_ && ahead_.empty() && faulty_block_.empty(); }
  [[nodiscard]] const InputStream& input() const { return input_; }
  /// The share of the file that has been passed on, if its size is known.
  [[nodiscard]] std::optional<double> share_done() const { return share_done_; }

 private:
  void fill(std::size_t bytes);
  void check_unpacked(std::string_view added);
  std::string take_rest();
  std::vector<Block> cut_blocks(std::size_t count);
  void clean(std::vector<Block>& blocks);
  [[noreturn]] void refuse(std::string_view bytes) const;

  InputStream input_;
  const ForEach& for_each_;
  /// The bytes of the last blocks, and those that have been read past them.
  RawVector<char> current_;
  RawVector<char> ahead_;
  bool is_drained_ = false;
  /// The first block that is no UTF-8 text. The stream ends in an error there.
  std::string faulty_block_;
  std::size_t lines_ = 0;
  std::optional<double> share_done_;
  std::size_t unpacked_bytes_ = 0;
  std::size_t unbroken_bytes_ = 0;
};

}  // namespace polyad

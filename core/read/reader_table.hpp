// The reader of each format, the options that it takes, and how the format of a file is found.
#pragma once

#include <span>

#include <polyad/read.hpp>

#include "read/source/context_builder.hpp"

namespace polyad {

/// The reading options that only some formats take, as bits.
struct Takes {
  static constexpr std::uint8_t nothing = 0;
  static constexpr std::uint8_t dialect = 1;
  static constexpr std::uint8_t shape = 2;
  static constexpr std::uint8_t context = 4;
  static constexpr std::uint8_t above = 8;
  static constexpr std::uint8_t scale = 16;
  static constexpr std::uint8_t header_rows = 32;
  static constexpr std::uint8_t value = 64;
  static constexpr std::uint8_t rows = 128;
};

struct FormatReader {
  ContextFormat format;
  /// Tells whether a source begins as only this format does. It is null for a format with no signature.
  bool (*has_signature)(const Source&);
  ContextBuilder (*read)(const Source&, const ReadOptions&);
  std::uint8_t takes;
  /// Whether `read` needs only the start of the text in memory.
  bool is_read_in_blocks;
};

std::span<const FormatReader> all_readers();
const FormatReader& reader_of(ContextFormat format);

/// Finds the format by signature, then by extension, then by content. The reader of `tuples` may still find a
/// cross table.
ContextFormat detect_format(const Source& source, const ReadOptions& options);

}  // namespace polyad

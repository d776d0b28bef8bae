#pragma once

#include <array>
#include <span>
#include <string_view>

#include <polyad/read.hpp>

#include "read/source/context_builder.hpp"
#include "write/contexts/context_writer.hpp"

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

struct Format {
  ContextFormat id;
  std::string_view name;
  std::array<std::string_view, 2> extensions;
  /// Whether a source begins as only this format does. May be null.
  bool (*has_signature)(const Source&);
  ContextBuilder (*read)(const Source&, const ReadOptions&);
  /// May be null.
  void (*write)(ContextWriter&);
  std::uint8_t takes;
  /// Whether its reader needs only the start of the text to be at hand.
  bool is_read_in_blocks;
};

std::span<const Format> all_formats();
const Format& format_of(ContextFormat id);

/// By signature, then by extension, then by content. The reader of `tuples` may still find a cross table.
ContextFormat detect_format(const Source& source, const ReadOptions& options);

}  // namespace polyad

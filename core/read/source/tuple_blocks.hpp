// Reads a list of tuples on all threads, without holding its text.
//
// The text passes in waves of blocks. The blocks of a wave are parsed at once, and then taken over in order.
// So labels get the numbers, and faults are found in the order, that one thread would give.
#pragma once

#include <deque>
#include <functional>
#include <span>
#include <vector>

#include "read/source/context_builder.hpp"
#include "read/source/line_reader.hpp"

namespace polyad {

/// Some lines, and the tuples that they have.
struct TupleBlock {
  LineReader lines;
  /// The bytes of the block's rows.. The lines may go on past them, for a parser that looks ahead.
  std::size_t size;
  bool is_first;
  /// A parser appends the ids of each tuple's numbered dimensions, and then its labels.
  RawVector<Id> tuples{};
  RawVector<std::string_view> labels{};
  /// Holds the labels that differ from their text in the file.
  std::deque<std::string> unescaped{};
  /// A parser may number the elements of the first dimension from 0 in each block. It counts them here.
  std::size_t objects = 0;

  [[gnu::always_inline]] void add_label(std::string_view label) {
    tuples.push_back(0);
    labels.push_back(label);
  }
};

struct BlockParser {
  /// What is left to do for a block once all before it are done.
  using Epilogue = std::function<void()>;

  std::size_t arity;
  /// The labels of the last dimensions. The others are numbered.
  std::span<LabelTable> columns;
  /// Parses a block. Several threads call it at once, for blocks in any order.
  std::function<Epilogue(TupleBlock&)> parse;
  /// Gives the bytes of the rows that do not depend on the text that follows. A format needs it if its rows
  /// may span lines. Several threads call it at once.
  std::function<std::size_t(const LineReader&)> whole_rows{};
  /// Sees the blocks in their order before they are parsed, and may refuse one with an InputError.
  std::function<void(const TupleBlock&)> admit{};
};

/// Adds the tuples from `start` to the end of the input. Returns the objects that the blocks have counted. A
/// source can be read so only once.
std::size_t read_in_blocks(const LineReader& start, const BlockParser& parser, ContextBuilder& builder);

}  // namespace polyad

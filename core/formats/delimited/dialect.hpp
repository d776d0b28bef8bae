#pragma once

#include <polyad/read.hpp>

#include "formats/delimited/layout.hpp"
#include "formats/delimited/rows.hpp"
#include "formats/source/context_builder.hpp"

namespace polyad::inline formats::inline delimited {

/// A source seen as a spreadsheet: where its table begins, and how its rows split into cells.
struct CsvDialect {
  LineReader start;
  Layout layout;

  [[nodiscard]] Rows rows() const { return {start, layout.delimiter}; }
};

/// Tells the builder what was guessed.
CsvDialect find_dialect(const Source& source, const ReadOptions& options, ContextBuilder& builder);

/// Removes the writers' apostrophes from the labels that it is given, and says so once.
class Unguard {
 public:
  Unguard(const ReadOptions& options, ContextBuilder& builder)
      : raw_(options.raw_labels), builder_(builder) {}

  void operator()(std::string& label) const;

 private:
  bool raw_;
  ContextBuilder& builder_;
};

}  // namespace polyad::inline formats::inline delimited

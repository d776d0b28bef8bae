#pragma once

#include <polyad/read.hpp>

#include "formats/delimited/layout.hpp"
#include "formats/delimited/rows.hpp"
#include "formats/source/context_builder.hpp"

namespace polyad {

/// A source seen as a spreadsheet: where its table begins, and how its rows split into cells.
struct Sheet {
  Lines start;
  Layout layout;

  [[nodiscard]] Rows rows() const { return {start, layout.delimiter}; }
};

/// Tells the draft what was guessed.
Sheet survey_sheet(const Source& source, const ReadOptions& options, Draft& draft);

/// Removes the writers' apostrophes from the labels that it is given, and says so once.
class Unguard {
 public:
  Unguard(const ReadOptions& options, Draft& draft) : raw_(options.raw_labels), draft_(draft) {}

  void operator()(std::string& label) const;

 private:
  bool raw_;
  Draft& draft_;
};

}  // namespace polyad

// Reads the rows below the header on all threads, and deals with those that are no part of any kind of table.
#pragma once

#include "read/delimited/layout.hpp"

namespace polyad {

/// Something that happened to some rows, to be mentioned once.
struct Incident {
  std::size_t count = 0;
  std::size_t first_line = 0;

  void operator+=(Incident later) {
    if (count == 0) first_line = later.first_line;
    count += later.count;
  }
  void at(std::size_t line) { *this += {1, line}; }
  void warn(const Source& source, ContextBuilder& builder, std::string_view what) const {
    if (count > 0)
      builder.warn(source, first_line, "{} ({} in all, the first here)", what, counted(count, "row"));
  }
};

/// What a reader says of its kind of table.
struct BodyStart {
  /// The line above the first row of the body.
  LineReader line;
  bool is_below_header;
  /// Whether a row with a single cell can be valid. The last rows are then notes only if they stand out.
  bool has_lone_cells;
};

/// The rows of a block, but for the repeats of the header.
class BodyRows {
 public:
  BodyRows(const Layout& layout, const BodyStart& start, TupleBlock& block);

  /// Moves to the next row, and returns false at the end. Throws InputError at a doubtful quote or comment.
  bool next();
  [[nodiscard]] const RowReader& row() const { return row_; }

 private:
  friend class Body;
  /// The last rows so far that could be totals and notes.
  struct Footer {
    Incident rows{};
    bool has_total = false;
    /// Whether the first of the rows follows a blank one, and is unlike the table.
    bool is_apart = false;
    bool is_whole_block = true;
  };

  bool advance();
  [[nodiscard]] bool repeats_header() const;
  /// The word that makes the row look like a total, or an empty text.
  [[nodiscard]] std::string_view word_of_total() const;
  /// Whether no other cell of the sample has this text.
  [[nodiscard]] bool is_stray(std::string_view cell) const;
  [[nodiscard]] bool is_note() const;
  [[nodiscard]] bool opens_notes() const;
  void check_quotes() const;

  const Layout& layout_;
  const BodyStart& start_;
  RowReader row_;
  /// The text of the header, whose repeats are skipped. It is empty if such a row is data.
  std::string_view header_;
  /// Whether a blank row sets anything apart. Some files have one after every row.
  bool has_few_blanks_ = false;
  /// The last column after the first in which the sample has no figures, or 0.
  std::size_t column_of_words_ = 0;
  /// The line of the row before, if it looks like a total, or 0.
  std::size_t line_of_total_ = 0;
  std::size_t headers_ = 0;
  Footer footer_;
};

class Body {
 public:
  using Parse = std::function<BlockParser::Epilogue(BodyRows&, TupleBlock&)>;

  /// The body begins below the first row if that is a header.
  Body(const Layout& layout, bool has_header, bool has_lone_cells);
  Body(const Layout& layout, const BodyStart& start) : layout_(layout), start_(start) {}

  /// Does what `read_in_blocks` does, and tells the builder what was guessed.
  std::size_t read(std::size_t arity, std::span<LabelTable> columns, const Parse& parse,
                   ContextBuilder& builder);

 private:
  BlockParser::Epilogue read_block(TupleBlock& block, const Parse& parse);

  const Layout& layout_;
  BodyStart start_;
  std::size_t headers_ = 0;
  BodyRows::Footer footer_;
  /// The fault of a row that may belong to the footer. Only the end of the file tells whether it does.
  std::optional<Doubt> footer_fault_;
};

/// Throws InputError if a quote opens a cell of the row, and does not close it.
void refuse_open_quote(const Source& source, const RowReader& row);

}  // namespace polyad

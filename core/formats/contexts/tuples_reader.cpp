// One tuple a line. The first row is set aside until the others are read, since only they can tell whether it
// is a header.
#include <algorithm>

#include "formats/advice/symptoms.hpp"
#include "formats/contexts/contexts.hpp"
#include "formats/contexts/tuple_columns.hpp"
#include "formats/delimited/crosses.hpp"
#include "formats/delimited/odd_rows.hpp"

namespace polyad::inline formats::inline contexts {
namespace {

/// What was noticed in some rows.
struct RowNotes {
  Incident skipped;
  Incident too_short;
  Incident multiline;
  Incident comment;
  std::size_t last_line = 0;

  void add(TupleColumns::Fit fit, std::size_t line) {
    if (fit != TupleColumns::Fit::whole) (fit == TupleColumns::Fit::skipped ? skipped : too_short).at(line);
  }

  void operator+=(const RowNotes& other) {
    skipped += other.skipped;
    too_short += other.too_short;
    multiline += other.multiline;
    comment += other.comment;
    last_line = std::max(last_line, other.last_line);
  }
};

Incident first_comment(LineReader lines) {
  if (lines.rest().find('#') == std::string_view::npos) return {};
  while (const auto line = lines.next_filled()) {
    if (line->starts_with("# ")) return {1, lines.number()};
  }
  return {};
}

class TuplesReader {
 public:
  TuplesReader(const Source& source, const ReadOptions& options)
      : source_(source),
        options_(options),
        dialect_(find_dialect(source, options, builder_)),
        first_(dialect_.rows()),
        first_row_(take_first_row()),
        columns_(dialect_, options, first_row_, first_.line(), builder_),
        labels_(columns_.picked().size()) {}

  ContextBuilder read() && {
    if (first_.spans_lines()) notes_.multiline.at(first_.line());
    notes_.comment = first_comment(dialect_.start);
    read_in_blocks(first_.lines_below(),
                   {.arity = labels_.size(),
                    .columns = labels_,
                    .parse = [&](TupleBlock& block) { return parse(block); },
                    .whole_rows = dialect_.whole_rows()},
                   builder_);

    std::vector<std::string> names;
    for (const SelectedColumn& column : columns_.picked())
      names.push_back(column.place < first_row_.size() ? first_row_[column.place] : "");
    const bool has_header = dialect_.header ? *dialect_.header : judge_header(names);
    if (!has_header) names.clear();
    const bool has_symptom = warn_of_other_kinds();
    warn_of_odd_rows({dialect_, options_, body(), names, columns_.picked().front().place, first_.line(),
                      notes_.last_line, notes_.comment.first_line, has_symptom},
                     builder_);
    const std::vector<std::string_view> first_cells(first_row_.begin(), first_row_.end());
    has_header ? columns_.check_header(first_cells, first_.line()) : put_back(first_cells);
    finish(std::move(names));
    return std::move(builder_);
  }

 private:
  std::vector<std::string> take_first_row() {
    if (!first_.next())
      source_.fail(0, "has no row with a label; a context needs at least one tuple, such as a,b,c");
    dialect_.check_quotes(first_);
    return {first_.cells().begin(), first_.cells().end()};
  }

  BlockParser::Epilogue parse(TupleBlock& block) {
    RowNotes notes;
    notes.comment = first_comment(block.lines);
    for (Rows rows(block, dialect_.layout.syntax); rows.next(); notes.last_line = rows.line()) {
      const TupleColumns::Place place{rows.line(), block.is_first && block.tuples.empty()};
      dialect_.check_quotes(rows);
      if (rows.spans_lines()) notes.multiline.at(place.line);
      columns_.check_width(rows.cells(), place);
      notes.add(columns_.add(rows.cells(), place, block), place.line);
    }
    return [this, notes] { notes_ += notes; };
  }

  [[nodiscard]] Body body() const { return {labels_, builder_.tuples, source_.for_each()}; }

  bool judge_header(std::span<const std::string> names) {
    const CellSyntax& syntax = dialect_.layout.syntax;
    HeaderGuess guess{.header = true};
    // With `split`, the body has items where the first row has a list.
    if (!has_header_in_quotes(dialect_.start, syntax) && !has_ruled_header(dialect_.start, syntax))
      guess = options_.split.empty() ? guess_header(names, body()) : guess_header(dialect_.start, syntax);
    tell_header(guess, source_, first_.line(), "a tuple", builder_);
    return guess.header;
  }

  bool warn_of_other_kinds() {
    if (options_.format) return false;
    std::string advice = columns_.is_settled() ? "" : diagnose(dialect_, options_, Outcome::list);
    // Without these options, it would have been read as one.
    if (columns_.is_settled() && shape_as_table(dialect_).likeness != Likeness::none)
      advice = "if it is a cross table, pass `format=table`";
    if (!advice.empty())
      builder_.warn(source_, 0, "is read as one tuple a line; {}; else pass `format=tuples`", advice);
    return !advice.empty();
  }

  /// With the first row back in its place, a sorted file needs no sort.
  void put_back(TupleColumns::Cells cells) {
    TupleBlock row{dialect_.start, 0, true};
    notes_.add(columns_.add(cells, {first_.line(), builder_.tuples.empty()}, row), first_.line());
    for (std::size_t k = 0; k < row.labels.size(); ++k)
      row.tuples[k] = labels_[k % labels_.size()].intern(row.labels[k]);
    builder_.tuples = concatenated({row.tuples, builder_.tuples}, row.tuples.size() + builder_.tuples.size(),
                                   source_.for_each());
  }

  void finish(std::vector<std::string> names) {
    if (builder_.tuples.empty() && notes_.skipped.rows > 0)
      source_.fail(0, "has no complete row; pick the filled columns with `columns`");
    if (builder_.tuples.empty())
      source_.fail(0, "has a header but no tuple; if its first row is one, pass `header=false`");
    notes_.skipped.mention(source_, builder_, "rows with an empty or a missing cell are left out");
    notes_.too_short.mention(source_, builder_,
                             "a row has fewer cells than others, so check that the chosen ones are in place");
    dialect_.mention_quotes(notes_.multiline, builder_);

    const auto unguard = [&](std::string& label) { remove_guard(label, options_, builder_); };
    std::ranges::for_each(names, unguard);
    for (LabelTable& column : labels_) column.rewrite(unguard);
    builder_.gather(source_, std::move(labels_), names);
    std::move(columns_).finish(builder_);
  }

  const Source& source_;
  const ReadOptions& options_;
  ContextBuilder builder_;
  CsvDialect dialect_;
  Rows first_;
  std::vector<std::string> first_row_;
  TupleColumns columns_;
  std::vector<LabelTable> labels_;
  RowNotes notes_;
};

}  // namespace

ContextBuilder read_tuples(const Source& source, const ReadOptions& options) {
  return TuplesReader(source, options).read();
}

}  // namespace polyad::inline formats::inline contexts

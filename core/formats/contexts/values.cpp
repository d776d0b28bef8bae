// A table of values in CSV and the like: a row for each object, and a column for each many-valued attribute.
#include <algorithm>

#include "formats/contexts/contexts.hpp"
#include "formats/delimited/crosses.hpp"
#include "formats/delimited/header.hpp"
#include "formats/shaping/value_table.hpp"
#include "support/escape.hpp"

namespace polyad::inline formats::inline contexts {
namespace {

class ValuesReader {
 public:
  ValuesReader(const Source& source, const ReadOptions& options)
      : source_(source), options_(options), dialect_(find_dialect(source, options, builder_)) {}

  ContextBuilder read() && {
    Rows first = dialect_.rows();
    if (!first.next()) source_.fail(0, "has no row of values");
    dialect_.check_quotes(first);
    const HeaderGuess guess = guess_header_of_values(dialect_);
    if (!dialect_.header) tell_header(guess, source_, first.line(), "an object", builder_);
    table_.names = dialect_.column_names(guess.header ? 1 : 0);
    for (std::string& name : table_.names) remove_guard(name, options_, builder_);
    width_ = guess.header ? first.cells().size() : dialect_.layout.width;

    read_in_blocks(guess.header ? first.lines_below() : dialect_.start,
                   {.arity = 2,
                    .columns = {&table_.values, 1},
                    .parse = [&](TupleBlock& block) { return parse(block); },
                    .whole_rows = dialect_.whole_rows()},
                   builder_);
    warn_of_odd_rows(guess.header);
    const ReadOptions options = guess.header ? with_index_as_key() : options_;
    scale(source_, options, std::move(table_), builder_);
    return std::move(builder_);
  }

 private:
  BlockParser::Epilogue parse(TupleBlock& block) {
    ValueBlock values(block);
    Incident too_short;
    Incident multiline;
    for (Rows row(block, dialect_.layout.syntax); row.next();) {
      dialect_.check_quotes(row);
      values.start_row(row.line());
      const auto cells = row.cells();
      for (std::size_t k = 0; k < cells.size(); ++k) {
        if (cells[k].empty()) continue;
        if (k >= width_)
          source_.fail(row.line(),
                       "fills cell {}, but the table has {}; name every column, and put a value that holds "
                       "the delimiter in quotes",
                       k + 1, counted(width_, "column"));
        values.add(k, is_guarded(cells[k]) ? cells[k].substr(1) : cells[k]);
      }
      if (cells.size() < std::min(width_, dialect_.layout.width)) too_short.at(row.line());
      if (row.spans_lines()) multiline.at(row.line());
    }
    return [this, too_short, multiline, take_lines = std::move(values).hand_to(table_)] {
      take_lines();
      too_short_ += too_short;
      multiline_ += multiline;
    };
  }

  /// pandas and R give the names of the rows no name of their own.
  ReadOptions with_index_as_key() {
    ReadOptions options = options_;
    if (!table_.names.front().empty() || !dialect_.layout.filled.front() || !options.columns.empty())
      return options;
    if (options.key.empty()) {
      options.key = {"1"};
      builder_.guesses.emplace_back("with the names of the rows in column 1 (`key`)");
    } else if (std::ranges::count(options.key, "1") == 0) {
      builder_.warn(source_, 0,
                    "the first column has no name, like an index; to leave it out, pass `ignore=1`");
    }
    return options;
  }

  [[nodiscard]] bool is_guarded(std::string_view cell) const {
    return cell.front() == '\'' && !options_.raw_labels && needs_guard(cell.substr(1));
  }

  void warn_of_odd_rows(bool has_header) {
    too_short_.mention(
        source_, builder_,
        "a row has fewer cells than others, and is read as an object that lacks the last values",
        "; if it is a note, remove it");
    dialect_.mention_quotes(multiline_, builder_);
    if (table_.lines.size() < 2 || builder_.tuples.empty()) return;
    const std::span<const Id> cells = builder_.tuples;
    for (std::size_t at = cells.size(); at > 0 && cells[at - 2] + 1 == table_.lines.size(); at -= 2) {
      const Id value = cells[at - 1];
      if (says_total(table_.text_of(value)) && table_.line_of(value, cells) == table_.lines.back())
        builder_.warn(
            source_, table_.lines.back(),
            "the last row is read as an object, though it says {}; if it sums up the others, remove it",
            quote(table_.text_of(value)));
    }
    std::vector<Id> echoes;
    for (Id value = 0; value < table_.values.size() && has_header; ++value) {
      if (table_.text_of(value) == table_.names[table_.column_of(value)]) echoes.push_back(value);
    }
    if (echoes.size() > 1 && 2 * echoes.size() > width_)
      builder_.warn(source_, table_.line_of(echoes.back(), cells),
                    "the header comes again here, and is read as an object; remove the repeats");
  }

  const Source& source_;
  const ReadOptions& options_;
  ContextBuilder builder_;
  CsvDialect dialect_;
  ValueTable table_;
  std::size_t width_ = 0;
  Incident too_short_;
  Incident multiline_;
};

}  // namespace

ContextBuilder read_values(const Source& source, const ReadOptions& options) {
  return ValuesReader(source, options).read();
}

}  // namespace polyad::inline formats::inline contexts

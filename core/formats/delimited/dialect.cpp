#include "formats/delimited/dialect.hpp"

#include <algorithm>

#include "formats/shaping/columns.hpp"
#include "formats/source/cells.hpp"
#include "support/escape.hpp"
#include "support/unicode.hpp"

namespace polyad::inline formats::inline delimited {
namespace {

bool can_delimit(char c) { return is_ascii(c) && c != '"' && c != '\n' && c != '\r' && c != '\0'; }

/// Excel takes its delimiter from a first line such as `sep=;`, and pads that line when it saves again.
std::optional<char> take_sep_line(LineReader& start) {
  LineReader ahead = start;
  std::string_view line = ahead.next().value_or("");
  if (line.starts_with('"') && line.ends_with('"')) line = line.substr(1, line.size() - 2);
  if (to_lower(line.substr(0, 4)) != "sep=" || line.size() < 5 || !can_delimit(line[4])) return std::nullopt;
  const char delimiter = line[4];
  if (line.find_first_not_of(std::string{delimiter, ' '}, 4) != std::string_view::npos) return std::nullopt;
  start = ahead;
  return delimiter;
}

std::string_view as_value(std::string_view delimiter) {
  if (delimiter == " ") return "space";
  return delimiter == "\t" ? "tab" : delimiter;
}

std::string given_delimiter(const Source& source, const ReadOptions& options) {
  using namespace std::string_view_literals;
  const std::string& text = options.long_delimiter;
  if (options.delimiter ? !can_delimit(*options.delimiter) || !text.empty()
                        : text.find_first_of("\"\n\r\0"sv) != std::string::npos || find_invalid_utf8(text)) {
    source.fail<Source::Kind::parameter>(
        0, "that delimiter cannot be used; give `delimiter` one with no quote or line end");
  }
  return options.delimiter ? std::string{*options.delimiter} : text;
}

/// Whether the comment on this line would pass for one of the table's rows. One that ends in a word above a
/// number, as the names of the columns do, would not.
bool could_be_row(LineReader start, std::size_t line, const Layout& layout) {
  start.skip_to(line - 1);
  Rows rows(start, layout.syntax);
  if (layout.syntax.delimiter == " " || !rows.next() || rows.filled_cells() != layout.width) return false;
  const bool ends_in_word = !is_figure(rows.cells().back());
  return !ends_in_word || !rows.next() || !is_figure(rows.cells().back());
}

/// R puts its header in quotes, and names no column of row names. It may not even leave a cell for it.
void find_header_of_r(CsvDialect& dialect) {
  Layout& layout = dialect.layout;
  Rows row = dialect.rows();
  if (dialect.header == false || !row.next()) return;
  const bool lacks_corner = !row.cell(0).empty();
  if (row.quoted_cells() != row.cells().size() ||
      row.cells().size() + (lacks_corner ? 1 : 0) != layout.width || !layout.filled.front() ||
      !layout.filled[layout.width - 1])
    return;
  dialect.header = true;
  if (lacks_corner) layout.syntax.cornerless_line = row.line();
}

std::optional<bool> header_by_options(const CsvDialect& dialect, const ReadOptions& options) {
  if (options.header_rows) return *options.header_rows > 0;
  if (options.header) return options.header;
  // A column may be named `1+2`.
  const auto is_named_so = [&](const std::string& column) {
    return parts_of(column).size() > 1 && std::ranges::count(dialect.column_names(1), column) > 0;
  };
  if (!column_names_in(options).empty() || std::ranges::any_of(options.columns, is_named_so)) return true;
  return std::nullopt;
}

Layout find_layout(const LineReader& start, const CellSyntax& syntax, bool is_guessed,
                   ContextBuilder& builder) {
  const Source& source = start.source();
  const auto guess = syntax.is_ragged ? guess_ragged_layout : guess_layout;
  auto [layout, runner_up] =
      syntax.delimiter.empty() ? guess(start, syntax) : LayoutGuess{layout_with(start, syntax)};
  const std::string& delimiter = layout.syntax.delimiter;
  if (is_guessed && (source.sheet().names.empty() || delimiter != "\t"))
    builder.guesses.push_back(fmt::format("split at {} (`delimiter`)", delimiter_name(delimiter)));
  if (!runner_up.empty()) {
    builder.warn(source, 0,
                 "cells are split at {}, and {} are read as part of the labels; pass `delimiter={}` or "
                 "`delimiter={}` to settle it",
                 delimiter_name(delimiter), delimiter_name(runner_up), as_value(delimiter),
                 as_value(runner_up));
  }
  return std::move(layout);
}

/// Finds the table below comments, a count and titles.
CsvDialect find_table(const LineReader& top, const CellSyntax& syntax, bool is_guessed,
                      const ReadOptions& options, ContextBuilder& builder) {
  const bool is_ragged = syntax.is_ragged;
  LineReader start = top;
  const std::size_t last_comment = skip_comments(start);
  const bool has_count = skip_row_count(start);
  Layout layout = find_layout(start, syntax, is_guessed, builder);
  auto [table_line, doubtful] =
      is_ragged ? find_ragged_titles(start, layout.syntax) : find_titles(start, layout.syntax, options);
  if (table_line > 0) {
    start.skip_to(table_line - 1);
    layout = layout_with(start, layout.syntax);
  } else {
    // Above baskets of numbers, the count could be one of them.
    doubtful = is_ragged ? has_count && is_digit(trim(start.rest()).front())
                         : last_comment > 0 && could_be_row(top, last_comment, layout);
  }
  if (start.number() > top.number())
    builder.guesses.push_back(fmt::format("below {} (`skip_lines`)", counted(start.number(), "title line")));
  if (doubtful) {
    builder.warn(top.source(), start.number() + 1,
                 "the table is taken to begin here, though a line above could be a row of it; pass "
                 "`skip_lines={}`, or a smaller number, to settle it",
                 start.number());
  }
  return {start, std::move(layout)};
}

}  // namespace

bool names_keys(const Rows& row) {
  Rows below(row.lines_below(), row.syntax());
  const auto is_text = [](std::string_view cell) { return !cell.empty() && !is_figure(cell); };
  const auto names = row.cells().first(row.filled_cells());
  return std::ranges::all_of(names, is_text) && below.next() && below.filled_cells() >= row.cells().size() &&
         names.size() + 1 < row.cells().size();
}

std::vector<std::string> CsvDialect::column_names(std::size_t header_rows) const {
  std::vector<std::string> names(std::max(layout.width, layout.filled.size()));
  Rows row = rows();
  row.ignore({});
  const auto take_names = [&] {
    for (std::size_t k = 0; k < names.size(); ++k) {
      if (!row.cell(k).empty()) names[k] = source().checked(row.cell(k), row.line());
    }
  };
  for (std::size_t r = 0; r < header_rows && row.next_of_sample(); ++r) take_names();
  if (header_rows > 1 && row.next() && names_keys(row)) take_names();
  return names;
}

void CsvDialect::refuse_quote(std::size_t line) const {
  source().fail(line, "a quote opens a cell but does not close it; close it, and double any quote inside{}",
                way_past_quotes());
}

void CsvDialect::mention_quotes(Incident rows, ContextBuilder& builder) const {
  if (rows.rows > 0)
    rows.mention(source(), builder, "a quoted label runs over several lines, so check its quotes",
                 way_past_quotes());
}

std::string CsvDialect::way_past_quotes() const {
  CellSyntax syntax = layout.syntax;
  syntax.has_quotes = false;
  std::size_t width = 0;
  for (Rows row(start, syntax); row.next_of_sample(); width = row.cells().size()) {
    if (!syntax.is_ragged && width > 0 && row.cells().size() != width) return "";
  }
  return "; if quotes are data in this file, pass `no_quotes`";
}

bool has_dialect_option(const ReadOptions& options) {
  return options.header || options.delimiter || options.skip_lines || !options.long_delimiter.empty() ||
         options.no_quotes;
}

CsvDialect find_dialect(const Source& source, const ReadOptions& options, ContextBuilder& builder,
                        RowLengths lengths) {
  const bool is_ragged = lengths == RowLengths::ragged;
  CellSyntax syntax{.delimiter = given_delimiter(source, options),
                    .has_quotes = !options.no_quotes,
                    .is_ragged = is_ragged};
  const bool is_guessed = syntax.delimiter.empty();
  LineReader start(source);
  if (const auto stated = take_sep_line(start); stated && is_guessed) syntax.delimiter = *stated;
  start.skip_to(options.skip_lines.value_or(0));
  CsvDialect dialect = options.skip_lines ? CsvDialect{start, find_layout(start, syntax, is_guessed, builder)}
                                          : find_table(start, syntax, is_guessed, options, builder);
  dialect.header = header_by_options(dialect, options);
  if (!is_ragged) find_header_of_r(dialect);
  if (!options.ignore.empty()) {
    const auto names = dialect.column_names(options.header_rows.value_or(dialect.header == true ? 1 : 0));
    dialect.layout.syntax.ignored = find_columns(source, "ignore", options.ignore, names);
    for (const std::size_t k : dialect.layout.syntax.ignored) dialect.layout.filled[k] = false;
    builder.has_ignored = true;
  }
  return dialect;
}

void remove_guard(std::string& label, const ReadOptions& options, ContextBuilder& builder) {
  constexpr std::string_view guess = "without the apostrophe before a formula (`raw_labels`)";
  if (!options.raw_labels && unguard(label) && std::ranges::count(builder.guesses, guess) == 0)
    builder.guesses.emplace_back(guess);
}

}  // namespace polyad::inline formats::inline delimited

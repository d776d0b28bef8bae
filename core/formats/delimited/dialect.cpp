#include "formats/delimited/dialect.hpp"

#include <algorithm>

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

/// Whether the line would pass for one of the table's rows.
bool fits(LineReader start, std::size_t line, const Layout& layout) {
  start.skip_to(line - 1);
  Rows rows(start, layout.delimiter);
  return layout.delimiter != ' ' && rows.next() && rows.filled_cells() == layout.width;
}

}  // namespace

CsvDialect find_dialect(const Source& source, const ReadOptions& options, ContextBuilder& builder) {
  if (options.delimiter && !can_delimit(*options.delimiter))
    source.fail<Source::Kind::parameter>(
        0, "that delimiter cannot be used; give `delimiter` an ASCII character other than a quote");
  LineReader start(source);
  const std::optional<char> stated = take_sep_line(start);
  start.skip_to(options.skip_lines.value_or(0));
  const LineReader top = start;
  const std::size_t last_comment = options.skip_lines ? 0 : skip_comments(start);

  const std::optional<char> known = options.delimiter ? options.delimiter : stated;
  auto [layout, runner_up] = known ? LayoutGuess{layout_with(start, *known)} : guess_layout(start);
  if (!options.delimiter)
    builder.guesses.push_back(fmt::format("split at {} (`delimiter`)", delimiter_name(layout.delimiter)));
  if (runner_up) {
    builder.warn(
        source, 0,
        "cells are split at {}, and {} are read as part of the labels; pass `delimiter` to settle it",
        delimiter_name(layout.delimiter), delimiter_name(*runner_up));
  }

  const Titles titles = options.skip_lines ? Titles{} : find_titles(start, layout.delimiter, options);
  if (titles.table_line > 0) {
    start.skip_to(titles.table_line - 1);
    layout = layout_with(start, layout.delimiter);
  }
  if (start.number() > top.number())
    builder.guesses.push_back(fmt::format("below {} (`skip_lines`)", counted(start.number(), "title line")));
  if (titles.doubtful || (last_comment > 0 && titles.table_line == 0 && fits(top, last_comment, layout))) {
    builder.warn(source, start.number() + 1,
                 "the table is taken to begin here, though a line above could be a row of "
                 "it; pass `skip_lines={}`, or a smaller number, to settle it",
                 start.number());
  }
  return {start, std::move(layout)};
}

void remove_guard(std::string& label, const ReadOptions& options, ContextBuilder& builder) {
  constexpr std::string_view guess = "without the apostrophe before a formula (`raw_labels`)";
  if (!options.raw_labels && unguard(label) && std::ranges::count(builder.guesses, guess) == 0)
    builder.guesses.emplace_back(guess);
}

}  // namespace polyad::inline formats::inline delimited

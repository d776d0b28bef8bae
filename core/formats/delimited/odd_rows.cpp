#include "formats/delimited/odd_rows.hpp"

#include <algorithm>

#include "formats/delimited/crosses.hpp"

namespace polyad::inline formats::inline delimited {
namespace {

// Each of these gives a line, or 0.

std::size_t second_header(const TupleList& list) {
  if (list.options.header || list.options.skip_lines) return 0;
  Rows rows = list.dialect.rows();
  if (!rows.next() || !rows.next()) return 0;
  // A header would be the only row with its labels, and the reader numbered those 0.
  const std::size_t arity = list.body.columns.size();
  for (std::size_t k = arity; k < std::min(list.body.rows.size(), arity * Rows::sample_size); ++k) {
    if (list.body.rows[k] == 0) return 0;
  }
  LineReader from = list.dialect.start;
  from.skip_to(rows.line() - 1);
  const HeaderGuess guess = guess_header(from, list.dialect.layout.syntax);
  return guess.header && !guess.doubtful && list.body.row_count() > 2 ? rows.line() : 0;
}

std::size_t later_comment(const TupleList& list) {
  const auto opens_comment = [](const std::string& label) { return label == "#" || label.starts_with("# "); };
  return std::ranges::any_of(list.body.columns.front().labels(), opens_comment) ? list.comment_line : 0;
}

/// The word with which the last row calls itself a sum, if it does.
std::string_view total_in_last_row(const Body& body) {
  if (body.row_count() < 2) return {};
  const auto row = body.rows.last(body.columns.size());
  for (std::size_t j = 0; j < row.size(); ++j) {
    const auto& labels = body.columns[j].labels();
    if (row[j] + 1 == labels.size() && says_total(labels.back())) return labels.back();
  }
  return {};
}

bool has_index_column(const TupleList& list) {
  return !list.header.empty() && list.header[0].empty() && !list.header[1].empty() &&
         list.options.columns.empty();
}

/// As in `3 4 6` above six pairs, or `4 6`: the largest labels, and the number of rows.
bool gives_sizes(const TupleList& list) {
  Rows first = list.dialect.rows();
  if (list.options.header || list.options.skip_lines || !list.options.columns.empty() || !first.next())
    return false;
  if (list.body.row_count() < 4 || parse_whole_number(first.cells().back()) != list.body.row_count())
    return false;
  for (std::size_t j = 0; j + 1 < list.body.columns.size(); ++j) {
    const auto size = parse_whole_number(first.cell(j));
    const auto is_within = [&](const std::string& label) {
      return parse_whole_number(label).value_or(UINT64_MAX) <= size;
    };
    if (!std::ranges::all_of(list.body.columns[j].labels(), is_within)) return false;
  }
  return true;
}

}  // namespace

void warn_of_odd_rows(const TupleList& list, ContextBuilder& builder) {
  const Source& source = list.dialect.source();
  if (!list.header.empty() && !parse_whole_number(list.header.front()) &&
      list.body.rows_with(list.header) > 0)
    builder.warn(source, list.first_line,
                 "this header comes again further down, where it is read as a tuple; remove the repeats");
  if (has_index_column(list) && !list.has_symptom)
    builder.warn(source, list.first_line,
                 "the first column has no name, like an index; to leave it out, pass `ignore={}`",
                 list.first_column + 1);
  if (const std::size_t line = second_header(list); line > 0 && !list.has_symptom)
    builder.warn(source, line,
                 "this row is read as a tuple, but looks like a header; if it is, pass `skip_lines={}`",
                 line - 1);
  if (const std::size_t line = later_comment(list); line > 0)
    builder.warn(
        source, line,
        "this row is read as a tuple, since comments stand at the top only; if it is one, remove it");
  if (const std::string_view word = total_in_last_row(list.body); !word.empty())
    builder.warn(source, list.last_line,
                 "the last row is read as a tuple, though it says {}; if it sums up the others, remove it",
                 quote(word));
  if (gives_sizes(list))
    builder.warn(source, list.first_line,
                 "this row is read as a tuple, but ends in the number of rows below it; if it gives the "
                 "sizes, pass `skip_lines={}`",
                 list.first_line);
}

}  // namespace polyad::inline formats::inline delimited

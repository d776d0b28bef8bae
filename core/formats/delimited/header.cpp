#include "formats/delimited/header.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "formats/delimited/rows.hpp"
#include "formats/source/cells.hpp"
#include "support/escape.hpp"
#include "support/text.hpp"

namespace polyad::inline formats::inline delimited {
namespace {

constexpr std::size_t rows_per_task = 65536;

bool is_number(std::string_view text) { return parse_number(text).has_value(); }

/// The text with each run of digits as one `0`.
std::string pattern_of(std::string_view text) {
  std::string pattern;
  for (const char c : text) {
    if (!is_digit(c) || !pattern.ends_with('0')) pattern += is_digit(c) ? '0' : c;
  }
  return pattern;
}

/// Whether the cell differs from a label of its column only in its digits.
bool has_usual_pattern(const std::string& cell, const LabelTable& column) {
  if (!std::ranges::any_of(cell, is_digit)) return false;
  const std::string pattern = pattern_of(cell);
  const bool numeric = is_number(cell);
  return std::ranges::any_of(column.labels(), [&](const std::string& label) {
    return label != cell && (numeric ? is_number(label) : pattern_of(label) == pattern);
  });
}

bool all_single_letters(std::span<const std::string> labels) {
  return std::ranges::all_of(labels, [](const std::string& label) { return label.size() == 1; });
}

/// As pandas names the columns that have no names, or as years do after a word.
bool numbers_its_columns(std::span<const std::string> row) {
  const std::vector<std::string_view> cells(row.begin(), row.end());
  return row[0] == "0"
             ? counts_up(cells)
             : !is_number(row[0]) && row.back().size() == 4 && counts_up(std::span(cells).subspan(1));
}

/// How the cells of the first row compare with their columns.
struct Evidence {
  bool has_recurring_cell = false;
  bool has_usual_cell = false;  // One that recurs, or has the pattern of a label below.
  bool letters_only = true;
  // These are of the other cells.
  bool text_above_numbers = false;
  bool word_above_figures = false;  // Such as dates.
  std::size_t rarest = 0;           // The fewest rows that have a label of their own in one column.
  double chance = 1;                // That a row of data would have them all.

  void add(const std::string& cell, const Body& body, std::size_t k, std::size_t copies) {
    const LabelTable& column = body.columns[k];
    letters_only = letters_only && cell.size() == 1 && all_single_letters(column.labels());
    if (cell.empty()) return;
    const std::size_t uses = body.rows_with({&cell, 1}, k);
    const bool recurs = uses > copies;
    has_recurring_cell |= recurs;
    if (recurs || has_usual_pattern(cell, column)) {
      has_usual_cell = true;
      return;
    }
    const std::size_t singles = body.single_labels(k) - (uses == 1 ? 1 : 0);
    rarest = std::min(rarest, singles);
    chance *= static_cast<double>(singles + 1) / static_cast<double>(body.row_count() - copies + 1);
    const auto all_below = [&](bool (*test)(std::string_view)) {
      return std::ranges::all_of(column.labels(),
                                 [&](const std::string& label) { return label == cell || test(label); });
    };
    const bool is_word = std::ranges::none_of(cell, is_digit) && cell.size() > 1;
    text_above_numbers |= all_below(is_word ? is_amount : is_number);
    word_above_figures |= is_word && all_below(is_figure);
  }
};

}  // namespace

std::size_t Body::rows_with(std::span<const std::string> labels, std::size_t first_column) const {
  Ids ids;
  for (const std::string& label : labels) {
    const auto id = columns[first_column + ids.size()].find(label);
    if (!id) return 0;
    ids.push_back(*id);
  }
  std::atomic<std::size_t> total = 0;
  for_each.in_blocks(row_count(), rows_per_task, [&](std::size_t first, std::size_t end) {
    std::size_t found = 0;
    for (std::size_t row = first; row < end; ++row) {
      const auto cells = rows.subspan((row * columns.size()) + first_column, ids.size());
      found += cells.front() == ids.front() && std::ranges::equal(cells, ids);
    }
    total += found;
  });
  return total;
}

std::size_t Body::single_labels(std::size_t column) const {
  // A label's flags soon stay as they are, and then the threads only read them.
  constexpr std::uint8_t once = 1;
  constexpr std::uint8_t again = 3;
  std::vector<std::atomic<std::uint8_t>> seen(columns[column].labels().size());
  for_each.in_blocks(row_count(), rows_per_task, [&](std::size_t first, std::size_t end) {
    for (std::size_t row = first; row < end; ++row) {
      auto& flags = seen[rows[(row * columns.size()) + column]];
      if (flags.load(std::memory_order_relaxed) != again && flags.fetch_or(once) != 0) flags = again;
    }
  });
  return static_cast<std::size_t>(std::count(seen.begin(), seen.end(), once));
}

HeaderGuess guess_header(std::span<const std::string> first_row, const Body& body) {
  // Files that were joined repeat their header, so whole copies of the row are left out of the evidence.
  const std::size_t copies = body.rows_with(first_row);
  const std::size_t rows = body.row_count() - copies;
  const bool has_number = std::ranges::any_of(first_row, is_number);
  if (rows == 0) return {.doubtful = copies == 0 && !has_number && !all_single_letters(first_row)};

  Evidence evidence{.rarest = rows};
  for (std::size_t k = 0; k < first_row.size(); ++k) evidence.add(first_row[k], body, k, copies);
  if (evidence.letters_only && !evidence.text_above_numbers) return {.recurs = evidence.has_recurring_cell};

  // The chance that one more row of data would bring a new label to a column is about the share of the rows
  // that have a label of their own there (Good and Turing).
  const std::size_t rarest = evidence.rarest;
  if (evidence.has_usual_cell) {
    const bool numbers_columns = !evidence.has_recurring_cell && rows > 2 && numbers_its_columns(first_row);
    return {.doubtful = evidence.text_above_numbers || numbers_columns || evidence.chance < 0.07,
            .recurs = evidence.has_recurring_cell};
  }
  const bool unlike_the_rest = evidence.text_above_numbers || 10 * rarest <= rows;
  if (copies > 0 || has_number) return {.doubtful = unlike_the_rest || (has_number && rows > 1)};
  const bool is_clear = evidence.text_above_numbers || (unlike_the_rest && evidence.word_above_figures) ||
                        (10 * (rarest + 1) <= rows && 50 * rarest <= rows);
  // A title is padded with empty cells.
  const bool has_gap = std::ranges::any_of(first_row.subspan(1), &std::string::empty);
  return {.header = unlike_the_rest, .doubtful = !is_clear || has_gap};
}

HeaderGuess guess_header(const LineReader& start, const CellSyntax& syntax) {
  Rows rows(start, syntax);
  if (!rows.next()) return {};
  // A few columns tell as much as all.
  const auto cells = rows.cells().first(std::min(rows.cells().size(), 4 * max_arity));
  std::vector<std::string> first_row;
  std::vector<std::size_t> places;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (cells[k].empty()) continue;
    first_row.emplace_back(cells[k]);
    places.push_back(k);
  }
  if (places.empty()) return {};
  std::vector<LabelTable> columns(places.size());
  Ids ids;
  while (rows.next_of_sample()) {
    for (std::size_t j = 0; j < places.size(); ++j) ids.push_back(columns[j].intern(rows.cell(places[j])));
  }
  return guess_header(first_row, {columns, ids, start.source().for_each()});
}

HeaderGuess guess_header_of_values(const CsvDialect& dialect) {
  const CellSyntax& syntax = dialect.layout.syntax;
  if (dialect.header) return {.header = *dialect.header};
  if (has_header_in_quotes(dialect.start, syntax) || has_ruled_header(dialect.start, syntax))
    return {.header = true};
  HeaderGuess guess = guess_header(dialect.start, syntax);
  Rows first = dialect.rows();
  if (guess.header || guess.recurs || !first.next()) return guess;
  return {.header = std::ranges::none_of(first.cells(), is_figure), .doubtful = true};
}

void tell_header(HeaderGuess guess, const Source& source, std::size_t line, std::string_view row,
                 ContextBuilder& builder) {
  builder.guesses.emplace_back(guess.header ? "with a header (override with `header=false`)"
                                            : "with no header (override with `header=true`)");
  if (!guess.doubtful) return;
  builder.warn(source, line,
               "this row is read as {}, but could be {}; pass `header=true` or `header=false` to settle it{}",
               guess.header ? "a header" : row, guess.header ? row : "a header",
               guess.header ? fmt::format(", or `skip_lines={}` if it is a title", line) : "");
}

bool has_header_in_quotes(const LineReader& start, const CellSyntax& syntax) {
  Rows rows(start, syntax);
  const auto has_needless_quotes = [&] {
    const auto needs_them = [](std::string_view cell) { return !cell.empty() && needs_quotes(cell); };
    return std::cmp_greater(rows.quoted_cells(), std::ranges::count_if(rows.cells(), needs_them));
  };
  if (syntax.delimiter == " " || !rows.next() || rows.quoted_cells() < rows.cells().size() ||
      !has_needless_quotes())
    return false;
  bool has_body = false;
  for (; rows.next_of_sample(); has_body = true) {
    if (has_needless_quotes()) return false;
  }
  return has_body;
}

bool has_ruled_header(const LineReader& start, const CellSyntax& syntax) {
  Rows rows(start, syntax);
  const auto next_follows_rule = [&] { return rows.next() && rows.follows_rule(); };
  return rows.next() && next_follows_rule() && !next_follows_rule();
}

}  // namespace polyad::inline formats::inline delimited

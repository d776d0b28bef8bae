#include "formats/delimited/crosses.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "formats/delimited/header.hpp"
#include "formats/source/cells.hpp"
#include "support/unicode.hpp"

namespace polyad::inline formats::inline delimited {
namespace {

// With the words that spreadsheets use in the larger European languages.
// A circle is left out, since it says yes in some countries and no in others.
constexpr auto yes_marks = std::to_array<std::string_view>(
    {"x", "true", "t",    "yes", "y",    "*",    "+",   "×",    "✓",         "✔",  "✅", "☑",
     "●", "•",    "wahr", "ja",  "waar", "vrai", "oui", "vero", "verdadero", "sí", "sì"});
constexpr auto no_marks =
    std::to_array<std::string_view>({"false", "f", "no", "n", ".", "-", "–", "—", "✗", "✘", "❌", "☐",
                                     "falsch", "nein", "onwaar", "faux", "non", "falso"});

bool is_mark(std::string_view cell) { return read_mark(cell).has_value(); }

bool is_tick(std::string_view cell) {
  constexpr auto ticks = std::to_array<std::string_view>({"✓", "✔", "✅", "☑"});
  return std::ranges::any_of(ticks, [&](std::string_view tick) { return cell.starts_with(tick); });
}

std::vector<std::size_t> filled_columns(const Layout& layout) {
  std::vector<std::size_t> columns;
  for (std::size_t k = 0; k < layout.filled.size(); ++k) {
    if (layout.filled[k]) columns.push_back(k);
  }
  return columns;
}

/// What a sample of the rows under the header has to the right of the first column, and in it.
struct BodySample {
  bool has_numbers;
  std::size_t rows = 0;
  std::size_t clean_rows = 0;  // With nothing but marks.
  bool has_blank = false;
  bool has_tick = false;
  std::array<std::set<std::string, std::less<>>, 2> spellings{};  // Of no and of yes.
  bool names_are_marks = true;
  LabelTable names{};
  LabelTable values{};  // Up to three, for a table of marks that are not known here.

  void add(const Rows& row, std::size_t first_column, std::size_t columns) {
    ++rows;
    names.intern(row.cell(first_column));
    names_are_marks = names_are_marks && is_entry(row.cell(first_column), has_numbers);
    const auto cells = row.cells().subspan(std::min(first_column + 1, row.cells().size()));
    for (const std::string_view cell : cells) {
      if (!cell.empty() && values.labels().size() < 3) values.intern(cell);
      has_tick = has_tick || is_tick(cell);
    }
    if (!std::ranges::all_of(cells, is_mark)) return;
    ++clean_rows;
    std::size_t filled = 0;
    for (const std::string_view cell : cells) {
      if (cell.empty()) continue;
      ++filled;
      auto& known = spellings[read_mark(cell) == true];
      if (known.size() < 2 && !known.contains(cell))
        known.insert(is_digit(cell.front()) ? std::string(1, cell.front()) : folded(cell));
    }
    has_blank |= filled < columns;
  }

  [[nodiscard]] bool wants_more_rows() const {
    constexpr std::size_t enough_to_refute = 12;
    return rows < enough_to_refute || is_mostly_marks() || has_two_values();
  }
  [[nodiscard]] bool is_mostly_marks() const { return rows > 0 && 3 * clean_rows >= 2 * rows; }
  [[nodiscard]] bool has_two_values() const { return rows > 0 && values.labels().size() <= 2; }
  [[nodiscard]] bool has_one_spelling_each() const {
    return spellings[0].size() < 2 && spellings[1].size() < 2;
  }
  [[nodiscard]] bool blank_says_no() const { return has_blank && spellings[0].empty(); }
  [[nodiscard]] bool says_yes_and_no() const { return !spellings[0].empty() && !spellings[1].empty(); }
  [[nodiscard]] bool names_are_distinct() const { return rows - names.labels().size() <= (rows + 6) / 10; }
};

/// For a file whose corner gives no sign. The fewer ways there are to read it as tuples, the surer.
Likeness likeness_by_body(const BodySample& body, const TableShape& shape, std::size_t columns) {
  if (!shape.has_header || !body.is_mostly_marks() || !body.has_one_spelling_each()) return Likeness::none;
  if (columns > max_arity) return Likeness::certain;
  if (shape.has_row_names && !body.names_are_distinct()) return Likeness::none;
  if (body.blank_says_no()) return shape.has_row_names && columns > 2 ? Likeness::certain : Likeness::likely;
  const bool is_whole = shape.has_row_names && body.rows >= 2 && body.clean_rows == body.rows;
  return columns > 2 && is_whole && body.says_yes_and_no() ? Likeness::likely : Likeness::none;
}

}  // namespace

std::optional<bool> read_mark(std::string_view cell) {
  if (cell.empty() || cell == "0") return false;
  if (cell == "1" || cell == "x" || cell == "X") return true;
  if (is_digit(cell.front())) {
    // Such as 1.0e+00, or 0,00 from a spreadsheet with a decimal comma.
    if (cell.size() < 3 || (cell[1] != '.' && cell[1] != ',')) return std::nullopt;
    std::string number(cell);
    number[1] = '.';
    const auto value = parse_number(number);
    return value == 0 || value == 1 ? std::optional(value == 1) : std::nullopt;
  }
  constexpr std::size_t longest_mark = 12;
  if (cell.size() > longest_mark) return std::nullopt;
  const std::string word = folded(cell);
  if (std::ranges::count(yes_marks, word) > 0) return true;
  return std::ranges::count(no_marks, word) > 0 ? std::optional(false) : std::nullopt;
}

bool is_entry(std::string_view cell, bool has_numbers) {
  return is_missing(cell) || is_mark(cell) ||
         (has_numbers && (parse_number(cell) || parse_with_decimal_comma(cell)));
}

bool is_x(std::string_view cell) { return cell == "x" || cell == "X" || cell == "×"; }

TableShape shape_as_table(const CsvDialect& dialect, std::span<const std::size_t> keys, bool has_numbers) {
  const std::vector<std::size_t> columns = filled_columns(dialect.layout);
  Rows rows = dialect.rows();
  if (columns.empty() || !rows.next()) return {};
  TableShape shape{.first_column = columns.front(), .end_column = columns.back() + 1};
  std::vector<std::size_t> others(columns.begin() + 1, columns.end());
  std::erase_if(others, [&](std::size_t k) { return std::ranges::count(keys, k) > 0; });

  const auto heads = [&](const auto& test) {
    return std::ranges::all_of(others, [&](std::size_t k) { return test(rows.cell(k)); });
  };
  const bool corner_is_empty = rows.cell(shape.first_column).empty();
  const bool heads_are_marks = heads([&](std::string_view cell) { return is_entry(cell, has_numbers); });
  const bool is_one_short = rows.cells().size() == columns.back() && !corner_is_empty;
  const bool heads_are_filled = heads([](std::string_view cell) { return !cell.empty(); });
  const bool is_quoted = rows.quoted_cells() == rows.cells().size();
  shape.has_header = dialect.header.value_or(!heads_are_marks || (corner_is_empty && heads_are_filled));

  BodySample body{has_numbers};
  if (!shape.has_header) body.add(rows, shape.first_column, others.size());
  while (body.wants_more_rows() && rows.next_of_sample()) body.add(rows, shape.first_column, others.size());

  shape.has_ticks = body.has_tick;
  shape.header_lacks_corner = shape.has_header && is_one_short && !body.names_are_marks;
  const bool corner_tells = shape.has_header && (corner_is_empty || shape.header_lacks_corner);
  shape.has_row_names = corner_tells || !body.names_are_marks;
  if (others.empty()) return shape;
  // With marks that are not known, reading it as a table gives the error that names one.
  if (corner_tells &&
      (body.is_mostly_marks() || (body.has_two_values() && others.size() > 1 && !is_quoted))) {
    shape.likeness = heads_are_marks && !is_quoted ? Likeness::likely : Likeness::certain;
    return shape;
  }
  shape.likeness = likeness_by_body(body, shape, columns.size());
  // polyad's own lists of tuples have to read back as such.
  if (shape.likeness == Likeness::likely && !body.has_blank &&
      has_header_in_quotes(dialect.start, dialect.layout.syntax))
    shape.likeness = Likeness::none;
  return shape;
}

bool says_total(std::string_view label) {
  constexpr auto words =
      std::to_array<std::string_view>({"total", "totals", "grand total", "sum", "summe", "gesamt"});
  // pandas calls its margins `All`.
  return label == "All" || std::ranges::count(words, to_lower(label)) > 0;
}

}  // namespace polyad::inline formats::inline delimited

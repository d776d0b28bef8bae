#include "read/delimited/layout.hpp"

#include <algorithm>
#include <set>

#include "read/shaping/columns.hpp"
#include "read/source/cells.hpp"
#include "support/escape.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

bool can_delimit(char c) { return is_ascii(c) && c != '"' && c != '\n' && c != '\r' && c != '\0'; }

/// Excel takes its delimiter from a first line such as `sep=;`, and pads that line when it saves again.
std::string take_sep_line(LineReader& start) {
  LineReader ahead = start;
  std::string_view line = ahead.next().value_or("");
  if (line.starts_with('"') && line.ends_with('"')) line = line.substr(1, line.size() - 2);
  if (to_lower(line.substr(0, 4)) != "sep=" || line.size() < 5 || !can_delimit(line[4]) ||
      line.find_first_not_of(std::string{line[4], ' '}, 4) != std::string_view::npos)
    return "";
  start = ahead;
  return {line[4]};
}

std::string given_delimiter(const Source& source, const ReadOptions& options) {
  using namespace std::string_view_literals;
  const std::string& text = options.delimiter;
  if (text.size() == 1 ? !can_delimit(text.front())
                       : text.find_first_of("\"\n\r\0"sv) != std::string::npos || find_invalid_utf8(text)) {
    source.fail<Source::Kind::parameter>(
        0, "that delimiter cannot be used; give `delimiter` one with no quote or line end");
  }
  return text;
}

/// Throws Doubt if the last comment above a table with no header would pass for one of its rows.
void check_last_comment(const Layout& layout) {
  LineReader above(layout.source());
  above.skip_to(layout.start.number() - 1);
  if (layout.syntax.delimiter == " " || !is_comment(LineReader(above).next().value_or(""))) return;
  CellSyntax syntax = layout.syntax;
  syntax.comments = Comments::none;
  const Profile file(std::make_shared<Sample>(above, syntax), 0, true);
  if (!file.rows.empty() && file.rows.front().filled == file.width && judge_head(file) == Head::data)
    doubt_comment(layout.source(), layout.start.number());
}

/// R writes no cell above the names of the rows.
bool lacks_corner(const Profile& file) {
  const SampleRow& head = file.rows.front();
  if (head.cells.size() + 1 != file.width || head.filled != head.cells.size() ||
      file.columns.front().cells == 0 || file.columns[file.width - 1].cells == 0)
    return false;
  const auto is_word = [&](Id cell) { return !file.traits(cell).is_figure && !file.traits(cell).is_mark; };
  const auto others = std::span(file.columns).subspan(1);
  return head.quoted == head.cells.size() ||
         (std::ranges::all_of(head.cells, is_word) && (head.filled > 1 || file.columns[1].holds_marks()) &&
          (file.columns.front().counts_rows ||
           std::ranges::all_of(others, [](auto& column) { return column.marks == column.cells; })));
}

/// Whether the head is all in quotes, and no other row has quotes that it does not need.
bool has_head_in_quotes(const Profile& file) {
  const SampleRow& head = file.rows.front();
  return file.sample->syntax.delimiter != " " && head.quoted == head.cells.size() &&
         std::ranges::none_of(file.body, &SampleRow::has_needless_quotes);
}

/// Whether the rows are distinct, and those with one first cell stand together.
bool is_sorted(const Profile& file) {
  std::set<Ids> rows;
  std::size_t runs = 0;
  for (std::size_t k = 0; k < file.height(); ++k) {
    rows.insert(file.body[k]->cells);
    runs += !file.traits(file.body[k]->cell(0)).is_missing &&
            (k == 0 || file.body[k]->cell(0) != file.body[k - 1]->cell(0));
  }
  return rows.size() == file.height() && runs <= file.columns.front().values.size();
}

void settle_header(Layout& layout) {
  CellSyntax& syntax = layout.syntax;
  const ReadOptions& options = layout.options;
  const Profile& file = layout.profile;
  for (const ColumnProfile& column : file.columns) layout.first_row.push_back(column.name);
  // A column may be named `1+2`.
  const auto is_named_so = [&](const std::string& column) {
    return parts_of(column).size() > 1 && std::ranges::count(layout.first_row, column) > 0;
  };
  layout.header = options.header_rows ? std::optional(*options.header_rows > 0) : options.header;
  if (!layout.header &&
      (!column_names_in(options).empty() || std::ranges::any_of(options.columns, is_named_so)))
    layout.header = true;
  if (layout.header == false || syntax.is_ragged) return;

  if (options.header_rows <= 1 && lacks_corner(file)) {
    syntax.cornerless_line = file.rows.front().line;
    std::ranges::rotate(layout.first_row, layout.first_row.end() - 1);
    layout.header = true;
    return;
  }
  const auto follows_rule = [&](std::size_t k) { return k < file.rows.size() && file.rows[k].follows_rule; };
  const bool is_quoted = has_head_in_quotes(file) && file.rows.size() > 1 &&
                         (file.rows.front().has_needless_quotes || layout.header);
  layout.is_own = is_quoted && is_sorted(file);
  const bool is_of_r =
      file.rows.front().quoted == file.width && layout.first_row.front().empty() && file.width > 0;
  if (is_quoted || is_of_r || (follows_rule(1) && !follows_rule(2))) layout.header = true;
}

/// A writer that puts its texts in quotes, as R does, leaves them off NA. In a table of values, only a key
/// can have that text.
void find_missing_values(Layout& layout) {
  CellSyntax& syntax = layout.syntax;
  const Profile& file = layout.profile;
  const ReadOptions& options = layout.options;
  const auto is_bare_text = [&](Id value) {
    return file.traits(value).is_bare && !file.traits(value).is_figure && !file.traits(value).is_mark;
  };
  syntax.is_literal = layout.is_own;
  const bool quotes_texts = !layout.is_own && std::ranges::any_of(file.rows, &SampleRow::has_needless_quotes);
  for (const ColumnProfile& column : file.columns)
    syntax.na_columns.push_back(options.scale ||
                                (quotes_texts && std::ranges::none_of(column.values, is_bare_text)));
  if (!options.value.empty())
    syntax.na_columns[find_column(layout.source(), "value", options.value, layout.column_names())] = true;
  if (!options.scale) return;
  for (const std::size_t k : find_columns(layout.source(), "key", options.key, layout.column_names()))
    syntax.na_columns[k] = false;
  if (is_corner(layout.first_row.front())) syntax.na_columns.front() = false;
}

/// Settles which cells and rows read as empty, and takes the sample again if it has any of those.
void leave_out_cells(Layout& layout) {
  const ReadOptions& options = layout.options;
  CellSyntax& syntax = layout.syntax;
  syntax.ignored = find_columns(layout.source(), "ignore", options.ignore, layout.column_names());
  find_missing_values(layout);
  if (const std::size_t rows = options.skip_footer.value_or(0); rows > 0)
    syntax.end_line = find_footer(layout.start, syntax, rows);
  const auto may_change = [](const std::string& text) {
    return text == "NA" || text == "\\N" || text.starts_with(utf8_byte_order_mark);
  };
  if (syntax.ignored.empty() && !options.skip_footer && syntax.cornerless_line == 0 &&
      std::ranges::none_of(layout.profile.sample->texts.labels(), may_change))
    return;
  layout.profile = {std::make_shared<Sample>(layout.start, syntax), 0, true};
  if (layout.profile.rows.empty())
    layout.source().fail(0, "has no row with a label in the columns that are read");
  layout.first_row.resize(layout.profile.columns.size());
}

/// Spreadsheets part cells with semicolons where the comma is the decimal sign, and a point then marks
/// thousands.
void check_points(const Layout& layout) {
  const ReadOptions& options = layout.options;
  if (layout.syntax.delimiter != ";" ||
      (options.above.value_or(0) == 0 && !options.bins && options.ordinal.empty()))
    return;
  const Profile& file = layout.profile;
  const auto has_point = [&](Id cell) {
    return file.traits(cell).number && file.text(cell).find('.') != std::string::npos;
  };
  for (Id cell = 0; cell < file.sample->traits.size(); ++cell) {
    if (has_point(cell) && !could_be_thousands(file.text(cell), '.')) return;
  }
  for (const SampleRow& row : file.rows) {
    if (const auto cell = std::ranges::find_if(row.cells, has_point); cell != row.cells.end())
      layout.source().fail(
          row.line, "the point in {} could mark thousands or decimals; remove it, or write a decimal comma",
          quote(file.text(*cell)));
  }
}

}  // namespace

Layout find_layout(const Source& source, const ReadOptions& options, bool is_ragged) {
  CellSyntax syntax{.delimiter = given_delimiter(source, options),
                    .has_quotes = !options.no_quotes,
                    .is_ragged = is_ragged};
  const bool is_guessed = syntax.delimiter.empty();
  LineReader start(source);
  if (std::string stated = take_sep_line(start); is_guessed) syntax.delimiter = std::move(stated);
  const bool opens_with_comment = is_comment(LineReader(start).next_filled().value_or(""));
  if (is_ragged || (opens_with_comment && !options.skip_lines)) syntax.comments = Comments::plain;
  if (options.comments) syntax.comments = *options.comments ? Comments::all : Comments::none;
  options.skip_lines ? start.skip_to(*options.skip_lines) : skip_preamble(start, options, is_ragged);

  const Profile whole = split_rows(start, syntax, true);
  if (whole.rows.empty())
    source.fail(0, "has no row with a label; a context needs at least one tuple, such as a,b,c");
  const std::size_t titles = count_titles(source, whole, options);
  Layout layout{options, start, whole.sample->syntax, {whole.sample, 0, true}};
  if (titles > 0) {
    layout.start.skip_to(whole.rows[titles].line - 1);
    layout.profile = {std::make_shared<Sample>(layout.start, whole.sample->syntax), 0, true};
    layout.follows_wide_title = whole.rows[titles - 1].filled > 1 && !whole.rows[titles].follows_blank;
  }
  settle_header(layout);
  layout.head = layout.header == false ? Head::data : Head::header;
  leave_out_cells(layout);
  check_points(layout);
  if (!layout.header) layout.head = judge_head(layout.profile);
  if (!layout.header && is_ragged && !is_header_of_lists(layout.profile)) layout.head = Head::data;
  if (layout.head == Head::data) layout.profile = {layout.profile.sample, 0, false};
  if (opens_with_comment && layout.head == Head::data && !options.comments && !options.skip_lines &&
      !is_ragged)
    check_last_comment(layout);

  if (is_guessed && (source.sheet().names.empty() || layout.syntax.delimiter != "\t"))
    layout.guesses.push_back(
        fmt::format("split at {} (`delimiter`)", delimiter_name(layout.syntax.delimiter)));
  if (!options.skip_lines && layout.start.number() > 0)
    layout.guesses.push_back(
        fmt::format("below {} (`skip_lines`)", counted(layout.start.number(), "title line")));
  return layout;
}

std::vector<std::string> Layout::column_names() const {
  std::vector<std::string> names(first_row.size());
  if (!has_header()) return names;
  if (options.header_rows <= 1) return first_row;
  RowReader row = rows();
  row.ignore({});
  for (std::size_t r = 0;
       r <= options.header_rows && row.next() && (r < options.header_rows || names_keys(row)); ++r) {
    for (std::size_t k = 0; k < names.size(); ++k) {
      if (!row.cell(k).empty()) names[k] = row.cell(k);
    }
  }
  return names;
}

Columns Layout::columns() const {
  Columns used = profile.columns;
  std::erase_if(used, [](const ColumnProfile& column) { return column.filled == 0 && column.name.empty(); });
  return used;
}

std::size_t Layout::index_columns() const {
  const Columns all = columns();
  const auto is_index = [&](const ColumnProfile& column) {
    return has_header() && is_corner(column.name) && column.holds_ids();
  };
  const auto count = static_cast<std::size_t>(std::ranges::find_if_not(all, is_index) - all.begin());
  return all.size() - count >= min_arity ? count : 0;
}

// A name wins over a number, and the first column with a name wins over the later ones.
std::string Layout::name_of(const ColumnProfile& column) const {
  const std::vector<std::string> names = column_names();
  const bool is_unique = std::ranges::count(names, folded(names[column.place]), folded) == 1;
  std::string name = as_option(is_unique ? names[column.place] : "", column.place);
  while (is_digit(name.front()) && std::ranges::count(names, name) > 0) name = fmt::format("0{}", name);
  return name;
}

std::vector<std::string> Layout::naming(std::span<const ColumnProfile> some,
                                        std::vector<std::string> given) const {
  for (const ColumnProfile& column : some) given.push_back(name_of(column));
  return given;
}

bool names_keys(const RowReader& row) {
  RowReader below(row.lines_below(), row.syntax());
  const auto is_text = [](std::string_view cell) { return !cell.empty() && !is_figure(cell); };
  const auto names = row.cells().first(row.filled_cells());
  return std::ranges::all_of(names, is_text) && below.next() && below.filled_cells() >= row.cells().size() &&
         names.size() + 1 < row.cells().size();
}

bool has_dialect_option(const ReadOptions& options) {
  return options.header || !options.delimiter.empty() || options.skip_lines || options.skip_footer ||
         options.comments || options.quotes || options.no_quotes;
}

void remove_guard(std::string& label, const ReadOptions& options, ContextBuilder& builder) {
  constexpr std::string_view guess = "without the apostrophe before a formula (`raw_labels`)";
  if (!options.raw_labels && unguard(label) && std::ranges::count(builder.guesses, guess) == 0)
    builder.guesses.emplace_back(guess);
}

void doubt_comment(const Source& source, std::size_t line) {
  throw Doubt(source, line, "this line could be a comment or a row",
              {{"skip the lines that begin with #", {.comments = true}},
               {"read lines with # as rows", {.comments = false}}});
}

}  // namespace polyad

#include "read/delimited/plans.hpp"

#include <algorithm>
#include <set>

#include "read/shaping/columns.hpp"

namespace polyad {
namespace {

using enum ContextFormat;

/// The cells of a column that are entries of a cross table: its marks, or its numbers.
using EntryCount = std::size_t ColumnProfile::*;

bool is_mostly(const ColumnProfile& column, EntryCount entries) {
  return 3 * (column.*entries) >= 2 * column.cells;
}
bool is_mostly_marks(const ColumnProfile& column) { return is_mostly(column, &ColumnProfile::marks); }

/// The first few different values of each column. All spellings of a number, or of a word, are one.
std::set<std::string> spellings_in(const Profile& file, std::span<const ColumnProfile> columns) {
  std::set<std::string> spellings;
  for (const ColumnProfile& column : columns) {
    for (const Id value : std::span(column.values).first(std::min<std::size_t>(column.values.size(), 8))) {
      const auto number = file.traits(value).number;
      spellings.insert(number ? fmt::format("{}", *number) : to_lower(file.text(value)));
    }
  }
  return spellings;
}

/// Whether the file can only be a plain cross table. Marks that are not known, or have a slip among them,
/// then get the error that names the cell.
bool is_cross_table(const Layout& layout) {
  const Profile& file = layout.profile;
  const Columns all = layout.columns();
  if (all.size() < 2 || file.height() == 0) return false;
  const ColumnProfile& first = all.front();
  const auto others = std::span(all).subspan(1);
  const bool has_corner = file.has_head && first.name.empty();
  const bool has_marks = std::ranges::all_of(others, is_mostly_marks);
  if (has_corner && has_marks) return true;
  if (layout.is_own) return false;

  const bool has_names = layout.has_header() && file.names_rows(first);
  const bool has_two_values = others.size() > 1 && spellings_in(file, others).size() <= 2;
  if (std::ranges::any_of(others, [](auto& column) { return column.marks < column.cells; })) {
    const bool has_other_marks =
        has_two_values && others[0].numbers == 0 && others[0].shares_a_value_with(others.back());
    return others.size() > 1 && (has_corner || (has_names && file.height() > 2)) &&
           (has_marks || has_other_marks);
  }
  const bool has_gaps =
      std::ranges::any_of(others, [&](auto& column) { return column.filled < file.height(); });
  const bool has_few_repeats =
      first.marks == first.cells || 10 * (first.cells - first.values.size()) <= file.height() + 6;
  return std::ranges::any_of(others, &ColumnProfile::holds_marks) &&
         (all.size() > max_arity || (has_names && others.size() > 2) ||
          (file.has_head && has_gaps && has_two_values && has_few_repeats));
}

/// Offers the kinds of file that have a row for each object, and a column for each attribute.
struct TablePlans {
  const Layout& layout;
  bool has_failed;
  const Profile& file = layout.profile;
  const ReadOptions& options = layout.options;
  /// The index of a data frame, and the other columns but for the keys that the options name.
  Columns index = layout.columns();
  Columns columns{};
  /// Whether the first of `columns` names the rows.
  bool has_names = false;
  /// An option that implies a table has to replace another format that was given.
  std::optional<ContextFormat> format{};
  Ways ways{};

  TablePlans(const Layout& of_layout, bool with_failure) : layout(of_layout), has_failed(with_failure) {
    const auto keys = find_columns(layout.source(), "key", options.key, layout.column_names());
    for (const ColumnProfile& column : std::span(index).subspan(layout.index_columns())) {
      if (std::ranges::count(keys, column.place) == 0) columns.push_back(column);
    }
    index.resize(layout.index_columns());
    has_names = keys.empty() && !columns.empty() && file.names_rows(columns.front());
    if (options.format == tuples) format = table;
  }

  [[nodiscard]] std::size_t count(const auto& test) const {
    return static_cast<std::size_t>(std::ranges::count_if(columns, test));
  }

  /// The columns of text to the left of the entries name the rows, unless the first does so alone. So does a
  /// later one, where there is none. The others are notes.
  void offer_with_keys(Way way, EntryCount entries) {
    Columns keys;
    Columns notes;
    bool is_left = options.key.empty();
    for (const ColumnProfile& column : columns) {
      is_left = is_left && (!is_mostly(column, entries) || (keys.empty() && has_names && column.zeros < 2));
      const bool is_key =
          keys.empty() ? options.key.empty() && (is_left || file.names_rows(column)) : is_left && !has_names;
      if (is_left || 5 * (column.*entries) < column.cells) (is_key ? keys : notes).push_back(column);
    }
    if (keys.size() + notes.size() > max_arity) return;
    if (!keys.empty() || !options.key.empty()) notes.insert(notes.begin(), index.begin(), index.end());
    // A first column of text is the key anyway.
    if (keys.size() != 1 || keys[0].place != columns[0].place || is_mostly(keys[0], entries))
      way.options.key = layout.naming(keys);
    if (!notes.empty()) way.options.ignore = layout.naming(notes, options.ignore);
    ways.push_back(std::move(way));
  }

  // A list of tuples may have a flag, or a few ids that are all 0 or 1.
  void offer_marks() {
    const std::size_t marked = count(&ColumnProfile::holds_marks);
    const std::size_t others = columns.size() - marked;
    const bool is_framed = others == 0 ? marked > 2 : layout.has_header() || (others == 1 && has_names);
    if (has_failed ? marked > 0 && 2 * marked >= others
                   : marked > 1 && marked >= others && file.height() > 1 && is_framed)
      offer_with_keys({"read a cross table", {.format = table}}, &ColumnProfile::marks);
  }

  // A list of a few small ids has zeros too, but no names for its rows.
  void offer_numbers() {
    Columns numeric(columns.begin() + (has_names ? 1 : 0), columns.end());
    std::erase_if(numeric, [](const ColumnProfile& column) { return !column.holds_numbers(); });
    if (numeric.size() < 2 || 2 * numeric.size() < columns.size() ||
        std::ranges::all_of(numeric, &ColumnProfile::holds_marks))
      return;
    double zeros = 0;
    for (const ColumnProfile& column : numeric)
      zeros += static_cast<double>(column.zeros + file.height() - column.cells);
    zeros /= static_cast<double>(numeric.size() * file.height());
    const bool is_labelled =
        has_names && file.height() > 2 && (layout.has_header() || columns[0].numbers == 0);
    const bool is_sparse = (numeric.size() > 2 || has_failed) &&
                           zeros >= (is_labelled || has_failed ? 0.2 : 0.5) &&
                           (is_labelled || layout.has_header() || columns.size() > max_arity);
    const bool has_corner = layout.has_header() && is_corner(columns[0].name) && columns[0].numbers == 0;
    // Of two values, such as -1 and 1, the lower says no.
    const std::set<std::string> values = spellings_in(file, numeric);
    const bool has_two_values = is_labelled && values.size() == 2;
    if (!is_sparse && !has_corner && !has_two_values && !(has_failed && options.above)) return;
    const double lower =
        std::min(parse_number(*values.begin()).value_or(0), parse_number(*values.rbegin()).value_or(0));
    const double above = options.above.value_or(has_two_values ? lower : 0);
    Way way{fmt::format("read a cross table whose crosses are above {}", above), {.format = format}};
    if (!options.above) way.options.above = above;
    offer_with_keys(std::move(way), &ColumnProfile::numbers);
  }

  // A table of values has names for its rows and other values that come again, or many columns, or several
  // columns of measurements.
  void offer_values() {
    const ColumnProfile& first = columns.front();
    const bool has_key = has_names && file.height() > 3 &&
                         (first.figures == 0 || first.counts_rows || is_column_name(first.name));
    const std::size_t repeating =
        count([&](auto& column) { return 5 * column.values.size() <= 4 * file.height(); });
    const std::size_t measured = count(&ColumnProfile::holds_fractions);
    const bool is_likely =
        (has_key && layout.has_header() && repeating > 2) || (measured > 2 && file.height() > 3) ||
        (columns.size() >= 8U + has_key && count(&ColumnProfile::holds_ids) < columns.size());
    const bool is_no_list = columns.size() > max_arity || !options.key.empty() ||
                            (options.format == table && !fits_tuples(layout));
    if (file.agreement < 0.8 || (!is_likely && !is_no_list) ||
        count(is_mostly_marks) + has_names >= columns.size())
      return;
    Way& way = ways.emplace_back(Way{"read a table of values", {.scale = true}});
    if (has_key) way.options.key = {layout.name_of(first)};
    if (measured > 0 && file.height() > 20 && !options.above) way.options.bins = 4;
  }

  // The upper rows have a name for each group of columns, and the lowest has the same names in each group.
  // With its gaps, the top row may have passed for a title.
  void offer_header_rows() {
    const auto is_text = [&](Id cell) {
      return !file.traits(cell).is_missing && !file.traits(cell).is_mark && !file.traits(cell).number;
    };
    const auto has_texts = [&](const SampleRow& row) {
      return std::ranges::count_if(row.cells, is_text) > 1 && is_text(row.cells.back());
    };
    const auto has_repeat = [](const SampleRow& row) {
      std::set<Id> names(row.cells.begin(), row.cells.end());
      names.erase(0);
      return names.size() < row.filled;
    };
    const auto body = std::find_if_not(file.rows.begin() + 1, file.rows.end(), has_texts);
    const auto count = static_cast<std::size_t>(body - file.rows.begin()) + layout.follows_wide_title;
    // Two marks that are not known would pass for names that come again.
    const bool has_other_marks = !layout.follows_wide_title && !columns.empty() &&
                                 spellings_in(file, std::span(columns).subspan(1)).size() <= 2;
    if (options.header_rows || options.header == false || has_other_marks || count < 2 || count > 4) return;
    if (body != file.rows.end() && std::none_of(body + 1, file.rows.end(), has_texts) &&
        std::any_of(file.rows.begin(), body, has_repeat))
      ways.push_back({fmt::format("read a cross table with {} header rows", count),
                      {.format = format, .header_rows = count}});
  }

  // With `above`, a first column of ids passes for numbers, and so do the ids of a list of tuples.
  void offer_ids() {
    if (!options.above || !options.key.empty() || options.header_rows > 1 || columns.size() < 2 ||
        file.height() < 2)
      return;
    const ColumnProfile& first = columns.front();
    const auto holds_labels = [](const ColumnProfile& column) {
      return column.zeros < 2 && column.fractions == 0;
    };
    if (has_names && first.holds_ids() && !first.name.empty())
      ways.push_back({"name the rows by its first column", {.key = {layout.name_of(first)}}});
    if ((!has_names || has_failed) && !(layout.has_header() && is_corner(first.name)) && columns.size() > 2 &&
        columns.back().holds_numbers() && std::all_of(columns.begin(), columns.end() - 1, holds_labels))
      ways.push_back({"read tuples that end in their number", {.value = layout.name_of(columns.back())}});
  }
};

ContextFormat choose_kind(const Layout& layout) {
  const ReadOptions& options = layout.options;
  if (options.format || options.scale || !options.value.empty())
    return options.format.value_or(options.scale ? table : tuples);
  const bool is_asked_for = options.above || options.header_rows || !options.key.empty();
  const bool is_table = is_asked_for || is_cross_table(layout);
  const auto is_side = [](const std::string& column) { return column == "1" || column == "2"; };
  ContextFormat format = tuples;
  Ways ways;
  if (!is_asked_for && (!options.columns.empty() || !options.split.empty())) {
    if (is_table && column_names_in(options).empty() && std::ranges::all_of(options.columns, is_side))
      ways.push_back({"shape the two dimensions of a cross table", {.format = table}});
  } else if (is_table) {
    TablePlans tables(layout, false);
    tables.offer_header_rows();
    tables.offer_ids();
    std::tie(format, ways) = std::pair(table, tables.ways);
  } else if (!layout.is_own && fits_tuples(layout)) {
    ways = other_plans(layout, false);
  }
  if (ways.empty()) return format;
  ways.push_back(
      {format == table ? "read a plain cross table" : "read a tuple from each row", {.format = format}});
  throw Doubt(layout.source(), 0, "could be read in more than one way", std::move(ways));
}

/// Throws Doubt if the second row is as much a header as the first can be.
void check_second_row(const Layout& layout) {
  const Profile& file = layout.profile;
  if (layout.header || layout.options.skip_lines || file.rows.size() < 4 || file.rows[1].filled < 2 ||
      file.rows[1].cells == file.rows[0].cells || judge_head({file.sample, 1, true}) != Head::header)
    return;
  TablePlans tables(layout, false);
  tables.offer_header_rows();
  tables.ways.push_back({fmt::format("begin the table on line {}", file.rows[1].line),
                         {.skip_lines = file.rows[1].line - 1, .header = true}});
  tables.ways.push_back({fmt::format("take line {} as data", file.rows[1].line), {.header = true}});
  throw Doubt(layout.source(), file.rows[1].line, "this row could be a second header", tables.ways);
}

}  // namespace

bool fits_tuples(const Layout& layout) {
  const auto is_full = [&](const ColumnProfile& column) {
    return column.filled == 0 || column.filled == layout.profile.height();
  };
  const Columns columns = layout.columns();
  return columns.size() >= min_arity && columns.size() <= max_arity + layout.index_columns() &&
         (layout.options.skip_incomplete || std::ranges::all_of(columns, is_full));
}

Ways other_plans(const Layout& layout, bool has_failed) {
  TablePlans tables(layout, has_failed);
  if (tables.columns.empty() || layout.profile.height() == 0) return {};
  tables.offer_header_rows();
  if (!tables.ways.empty()) return tables.ways;
  tables.offer_ids();
  tables.offer_marks();
  tables.offer_numbers();
  offer_lists(layout, has_failed, tables.ways);
  tables.offer_values();
  return tables.ways;
}

ContextFormat choose_plan(const Layout& layout) {
  const ContextFormat format = choose_kind(layout);
  check_second_row(layout);
  return format;
}

}  // namespace polyad

#include "formats/advice/symptoms.hpp"

#include <algorithm>
#include <array>

#include "formats/advice/profile.hpp"
#include "formats/delimited/crosses.hpp"
#include "formats/delimited/header.hpp"
#include "formats/shaping/columns.hpp"
#include "formats/shaping/recode.hpp"
#include "formats/source/cells.hpp"

namespace polyad::inline formats::inline advice {
namespace {

using enum Outcome;
using Columns = std::span<const ColumnProfile>;

bool is_fault(Outcome outcome) { return outcome == refused_list || outcome == refused_table; }

/// As in " `key=user,day`", or empty if there are no columns.
std::string option_with(std::string_view option, Columns columns, std::vector<std::string> values = {}) {
  for (const ColumnProfile& column : columns) values.push_back(as_option(column.name, column.place));
  return columns.empty() ? "" : fmt::format(" `{}={}`", option, fmt::join(values, ","));
}

/// Options that imply a table have to override a format that was given.
std::string_view as_table(const Profile& file) {
  return file.options.format && file.options.format != ContextFormat::table ? " `format=table`" : "";
}

bool all_lines(const Profile& file, const auto& test) {
  LineReader lines = file.dialect.start;
  for (std::size_t k = 0; k < file.rows.size(); ++k) {
    if (const auto line = lines.next_filled(); line && !test(*line)) return false;
  }
  return true;
}

// Each of these gives its advice, or nothing.

/// NetworkX ends each edge with a dictionary.
std::string edge_data(const Profile& file, Outcome /*outcome*/) {
  const auto is_edge = [](std::string_view line) {
    return !take_word(line).empty() && !take_word(line).empty() && trim(line).starts_with('{') &&
           line.ends_with('}');
  };
  if (!all_lines(file, is_edge)) return "";
  return fmt::format("if each line is an edge with its data, pass `columns=1,2`{}",
                     file.dialect.layout.syntax.delimiter == " " ? "" : " `delimiter=space`");
}

std::string long_delimiter(const Profile& file, Outcome outcome) {
  const Layout& layout = file.dialect.layout;
  if (layout.syntax.delimiter != " " && (layout.agreement == 1 || !is_fault(outcome))) return "";
  const auto has_them = [&](std::string_view line) {
    return line.find("::") != std::string_view::npos &&
           (is_fault(outcome) || line.find("::") != line.rfind("::"));
  };
  return layout.syntax.delimiter != "::" && all_lines(file, has_them)
             ? "if '::' parts its cells, pass `long_delimiter=::`"
             : "";
}

/// The upper row of a header has a name for each group of columns, and the lower repeats its names.
std::string header_rows(const Profile& file, Outcome /*outcome*/) {
  if (file.options.header_rows || file.options.header == false || file.rows.size() < 3) return "";
  const auto is_above = [&](const SampleRow& row) {
    return row.size() > 2 && !std::all_of(row.end() - 2, row.end(),
                                          [](const std::string& cell) { return is_entry(cell, true); });
  };
  const auto body = std::find_if(file.rows.begin() + 1, file.rows.end(),
                                 [&](const SampleRow& row) { return !row[0].empty() && !is_above(row); });
  if (body == file.rows.end() || std::any_of(body, file.rows.end(), is_above) ||
      !ItemProfile({body[-1]}).has_repeat_in_row)
    return "";
  // With its gaps, the first of them may have passed for a title.
  LineReader top(file.dialect.source());
  top.skip_to(std::max<std::size_t>(file.dialect.start.number(), 1) - 1);
  Rows title(top, file.dialect.layout.syntax);
  const bool is_skipped = !file.options.skip_lines && title.next() &&
                          title.line() == file.dialect.start.number() && title.cell(0).empty();
  const auto count = body - file.rows.begin() + (is_skipped ? 1 : 0);
  return count < 2 || count >= std::ssize(file.rows)
             ? ""
             : fmt::format("if it is a cross table with {0} header rows, pass `header_rows={0}`{1}", count,
                           as_table(file));
}

/// The columns to the left of a table's entries name its rows. If the first does that alone, the others are
/// notes, like the text further right. Nothing if a column is neither text nor all entries.
std::optional<std::string> text_options(const Profile& file, std::size_t ColumnProfile::* entries) {
  const auto is_text = [&](const ColumnProfile& column) { return 5 * (column.*entries) < column.cells; };
  const auto is_key = [&](const ColumnProfile& column) {
    const bool is_first = &column == file.columns.data();
    return file.options.key.empty() &&
           (3 * (column.*entries) < 2 * column.cells ||
            (is_first && file.names_rows(column) && file.height > 4 && column.zeros < 2));
  };
  const auto first_entry = std::ranges::find_if_not(file.columns, is_key);
  std::vector<ColumnProfile> keys(file.columns.begin(), first_entry);
  std::vector<ColumnProfile> notes;
  if (keys.size() > 1 && file.names_rows(keys.front())) notes.assign(keys.begin() + 1, keys.end());
  keys.resize(keys.size() - notes.size());
  for (const ColumnProfile& column : Columns(first_entry, file.columns.end())) {
    if (column.*entries == column.cells) continue;
    if (!is_text(column)) return std::nullopt;
    (keys.empty() && file.options.key.empty() && file.names_rows(column) ? keys : notes).push_back(column);
  }
  const bool is_usual =
      keys.size() == 1 && keys[0].place == file.columns[0].place && keys[0].*entries < keys[0].cells;
  return (is_usual ? "" : option_with("key", keys)) + option_with("ignore", notes, file.options.ignore);
}

std::string crosses(const Profile& file, Outcome outcome) {
  const std::size_t marked = std::ranges::count_if(file.columns, &ColumnProfile::holds_marks);
  const std::size_t texts = file.columns.size() - marked;
  const bool is_plain = texts == 0 ? marked > 2 : texts == 1 && file.names_rows(file.columns.front());
  const bool is_enough = is_fault(outcome)
                             ? marked >= texts
                             : is_plain || (file.has_header && marked > std::max<std::size_t>(texts, 2));
  if (marked < 2 || !is_enough || (file.height < 2 && !is_fault(outcome))) return "";
  const auto options = text_options(file, &ColumnProfile::marks);
  if (!options || (outcome == refused_table && options->empty())) return "";
  return fmt::format("if it is a cross table{}, pass{}{}",
                     options->find("`ignore") != std::string::npos ? " with notes" : "",
                     file.options.format == ContextFormat::table ? "" : " `format=table`", *options);
}

std::string numbers(const Profile& file, Outcome outcome) {
  if (file.columns.size() < 3 || file.height < (is_fault(outcome) ? 1 : 3) ||
      (!file.has_header && !is_fault(outcome)))
    return "";
  std::size_t columns = 0;
  std::size_t crosses = 0;
  LabelTable values;
  for (const ColumnProfile& column : Columns(file.columns).subspan(1)) {
    if (!column.holds_numbers()) continue;
    ++columns;
    crosses += column.cells - column.zeros;
    values.intern_all(column.values.labels());
  }
  const ColumnProfile& first = file.columns.front();
  const bool is_sparse = 5 * crosses <= 4 * columns * file.height && columns > 2;
  const bool has_corner = file.has_header && first.name.empty() && first.numbers == 0;
  const bool has_two_values = values.size() == 2 && file.names_rows(first);
  const bool are_all = columns + 1 == file.columns.size();
  const bool is_enough = are_all ? file.names_rows(first) || columns > 4 || is_fault(outcome)
                                 : columns > 2 * (file.columns.size() - columns) || outcome == refused_table;
  if (!is_enough || columns < 2 || !(is_sparse || has_corner || has_two_values || file.options.above))
    return "";
  const auto options = text_options(file, &ColumnProfile::numbers);
  if (!options || (file.options.above && options->empty())) return "";
  const auto value = [&](std::size_t k) { return parse_number(values.labels()[k]).value_or(0); };
  const double above = file.options.above.value_or(has_two_values ? std::min(value(0), value(1)) : 0);
  return fmt::format(
      "if it is a cross table in which the numbers above {0} are the crosses, pass `above={0}`{1}{2}", above,
      as_table(file), *options);
}

/// A list with some cells missing has few lengths, and each label in its column. Ids are in several by
/// chance.
bool is_ragged(const ItemProfile& rows, bool is_spaced) {
  const bool items_move = rows.has_moving_item && !(rows.has_whole_numbers && rows.has_padding);
  const bool are_many_odd = 5 * rows.odd_rows >= rows.rows && (rows.odd_rows > 1 || is_spaced);
  return rows.lengths > 3 || (are_many_odd && (rows.lengths > 2 || items_move));
}

/// For rows of much the same length: their numbers rise, or their words could be in any column.
bool are_sets(const Profile& file, const ItemProfile& rows) {
  if (rows.has_repeat_in_row || rows.longest < 3 || rows.rows < 3) return false;
  if (rows.has_whole_numbers)
    return rows.longest > max_arity ||
           (rows.rises && (rows.longest > 4 || (rows.rows >= 8 && rows.has_moving_item)));
  const auto are_unlike = [](const ColumnProfile& a, const ColumnProfile& b) {
    return a.numbers > 0 || !a.shares_a_value_with(b);
  };
  return rows.rows >= 8 && std::ranges::adjacent_find(file.columns, are_unlike) == file.columns.end();
}

std::string baskets(const Profile& file, Outcome /*outcome*/) {
  const CsvDialect& dialect = file.dialect;
  const bool is_sure =
      dialect.layout.agreement >= 0.8 || file.options.delimiter || !file.options.long_delimiter.empty();
  const CellSyntax syntax = is_sure ? dialect.layout.syntax
                                    : guess_ragged_layout(dialect.start, dialect.layout.syntax).layout.syntax;
  const ItemProfile rows(sample_rows({dialect.start, syntax}));
  const bool is_spaced = rows.has_whole_numbers && syntax.delimiter == " ";
  if (rows.has_gap || !(is_ragged(rows, is_spaced) || are_sets(file, rows))) return "";
  if (rows.has_names && rows.lengths > 1 && rows.rows > 2)
    return "if each line is an object and then its items, pass `format=lists`";
  const bool is_fimi = is_spaced && !has_dialect_option(file.options) && dialect.start.number() == 0;
  return fmt::format("if each line is a basket of items, pass `format={}`", is_fimi ? "fimi" : "baskets");
}

/// Names such as `Lee, Ann` have their parts in fixed places. The items of lists move, and come again.
bool holds_lists(const ColumnProfile& column, std::string_view separator) {
  std::vector<SampleRow> lists;
  LabelTable items;
  std::size_t uses = 0;
  std::size_t long_lists = 0;
  for (const std::string& cell : column.values.labels()) {
    if (cell.find(separator) != std::string::npos && !is_number_with_commas(cell)) ++long_lists;
  }
  if (long_lists < 2 || 4 * long_lists < column.values.size()) return false;
  for (const std::string& cell : column.values.labels()) {
    add_items(cell, separator,
              [&, &list = lists.emplace_back()](std::string_view item) { list.emplace_back(item); });
    uses += items.intern_all(lists.back()).size();
  }
  const ItemProfile profile(lists);
  return profile.lengths > 1 && profile.has_moving_item && 3 * items.size() <= 2 * uses;
}

std::string lists_in_cells(const Profile& file, Outcome /*outcome*/) {
  if (!file.options.split.empty() || file.dialect.layout.agreement < 0.6) return "";
  for (const ColumnProfile& column : file.columns) {
    for (const std::string_view separator : {"|", ";", ","}) {
      if (holds_lists(column, separator))
        return fmt::format("if the cells of column {} are lists, pass `split={}={}`", column.place + 1,
                           as_option(column.name, column.place), separator);
    }
  }
  return "";
}

std::string weights(const Profile& file, Outcome /*outcome*/) {
  if (file.columns.size() < 3 || !file.columns.back().holds_numbers()) return "";
  const Columns nodes = Columns(file.columns).first(file.columns.size() - 1);
  const bool are_numbered = std::ranges::all_of(
      nodes, [](const ColumnProfile& column) { return column.whole_numbers == column.cells; });
  const bool is_graph = nodes.size() == 2 && nodes[0].shares_a_value_with(nodes[1]);
  const bool is_weight = file.has_header
                             ? to_lower(file.columns.back().name) == "weight" && is_graph
                             : file.columns.back().holds_fractions() && (are_numbered || is_graph);
  return is_weight ? "if its last column is a weight, pass" + option_with("columns", nodes) : "";
}

std::string values(const Profile& file, Outcome outcome) {
  const std::size_t width = file.columns.size() + file.options.key.size();
  if (file.columns.size() < 2 || file.height == 0 || file.dialect.layout.agreement < 0.8) return "";
  const bool has_key = file.options.key.empty() && file.height > 3 && file.names_rows(file.columns.front());
  const Columns others = Columns(file.columns).subspan(has_key ? 1 : 0);
  const auto count = [&](const auto& test) {
    return static_cast<std::size_t>(std::ranges::count_if(others, test));
  };
  const std::size_t repeating =
      count([&](const ColumnProfile& column) { return 5 * column.values.size() <= 4 * file.height; });
  const std::size_t measured = count(&ColumnProfile::holds_fractions);
  const bool are_ids =
      count([](const ColumnProfile& column) { return column.whole_numbers < column.cells; }) == 0;
  const bool is_likely = (has_key && file.has_header && repeating >= (file.height < 20 ? 3 : 2)) ||
                         (measured > 2 && file.height > 3) || (width >= 8 && !are_ids);
  const bool is_no_list =
      width > max_arity || !file.options.key.empty() || (outcome == refused_table && !file.is_complete());
  const bool is_mostly_marks = count([](const ColumnProfile& column) {
                                 return 3 * column.marks < 2 * column.cells;
                               }) <= (has_key ? 0 : 1);
  if (!(is_likely || is_no_list) || (is_mostly_marks && outcome == refused_table) ||
      file.options.header_rows > 1)
    return "";
  // So polyad writes its own lists.
  if (outcome == list && has_header_in_quotes(file.dialect.start, file.dialect.layout.syntax)) return "";
  return fmt::format("if it is a table of values, pass `scale`{}{}",
                     option_with("key", Columns(file.columns).first(has_key ? 1 : 0)),
                     measured > 0 && file.height > 20 ? " `bins=4`" : "");
}

std::string tuples(const Profile& file, Outcome /*outcome*/) {
  const auto is_text = [](const ColumnProfile& column) { return 3 * column.marks < 2 * column.cells; };
  const bool has_table_option = file.options.above || file.options.header_rows || !file.options.key.empty();
  return !has_table_option && file.is_complete() && file.columns.size() <= max_arity &&
                 std::ranges::count_if(file.columns, is_text) > 1
             ? "if each row is a tuple, pass `format=tuples`"
             : "";
}

struct Symptom {
  std::string (*advice)(const Profile&, Outcome);
  std::array<Outcome, 4> outcomes;
};

/// The more particular ones come first.
constexpr std::array symptoms{
    Symptom{edge_data, {list, refused_list}},
    Symptom{long_delimiter, {list, refused_list}},
    Symptom{header_rows, {list, refused_list, table, refused_table}},
    Symptom{crosses, {list, refused_list, refused_table}},
    Symptom{numbers, {list, refused_list, refused_table}},
    Symptom{lists_in_cells, {list, refused_list}},
    Symptom{baskets, {list, refused_list, refused_table}},
    Symptom{values, {list, refused_list, refused_table}},
    Symptom{weights, {list}},
    Symptom{tuples, {refused_table}},
};

}  // namespace

std::string diagnose(const CsvDialect& dialect, const ReadOptions& options, Outcome outcome) {
  const Profile file(dialect, options);
  for (const Symptom& symptom : symptoms) {
    if (file.columns.empty() || std::ranges::count(symptom.outcomes, outcome) == 0) continue;
    if (std::string advice = symptom.advice(file, outcome); !advice.empty()) return advice;
  }
  return "";
}

}  // namespace polyad::inline formats::inline advice

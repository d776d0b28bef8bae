// The kinds of file that pass for a list of tuples line by line.
#include <algorithm>
#include <array>

#include "formats/advice/kinds.hpp"
#include "formats/shaping/columns.hpp"
#include "formats/shaping/recode.hpp"
#include "formats/source/cells.hpp"

namespace polyad::inline formats::inline advice {
namespace {

bool all_lines(const Profile& file, const auto& test) {
  LineReader lines = file.dialect.start;
  for (std::size_t k = 0; k < file.rows.size(); ++k) {
    if (const auto line = lines.next_filled(); line && !test(*line)) return false;
  }
  return true;
}

/// Whether each column has words in common with the next, as those of a list of tuples seldom have.
bool mixes_words(const Profile& file) {
  const auto are_unlike = [](const ColumnProfile& a, const ColumnProfile& b) {
    return a.numbers > 0 || !a.shares_a_value_with(b);
  };
  return std::ranges::adjacent_find(file.columns, are_unlike) == file.columns.end();
}

/// A list with some cells missing has few lengths, and each label in its column. Ids are in several by
/// chance.
bool is_ragged(const Profile& file, const ItemProfile& rows, bool is_spaced) {
  const bool words_move = rows.has_moving_item && !rows.has_whole_numbers;
  const bool items_move = words_move || (rows.has_moving_item && !rows.has_padding);
  const bool are_many_odd = 5 * rows.odd_rows >= rows.rows && (rows.odd_rows > 1 || is_spaced || words_move);
  return rows.lengths > 3 || (are_many_odd && (rows.lengths > 2 || items_move)) ||
         (rows.odd_rows > 2 && mixes_words(file));
}

/// For rows of much the same length: their numbers rise, or their words could be in any column.
bool are_sets(const Profile& file, const ItemProfile& rows) {
  if (rows.has_repeat_in_row || rows.longest < 3 || rows.rows < 3) return false;
  if (!rows.has_whole_numbers) return rows.rows >= 8 && mixes_words(file);
  return rows.longest > max_arity ||
         (rows.rises && (rows.longest > 4 || (rows.rows >= 8 && rows.has_moving_item)));
}

bool ends_in_digit(const std::string& cell) { return !cell.empty() && is_digit(cell.back()); }

/// Removes what a data frame adds to its baskets, and gives the options that do the same: a header such as
/// `,0,1,2` or `Items,Item 1,Item 2`, and a first column that counts the items.
std::string strip_frame(std::vector<SampleRow>& rows, const ReadOptions& options) {
  if (rows.size() < 3) return "";
  const auto count_numbered = [](const SampleRow& row) {
    return std::count_if(row.begin() + 1, row.end(), ends_in_digit);
  };
  const bool numbers_columns = rows[0].size() > 2 && count_numbered(rows[0]) + 1 == std::ssize(rows[0]);
  const bool has_header = options.header.value_or(
      numbers_columns && (rows[0][0].empty() || count_numbered(rows[1]) + count_numbered(rows[2]) == 0) &&
      !is_figure(rows[0][0]));
  if (has_header) rows.erase(rows.begin());
  const bool has_counts = std::ranges::all_of(rows, [](const SampleRow& row) {
    return parse_whole_number(row[0]) ==
           row.size() - 1 - static_cast<std::size_t>(std::ranges::count(row, ""));
  });
  for (SampleRow& row : rows) {
    if (has_counts) row[0].clear();
  }
  return fmt::format("{}{}", has_header && !options.header ? " `header=true`" : "",
                     has_counts ? " `ignore=1`" : "");
}

/// Names such as `Lee, Ann` have their parts in fixed places. The items of lists move, and come again.
bool holds_lists(const ColumnProfile& column, std::string_view separator) {
  const std::vector<std::string>& cells = column.values.labels();
  const std::size_t long_lists = std::ranges::count_if(cells, [&](const std::string& cell) {
    return cell.find(separator) != std::string::npos && !is_number_with_commas(cell);
  });
  if (long_lists < 2 || 4 * long_lists < cells.size()) return false;
  std::vector<SampleRow> lists;
  for (const std::string& cell : cells)
    add_items(cell, separator,
              [&list = lists.emplace_back()](std::string_view item) { list.emplace_back(item); });
  const ItemProfile profile(lists);
  return profile.lengths > 1 && profile.has_moving_item && 3 * profile.items <= 2 * profile.uses;
}

}  // namespace

// NetworkX ends each edge with a dictionary.
std::string edges_with_data(const Profile& file) {
  const auto is_edge = [](std::string_view line) {
    take_word(line);
    take_word(line);
    return trim(line).starts_with('{') && line.ends_with('}');
  };
  if (!all_lines(file, is_edge)) return "";
  return fmt::format("if each line is an edge with its data, pass `columns=1,2`{}",
                     file.dialect.layout.syntax.delimiter == " " ? "" : " `delimiter=space`");
}

// Below a header, the last number is more often an amount that is meant as a label.
std::string weighted_edges(const Profile& file) {
  const ColumnProfile& last = file.columns.back();
  if (file.columns.size() < 3 || !last.holds_numbers()) return "";
  const Columns nodes = Columns(file.columns).first(file.columns.size() - 1);
  const bool is_graph = nodes.size() == 2 && nodes[0].shares_a_value_with(nodes[1]);
  const bool is_weight =
      file.has_header
          ? is_graph && to_lower(last.name) == "weight"
          : !last.holds_ids() && (is_graph || std::ranges::all_of(nodes, &ColumnProfile::holds_ids));
  return is_weight ? "if its last column is a weight, pass" + option_with("columns", nodes) : "";
}

// With one `::` in each line, a list that reads well is one of names such as `std::vector`.
std::string long_delimiter(const Profile& file) {
  const Layout& layout = file.dialect.layout;
  if (layout.syntax.delimiter == "::" || (layout.syntax.delimiter != " " && layout.agreement == 1)) return "";
  const auto has_them = [&](std::string_view line) {
    return line.find("::") != (file.is_refused() ? std::string_view::npos : line.rfind("::"));
  };
  return all_lines(file, has_them) ? "if '::' parts its cells, pass `long_delimiter=::`" : "";
}

std::string names_before_lists(const Profile& file) {
  bool has_commas = false;
  const auto is_named = [&](std::string_view line) {
    has_commas |= line.find(',') != std::string_view::npos;
    return line.find_first_of(":,;|\t ") == line.rfind(':') &&
           (line.ends_with(':') || line.find(": ") != std::string_view::npos);
  };
  if (has_dialect_option(file.options) || !all_lines(file, is_named)) return "";
  return fmt::format(
      "if each line is a name and then its items, pass `delimiter=:` `split=2={}` `header=false`",
      has_commas ? "," : "space");
}

std::string lists_in_cells(const Profile& file) {
  const bool is_alone = file.columns.size() == 1;
  if (!file.options.split.empty() || (file.dialect.layout.agreement < 0.6 && !is_alone)) return "";
  std::string options;
  for (const ColumnProfile& column : file.columns) {
    constexpr std::array separators{"|", ";", ","};
    const auto* const found =
        std::ranges::find_if(separators, [&](const char* sign) { return holds_lists(column, sign); });
    if (found == separators.end()) continue;
    if (is_alone)
      return fmt::format("if each line is a basket in quotes, pass `format=baskets` `split=2={}`", *found);
    options += fmt::format(" `split={}={}`", as_option(column.name, column.place), *found);
  }
  return options.empty() ? "" : "if some of its cells are lists, pass" + options + file.ignoring();
}

std::string lines_of_items(const Profile& file) {
  const CsvDialect& dialect = file.dialect;
  const bool is_sure = (dialect.layout.agreement >= 0.8 && dialect.layout.syntax.delimiter != " ") ||
                       file.options.delimiter || !file.options.long_delimiter.empty();
  const CellSyntax syntax = is_sure ? dialect.layout.syntax
                                    : guess_ragged_layout(dialect.start, dialect.layout.syntax).layout.syntax;
  std::vector<SampleRow> sample = sample_rows({dialect.start, syntax});
  const std::string more = strip_frame(sample, file.options);
  const ItemProfile rows(sample);
  const bool is_spaced = rows.has_whole_numbers && syntax.delimiter == " ";
  if (rows.has_gap || 2 * rows.marks > rows.uses ||
      !(is_ragged(file, rows, is_spaced) || are_sets(file, rows)))
    return "";

  const bool is_fimi =
      is_spaced && !has_dialect_option(file.options) && dialect.start.number() == 0 && more.empty();
  std::string baskets = fmt::format("if each line is a basket of items, pass `format={}`{}",
                                    is_fimi ? "fimi" : "baskets", more);
  const std::string lists = "if each line is an object and then its items, pass `format=lists`" + more;
  if (!rows.has_names || rows.lengths == 1) return baskets;
  // A few baskets may each begin with an item of their own, but hardly with `u1`, `u2` and so on.
  const auto is_numbered = [](const SampleRow& row) { return ends_in_digit(row[0]); };
  return rows.rows >= 10 || (!rows.has_whole_numbers && std::ranges::all_of(sample, is_numbered))
             ? lists
             : baskets + "; " + lists;
}

}  // namespace polyad::inline formats::inline advice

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

std::string lists_in_cells(const Profile& file) {
  if (!file.options.split.empty() || file.dialect.layout.agreement < 0.6) return "";
  std::string options;
  for (const ColumnProfile& column : file.columns) {
    constexpr std::array separators{"|", ";", ","};
    const auto* const found =
        std::ranges::find_if(separators, [&](const char* sign) { return holds_lists(column, sign); });
    if (found != separators.end())
      options += fmt::format(" `split={}={}`", as_option(column.name, column.place), *found);
  }
  return options.empty() ? "" : "if some of its cells are lists, pass" + options;
}

std::string lines_of_items(const Profile& file) {
  const CsvDialect& dialect = file.dialect;
  const bool is_sure = (dialect.layout.agreement >= 0.8 && dialect.layout.syntax.delimiter != " ") ||
                       file.options.delimiter || !file.options.long_delimiter.empty();
  const CellSyntax syntax = is_sure ? dialect.layout.syntax
                                    : guess_ragged_layout(dialect.start, dialect.layout.syntax).layout.syntax;
  const std::vector<SampleRow> sample = sample_rows({dialect.start, syntax});
  const ItemProfile rows(sample);
  const bool is_spaced = rows.has_whole_numbers && syntax.delimiter == " ";
  if (rows.has_gap || !(is_ragged(rows, is_spaced) || are_sets(file, rows))) return "";

  const bool is_fimi = is_spaced && !has_dialect_option(file.options) && dialect.start.number() == 0;
  std::string baskets =
      fmt::format("if each line is a basket of items, pass `format={}`", is_fimi ? "fimi" : "baskets");
  std::string lists = "if each line is an object and then its items, pass `format=lists`";
  if (!rows.has_names || rows.lengths == 1) return baskets;
  // A few baskets may each begin with an item of their own, but hardly with `u1`, `u2` and so on.
  const auto is_numbered = [](const SampleRow& row) { return !row[0].empty() && is_digit(row[0].back()); };
  return rows.rows >= 10 || (!rows.has_whole_numbers && std::ranges::all_of(sample, is_numbered))
             ? lists
             : baskets + "; " + lists;
}

}  // namespace polyad::inline formats::inline advice

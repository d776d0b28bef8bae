#include "formats/advice/profile.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "formats/delimited/crosses.hpp"
#include "formats/delimited/header.hpp"
#include "formats/shaping/columns.hpp"
#include "formats/source/cells.hpp"

namespace polyad::inline formats::inline advice {
namespace {

bool begins_empty(const SampleRow& row) { return !row.empty() && row.front().empty(); }

void add_cell(std::string_view cell, ColumnProfile& column) {
  if (is_missing(cell)) return;
  const auto number =
      cell.find(',') == std::string_view::npos ? parse_number(cell) : parse_with_decimal_comma(cell);
  column.values.intern(cell);
  ++column.cells;
  column.marks += read_mark(cell) ? 1 : 0;
  column.numbers += number ? 1 : 0;
  column.ids += parse_whole_number(cell) ? 1 : 0;
  column.fractions += number && *number != std::floor(*number) ? 1 : 0;
  column.zeros += number == 0 ? 1 : 0;
}

}  // namespace

std::vector<SampleRow> sample_rows(Rows rows) {
  constexpr std::size_t most_rows = 400;
  constexpr std::size_t most_columns = 4096;
  constexpr std::size_t most_cells = 50'000;
  std::vector<SampleRow> sample;
  for (std::size_t cells = 0; sample.size() < most_rows && cells < most_cells && rows.next();
       cells += sample.back().size()) {
    const auto first = rows.cells().first(std::min(rows.cells().size(), most_columns));
    sample.emplace_back(first.begin(), first.end());
  }
  return sample;
}

bool ColumnProfile::shares_a_value_with(const ColumnProfile& other) const {
  return std::ranges::any_of(values.labels(),
                             [&](const std::string& value) { return other.values.find(value).has_value(); });
}

std::string option_with(std::string_view option, Columns columns, std::vector<std::string> values) {
  for (const ColumnProfile& column : columns) values.push_back(as_option(column.name, column.place));
  return values.empty() ? "" : fmt::format(" `{}={}`", option, fmt::join(values, ","));
}

Profile::Profile(const CsvDialect& of_dialect, const ReadOptions& with_options, Outcome with_outcome)
    : dialect(of_dialect),
      options(with_options),
      outcome(with_outcome),
      rows(sample_rows(dialect.rows())),
      has_header(guess_header_of_values(dialect).header) {
  const std::size_t header_rows = std::min(options.header_rows.value_or(has_header ? 1 : 0), rows.size());
  height = rows.size() - header_rows;
  for (std::size_t r = 0; r < rows.size(); ++r) {
    columns.resize(std::max(columns.size(), rows[r].size()));
    for (std::size_t k = 0; k < rows[r].size(); ++k) {
      columns[k].place = k;
      if (r >= header_rows) add_cell(rows[r][k], columns[k]);
      if (r < header_rows && !rows[r][k].empty()) columns[k].name = rows[r][k];
    }
  }
  const auto keys = find_columns(dialect.source(), "key", options.key, dialect.column_names(header_rows));
  std::erase_if(columns, [&](const ColumnProfile& column) {
    return (column.cells == 0 && column.name.empty()) || std::ranges::count(keys, column.place) > 0;
  });
  if (columns.size() < 3 || !has_header || !columns.front().name.empty()) return;
  const std::vector<std::string>& labels = columns.front().values.labels();
  const bool has_index = labels.size() == height &&
                         counts_up(std::vector<std::string_view>(labels.begin(), labels.end())) &&
                         parse_whole_number(labels.front()) < 2;
  if (has_index) {
    index = columns.front().place;
    columns.erase(columns.begin());
  }
}

std::string Profile::ignoring(Columns notes) const {
  std::vector<std::string> ignored = options.ignore;
  if (index) ignored.push_back(std::to_string(*index + 1));
  return index || !notes.empty() ? option_with("ignore", notes, ignored) : "";
}

// A list of names may have a few twice.
bool Profile::names_rows(const ColumnProfile& column) const {
  return column.cells == height && !column.holds_marks() && !column.holds_fractions() &&
         height - column.values.size() <= height / 50;
}

bool Profile::is_complete() const {
  return std::ranges::all_of(rows, [&](const SampleRow& row) {
    const bool is_header = has_header && &row == rows.data();
    return std::ranges::all_of(columns, [&](const ColumnProfile& column) {
      return column.place < row.size() && (is_header || !row[column.place].empty());
    });
  });
}

ItemProfile::ItemProfile(const std::vector<SampleRow>& sample) : rows(sample.size()) {
  struct Use {
    std::size_t row;
    std::size_t place;
  };
  LabelTable labels;
  std::vector<Use> last_uses;
  std::map<std::size_t, std::size_t> rows_by_length;
  for (std::size_t r = 0; r < rows; ++r) {
    std::optional<std::uint64_t> previous;
    std::size_t length = 0;
    bool follows_empty = false;
    has_gap |= begins_empty(sample[r]) != begins_empty(sample.front());
    for (const std::string& cell : sample[r]) {
      has_gap |= follows_empty && !cell.empty();
      follows_empty = cell.empty() && length > 0;
      if (cell.empty()) continue;
      const Id item = labels.intern(cell);
      if (item == last_uses.size()) {
        last_uses.push_back({r, length});
      } else {
        const Use last = std::exchange(last_uses[item], {r, length});
        has_repeat_in_row |= last.row == r;
        has_moving_item |= last.place != length;
        has_names &= last.place > 0 && length > 0;
      }
      const auto number = parse_whole_number(cell);
      has_whole_numbers &= number.has_value();
      marks += !number && read_mark(cell) ? 1 : 0;
      rises &= std::exchange(previous, number) < number;
      ++length;
    }
    has_padding |= follows_empty;
    ++rows_by_length[length];
    uses += length;
  }
  items = labels.size();
  lengths = rows_by_length.size();
  odd_rows = rows;
  for (const auto& [length, count] : rows_by_length) {
    longest = length;
    odd_rows = std::min(odd_rows, rows - count);
  }
}

}  // namespace polyad::inline formats::inline advice

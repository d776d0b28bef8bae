#include "read/delimited/profile.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "read/source/cells.hpp"
#include "support/escape.hpp"

namespace polyad {
namespace {

/// `uses` is scratch space. It has a 0 for each text before the call and after it.
ColumnProfile profile_of(const Profile& file, std::size_t place, Ids& uses) {
  ColumnProfile column{place, file.has_head ? file.text(file.rows.front().cell(place)) : ""};
  const auto id_at = [&](std::size_t row) {
    return file.traits(file.body[row]->cell(place)).id.value_or(UINT32_MAX);
  };
  column.counts_rows = file.height() > 0 && id_at(0) < 2;
  for (std::size_t row = 0; row < file.height(); ++row) {
    const Id value = file.body[row]->cell(place);
    if (value != 0 && uses[value]++ == 0) column.values.push_back(value);
    // Files that were joined count again from the start.
    if (column.counts_rows && row > 0)
      column.counts_rows = id_at(row) == id_at(row - 1) + 1 || (row > 1 && id_at(row) == id_at(0));
  }
  for (const Id value : column.values) {
    const Traits& traits = file.traits(value);
    const std::size_t cells = std::exchange(uses[value], 0);
    column.filled += cells;
    if (traits.is_missing) continue;
    column.cells += cells;
    column.singles += cells == 1;
    column.marks += cells * traits.is_mark;
    column.figures += cells * traits.is_figure;
    column.numbers += cells * traits.number.has_value();
    column.ids += cells * traits.id.has_value();
    column.fractions += cells * (traits.number && *traits.number != std::floor(*traits.number));
    column.zeros += cells * (traits.number == 0);
  }
  std::erase_if(column.values, [&](Id value) { return file.traits(value).is_missing; });
  std::ranges::sort(column.values);
  return column;
}

}  // namespace

Sample::Sample(const LineReader& start, CellSyntax with_syntax) : syntax(std::move(with_syntax)) {
  constexpr std::size_t most_cells = 20'000;
  constexpr std::size_t fewest_rows = 8;
  const auto intern = [&](std::string_view text) {
    const Id value = texts.intern(text);
    if (value == traits.size())
      traits.push_back({is_missing(text), read_mark(text).has_value(), is_figure(text), parse_amount(text),
                        parse_whole_number(text)});
    return value;
  };
  intern("");
  RowReader row(start, syntax);
  for (std::size_t cells = 0; rows.size() < (cells < most_cells ? most_rows : fewest_rows);
       cells += row.cells().size()) {
    is_whole = !row.next();
    if (is_whole) break;
    SampleRow& taken =
        rows.emplace_back(SampleRow{row.line(), row.text(), row.blank_rows_above() > 0, row.follows_rule(),
                                    row.filled_cells(), row.quoted_cells()});
    std::size_t in_need = 0;
    for (const std::string_view cell : row.cells()) {
      Traits& of_cell = traits[taken.cells.emplace_back(intern(cell))];
      const bool is_quoted = row.is_quoted(cell);
      ++of_cell.uses;
      of_cell.is_bare |= !is_quoted;
      in_need += is_quoted && needs_quotes(cell);
    }
    taken.has_needless_quotes = taken.quoted > in_need;
  }
}

Profile::Profile(std::shared_ptr<const Sample> of_sample, std::size_t first_row, bool with_head)
    : sample(std::move(of_sample)),
      rows(std::span(sample->rows).subspan(first_row)),
      has_head(with_head && !rows.empty()) {
  std::map<std::size_t, double> shares;
  for (const SampleRow& row : rows) {
    columns.resize(std::max(columns.size(), row.cells.size()));
    if (!has_head || row.cells != rows.front().cells) body.push_back(&row);
    if (row.filled < 2) continue;
    const double share = ++shares[row.cells.size()] / static_cast<double>(rows.size());
    split += 1 / static_cast<double>(rows.size());
    if (share > agreement) std::tie(agreement, width) = std::pair(share, row.cells.size());
  }
  Ids uses(sample->traits.size());
  for (std::size_t k = 0; k < columns.size(); ++k) columns[k] = profile_of(*this, k, uses);
}

}  // namespace polyad

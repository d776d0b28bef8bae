#include "read/shaping/value_cells.hpp"

#include <algorithm>
#include <ranges>

#include "read/shaping/recode.hpp"
#include "support/unicode.hpp"

namespace polyad {

std::string joined_name(const ValueTable& table, std::span<const std::size_t> columns) {
  std::string name;
  for (const std::size_t column : columns) name += (name.empty() ? "" : "+") + table.names[column];
  return name;
}

std::vector<std::string> joined_values(const ValueTable& table, std::span<const Id> cells,
                                       std::span<const std::size_t> columns, bool are_names) {
  std::vector<std::string> texts(table.lines.size());
  Ids parts(texts.size());
  for (std::size_t k = 0; k < columns.size(); ++k) {
    std::vector<bool> is_part(table.values.size());
    for (Id value = 0; value < is_part.size(); ++value)
      is_part[value] = table.column_of(value) == columns[k] && (are_names || !table.is_missing(value));
    for (std::size_t at = 0; at < cells.size(); at += 2) {
      const Id row = cells[at];
      const Id value = cells[at + 1];
      if (!is_part[value] || parts[row] != k) continue;
      texts[row].append(k > 0 ? "+" : "").append(table.text_of(value));
      ++parts[row];
    }
    // A key before the last may be a merged cell.
    for (std::size_t row = 1; are_names && k + 1 < columns.size() && row < texts.size(); ++row) {
      if (parts[row] == k) std::tie(texts[row], parts[row]) = std::tie(texts[row - 1], parts[row - 1]);
    }
  }
  for (std::size_t row = 0; row < texts.size(); ++row) {
    if (parts[row] < columns.size()) texts[row].clear();
  }
  return texts;
}

void normalise_cells(const Source& source, const ColumnSelection& selection, ValueTable& table,
                     ContextBuilder& builder) {
  std::vector<std::string_view> separators(table.names.size());
  for (const SelectedColumn& column : selection) separators[column.place] = column.separator;
  const Id count = table.values.size();
  Recoding items;
  for (Id value = 0; value < count; ++value) {
    source.call().poll(value);
    const std::size_t first = items.targets.size();
    const Id column = table.column_of(value);
    const auto add = [&](std::string_view item) { items.targets.push_back(table.intern(column, item)); };
    if (!separators[column].empty()) {
      add_items(to_nfc(table.text_of(value)), separators[column], add);
      if (!table.declared.empty()) table.declared[column].type = ValueTable::Type::text;
    } else if (all_ascii(table.text_of(value))) {
      items.targets.push_back(value);
    } else {
      add(to_nfc(table.text_of(value)));
    }
    items.ranges.push_back({first, items.targets.size()});
  }
  if (!std::ranges::equal(items.targets, std::views::iota(Id{0}, count)))
    recode(source, builder, 2, 1, items);
}

std::vector<std::size_t> join_columns(const Source& source, const ColumnSelection& selection,
                                      ValueTable& table, ContextBuilder& builder) {
  std::vector<std::vector<std::size_t>> groups;
  for (const SelectedColumn& column : selection)
    (column.is_joined ? groups.back() : groups.emplace_back()).push_back(column.place);
  std::vector<std::size_t> columns;
  for (const auto& group : groups) {
    columns.push_back(group.size() == 1 ? group.front() : table.names.size());
    if (group.size() == 1) continue;
    for (const SelectedColumn& column : selection) {
      if (!column.separator.empty() && std::ranges::count(group, column.place) > 0)
        source.fail<Source::Kind::parameter>(0, "`scale` cannot both join and split {}",
                                             quote(table.names[column.place]));
    }
    const std::vector<std::string> texts = joined_values(table, builder.tuples, group, false);
    table.names.push_back(joined_name(table, group));
    for (std::size_t row = 0; row < texts.size(); ++row) {
      source.call().poll(row);
      if (!texts[row].empty()) builder.add_pair(row, table.intern(columns.back(), texts[row]));
    }
  }
  return columns;
}

}  // namespace polyad

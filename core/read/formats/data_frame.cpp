// A table of values in the columns of a data frame.
#include <numeric>

#include "context/columns.hpp"
#include "read/formats/readers.hpp"
#include "read/shaping/value_table.hpp"

namespace polyad {
namespace {

constexpr Id no_value = UINT32_MAX;

/// Enters the values of one column into the table, and gives that of each row.
struct ValueReader {
  ValueTable& table;
  std::size_t column;
  const Call& call;

  Ids operator()(std::span<const std::string> cells) const {
    check_labels(table.names[column], cells);
    return interned(cells, std::identity());
  }

  Ids operator()(std::span<const std::int64_t> cells) const {
    return interned(cells, [](std::int64_t cell) { return std::to_string(cell); });
  }

  Ids operator()(const Column::Categories& cells) const {
    if (cells.are_ordered) {
      table.declared[column].type = ValueTable::Type::nominal;
      table.declared[column].levels.intern_all(cells.labels);
    }
    const Ids values = (*this)(cells.labels);
    Ids rows(cells.codes.size());
    std::ranges::transform(cells.codes, rows.begin(), [&](std::int32_t code) {
      return code >= 0 && std::cmp_less(code, values.size()) ? values[code] : no_value;
    });
    return rows;
  }

  [[nodiscard]] Ids interned(const auto& cells, const auto& text_of) const {
    Ids values(cells.size());
    for (std::size_t k = 0; k < cells.size(); ++k) {
      call.poll(k);
      const std::string& text = text_of(cells[k]);
      values[k] = text.empty() ? no_value : table.intern(column, text);
    }
    return values;
  }
};

}  // namespace

ContextBuilder read_data_frame(const Source& source, std::span<const Column> columns,
                               const ReadOptions& options) {
  ValueTable table;
  table.declared.resize(columns.size());
  table.lines.resize(row_count(columns));
  std::iota(table.lines.begin(), table.lines.end(), 1);
  std::vector<Ids> values;
  for (const Column& column : columns) {
    table.names.push_back(column.name);
    values.push_back(std::visit(ValueReader{table, values.size(), source.call()}, column.cells));
  }

  ContextBuilder builder;
  for (std::size_t row = 0; row < table.lines.size(); ++row) {
    source.call().poll(row);
    for (const Ids& column : values) {
      if (column[row] != no_value) builder.add_pair(row, column[row]);
    }
  }
  scale(source, options, std::move(table), builder);
  return builder;
}

}  // namespace polyad

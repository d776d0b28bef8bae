#include <algorithm>

#include <polyad/read.hpp>

#include "context/label_table.hpp"
#include "context/tuple_store.hpp"
#include "io/threads.hpp"
#include "support/error.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

std::size_t row_count(const Column::Categories& cells) { return cells.codes.size(); }
std::size_t row_count(const auto& cells) { return cells.size(); }

/// Fills in one coordinate of every tuple, and gives that dimension.
struct ColumnReader {
  const std::string& name;
  std::span<Id> tuples;
  std::size_t column;
  std::size_t arity;
  const ForEach& for_each;

  template <class Cell>
  Dimension operator()(std::span<const Cell> cells) const {
    LabelTable labels;
    for (std::size_t row = 0; row < cells.size(); ++row) {
      for_each.terminator().poll(row);
      if constexpr (std::is_integral_v<Cell>) {
        const fmt::format_int digits(cells[row]);
        tuples[(row * arity) + column] = labels.intern({digits.data(), digits.size()});
      } else {
        tuples[(row * arity) + column] = labels.intern(cells[row]);
      }
    }
    check(labels.labels());
    Ids ranks;
    Dimension dimension = std::move(labels).into_dimension(to_nfc(name), ranks, for_each);
    for (std::size_t k = column; k < tuples.size(); k += arity) tuples[k] = ranks[tuples[k]];
    return dimension;
  }

  Dimension operator()(const Column::Categories& cells) const {
    for (std::size_t row = 0; row < cells.codes.size(); ++row) {
      for_each.terminator().poll(row);
      const std::int32_t code = cells.codes[row];
      if (code < 0 || std::cmp_greater_equal(code, cells.labels.size()))
        throw malformed("", row + 1, "column {} has {} in this row; fill it in, or leave the row out",
                        quote(name), code < 0 ? "no value" : "a code with no label");
      tuples[(row * arity) + column] = static_cast<Id>(code);
    }
    check(cells.labels);
    std::vector<std::string> labels(cells.labels.size());
    std::ranges::transform(cells.labels, labels.begin(), to_nfc);
    return {to_nfc(name), std::move(labels)};
  }

  void check(std::span<const std::string> labels) const {
    for (const std::string& label : labels) {
      if (label.size() > max_label_bytes)
        throw past_limit("column {} has a label of {} bytes; the limit is {}", quote(name), label.size(),
                         max_label_bytes);
      if (find_invalid_utf8(label))
        throw malformed("", 0, "column {} has the label {}, which is not UTF-8", quote(name), quote(label));
    }
  }
};

}  // namespace

Context Context::from_columns(const std::vector<Column>& columns, const Control& control) {
  const ThreadPool threads(control);
  const auto rows_of = [](const Column& column) {
    return std::visit([](const auto& cells) { return row_count(cells); }, column.cells);
  };
  const std::size_t rows = columns.empty() ? 0 : rows_of(columns.front());
  Ids tuples(rows * columns.size());
  std::vector<Dimension> dimensions;
  for (const Column& column : columns) {
    if (rows_of(column) != rows)
      throw wrong_parameter("`columns` differ in length: {} has {}, and the first has {}", quote(column.name),
                            counted(rows_of(column), "row"), rows);
    const std::string name = column.name.empty() ? std::to_string(dimensions.size() + 1) : column.name;
    if (std::ranges::count(dimensions, to_nfc(name), &Dimension::name) > 0)
      throw wrong_parameter("two `columns` are named {}; give each a name of its own", quote(name));
    dimensions.push_back(std::visit(
        ColumnReader{name, tuples, dimensions.size(), columns.size(), threads.for_each()}, column.cells));
  }
  return TupleStore(std::move(tuples)).into_context(std::move(dimensions), threads.for_each());
}

}  // namespace polyad

#include "context/columns.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>

#include <polyad/read.hpp>

#include "context/label_table.hpp"
#include "context/tuple_store.hpp"
#include "support/error.hpp"
#include "support/for_each.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

constexpr std::size_t rows_per_block = 8192;

std::size_t length_of(const Column::Categories& cells) { return cells.codes.size(); }
std::size_t length_of(const auto& cells) { return cells.size(); }

/// An integer is looked up by its bytes, so that only the distinct ones have to be written in decimal.
std::string_view key_of(const std::int64_t& cell) {
  return {reinterpret_cast<const char*>(&cell), sizeof cell};
}
std::string_view key_of(const std::string& cell) { return cell; }

/// Turns the key of an integer into its label.
void to_decimal(std::string& key) {
  std::int64_t number = 0;
  std::memcpy(&number, key.data(), sizeof number);
  key = fmt::format_int(number).str();
}

/// Reads one column: it fills in that coordinate of every tuple, and returns the column's dimension.
struct ColumnReader {
  const std::string& name;
  std::span<Id> tuples;
  std::size_t column;
  std::size_t arity;
  const ForEach& for_each;

  /// The rows go in waves. All threads look up the labels of a wave, and then one thread adds the new ones.
  template <class Cell>
  Dimension operator()(std::span<const Cell> cells) const {
    LabelTable labels;
    const std::size_t wave = 8 * rows_per_block * for_each.threads();
    for (std::size_t start = 0; start < cells.size(); start += wave) {
      const auto look_up = [&](std::size_t first, std::size_t end, std::vector<std::size_t>& unknown) {
        std::vector<std::string_view> keys(end - first);
        for (std::size_t k = 0; k < keys.size(); ++k) keys[k] = key_of(cells[start + first + k]);
        for (std::size_t row = start + first; const Id id : labels.find_all(keys, 1)) {
          if (id == labels.size()) unknown.push_back(row);
          id_in(row++) = id;
        }
      };
      const auto rows =
          for_each.collect<std::size_t>(std::min(wave, cells.size() - start), rows_per_block, look_up);
      std::vector<std::string> keys(rows.size());
      for (std::size_t k = 0; k < rows.size(); ++k) keys[k] = key_of(cells[rows[k]]);
      for (std::size_t k = 0; const Id id : labels.intern_all(keys)) id_in(rows[k++]) = id;
    }
    if constexpr (std::is_integral_v<Cell>) {
      labels.rewrite(to_decimal);
    } else {
      check_labels(name, labels.labels());
    }
    Ids ranks;
    Dimension dimension = std::move(labels).into_dimension(to_nfc(name), ranks, for_each);
    fill([&](std::size_t row) { return ranks[id_in(row)]; });
    return dimension;
  }

  Dimension operator()(const Column::Categories& cells) const {
    check_labels(name, cells.labels);
    Ids ids(cells.labels.size());
    Dimension dimension =
        cells.are_ordered ? in_given_order(cells.labels, ids) : in_natural_order(cells.labels, ids);
    fill([&](std::size_t row) {
      const std::int32_t code = cells.codes[row];
      if (code < 0 || std::cmp_greater_equal(code, ids.size()))
        throw malformed("", row + 1, "column {} has {} in this row; fill it in, or leave the row out",
                        quote(name), code < 0 ? "no value" : "a code with no label");
      return ids[code];
    });
    return dimension;
  }

  Dimension in_given_order(std::span<const std::string> given, Ids& ids) const {
    std::iota(ids.begin(), ids.end(), 0);
    std::vector<std::string> labels(given.size());
    for_each.in_blocks(given.size(), [&](std::size_t first, std::size_t end) {
      for (std::size_t k = first; k < end; ++k) labels[k] = all_ascii(given[k]) ? given[k] : to_nfc(given[k]);
    });
    return {to_nfc(name), std::move(labels)};
  }

  Dimension in_natural_order(std::span<const std::string> given, Ids& ids) const {
    LabelTable labels(given.size());
    ids = labels.intern_all(given);
    Ids ranks;
    Dimension dimension = std::move(labels).into_dimension(to_nfc(name), ranks, for_each);
    for (Id& id : ids) id = ranks[id];
    return dimension;
  }

  [[nodiscard]] Id& id_in(std::size_t row) const { return tuples[(row * arity) + column]; }

  void fill(const auto& id_of) const {
    for_each.in_blocks(tuples.size() / arity, rows_per_block, [&](std::size_t first, std::size_t end) {
      for (std::size_t row = first; row < end; ++row) id_in(row) = id_of(row);
    });
  }
};

}  // namespace

std::size_t row_count(std::span<const Column> columns) {
  const auto rows_of = [](const Column& column) {
    return std::visit([](const auto& cells) { return length_of(cells); }, column.cells);
  };
  const std::size_t rows = columns.empty() ? 0 : rows_of(columns.front());
  for (const Column& column : columns) {
    if (rows_of(column) != rows)
      throw wrong_parameter("`columns` differ in length: {} has {}, and the first has {}", quote(column.name),
                            counted(rows_of(column), "row"), rows);
  }
  return rows;
}

void check_labels(std::string_view column, std::span<const std::string> labels) {
  for (const std::string& label : labels) {
    if (label.size() > max_label_bytes)
      throw past_limit("column {} has a label of {} bytes; the limit is {}", quote(column), label.size(),
                       max_label_bytes);
    if (find_invalid_utf8(label))
      throw malformed("", 0, "column {} has the label {}, which is not UTF-8", quote(column), quote(label));
  }
}

Context Context::from_columns(const std::vector<Column>& columns, const Control& control) {
  const ForEach for_each{Call(control)};
  RawVector<Id> tuples(row_count(columns) * columns.size());
  std::vector<Dimension> dimensions;
  for (const Column& column : columns) {
    const std::string name = column.name.empty() ? std::to_string(dimensions.size() + 1) : column.name;
    if (std::ranges::count(dimensions, to_nfc(name), &Dimension::name) > 0)
      throw wrong_parameter("two `columns` are named {}; give each a name of its own", quote(name));
    dimensions.push_back(
        std::visit(ColumnReader{name, tuples, dimensions.size(), columns.size(), for_each}, column.cells));
  }
  return TupleStore(std::move(tuples)).into_context(std::move(dimensions), for_each);
}

}  // namespace polyad

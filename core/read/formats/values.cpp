// A table of values in CSV and the like: a row for each object, and a column for each many-valued attribute.
#include <algorithm>

#include "read/delimited/body.hpp"
#include "read/formats/readers.hpp"
#include "read/shaping/value_table.hpp"
#include "support/escape.hpp"

namespace polyad {
namespace {

void add_row(const Layout& layout, const RowReader& row, std::size_t width, ValueBlock& values) {
  const auto cells = row.cells();
  values.start_row(row.line());
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (cells[k].empty()) continue;
    if (k >= width)
      layout.source().fail(row.line(),
                           "fills cell {}, but the table has {}; name every column, and put a value that "
                           "holds the delimiter in quotes",
                           k + 1, counted(width, "column"));
    const bool is_guarded =
        cells[k].front() == '\'' && !layout.options.raw_labels && needs_guard(cells[k].substr(1));
    values.add(k, cells[k].substr(is_guarded ? 1 : 0));
  }
}

}  // namespace

ContextBuilder read_values(const Layout& layout) {
  const Source& source = layout.source();
  const Profile& file = layout.profile;
  if (layout.head == Head::mixed || layout.head == Head::open) doubt_header(source, file.rows.front().line);
  ContextBuilder builder;
  ReadOptions options = layout.options;
  ValueTable table{.names = layout.column_names()};
  for (std::string& name : table.names) remove_guard(name, options, builder);

  // pandas and R give the names of the rows no name of their own.
  if (layout.has_header() && is_corner(table.names.front()) && file.columns.front().filled > 0 &&
      options.columns.empty()) {
    const bool is_key = options.key.empty();
    (is_key ? options.key : options.ignore).emplace_back("1");
    builder.guesses.emplace_back(is_key ? "with the names of the rows in column 1 (`key`)"
                                        : "with no attribute from column 1 (`columns`)");
  }

  const std::size_t width =
      std::max(layout.has_header() ? file.rows.front().cells.size() : file.width, std::size_t{1});
  Incident too_short;
  const auto parse = [&](BodyRows& rows, TupleBlock& block) {
    ValueBlock values(block);
    Incident short_rows;
    while (rows.next()) {
      add_row(layout, rows.row(), width, values);
      if (rows.row().cells().size() < std::min(width, file.width)) short_rows.at(rows.row().line());
    }
    return [&too_short, short_rows, take_lines = std::move(values).hand_to(table)] {
      take_lines();
      too_short += short_rows;
    };
  };
  Body(layout, layout.has_header(), true).read(2, {&table.values, 1}, parse, builder);
  too_short.warn(source, builder, "a row has fewer cells than the others, and lacks their last values");
  scale(source, options, std::move(table), builder);
  return builder;
}

}  // namespace polyad

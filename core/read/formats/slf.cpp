// Galicia's format: `[Lattice]`, the numbers of objects and of attributes, their names under `[Objects]` and
// `[Attributes]`, and a row of 0 and 1 for each object under `[relation]`. As in FCA4J's reader, the headings
// may be in any case, and the names may be left out.

#include "read/formats/readers.hpp"

namespace polyad {
namespace {

bool is_heading(std::optional<std::string_view> line, std::string_view heading) {
  return line && line->size() == heading.size() && to_lower(*line) == to_lower(heading);
}

void expect_heading(CountedLineReader& lines, std::string_view heading) {
  if (!is_heading(lines.next_filled(), heading))
    lines.fail("{} belongs here; add it, or {}", heading, CountedLineReader::check_sizes);
}

void read_names(CountedLineReader& lines, std::size_t count, std::string_view kind,
                std::string_view next_heading, ContextBuilder& builder) {
  LineReader ahead = lines;
  if (is_heading(ahead.next_filled(), next_heading)) {
    builder.declare_numbered(lines.source(), count);
  } else {
    builder.declare(lines.source(), kind, lines.expect_names(count, kind));
  }
  expect_heading(lines, next_heading);
}

void read_digits(CountedLineReader& lines, Id object, std::size_t attributes, ContextBuilder& builder) {
  std::string_view row;
  while (row.empty()) row = lines.expect("its last row");
  std::size_t cells = 0;
  for (const char c : row) {
    if (c == '1') builder.add_pair(object, cells);
    cells += is_blank(c) ? 0 : 1;
  }
  if (cells != attributes || row.find_first_not_of("01 \t") != std::string_view::npos)
    lines.fail("has {} where a row of {}, each 0 or 1, belongs; mend it, or {}", quote(row),
               counted(attributes, "cell"), CountedLineReader::check_sizes);
}

}  // namespace

bool has_slf_signature(const Source& source) { return is_heading(opening_of(source), "[Lattice]"); }

ContextBuilder read_slf(const Source& source, const ReadOptions& /*options*/) {
  CountedLineReader lines(source);
  if (!is_heading(lines.next_filled(), "[Lattice]"))
    lines.fail("an slf file begins with a line [Lattice]; for another format, pass `format`");
  const std::size_t objects = lines.expect_size("the number of objects");
  const std::size_t attributes = lines.expect_size("the number of attributes");

  ContextBuilder builder;
  expect_heading(lines, "[Objects]");
  read_names(lines, objects, "object", "[Attributes]", builder);
  read_names(lines, attributes, "attribute", "[relation]", builder);
  for (Id object = 0; object < objects && attributes > 0; ++object)
    read_digits(lines, object, attributes, builder);
  lines.expect_end(objects);
  return builder;
}

}  // namespace polyad

// Burmeister's format: a line `B`, the context's name, the numbers of objects and of attributes, a blank
// line, the names one to a line, and a row of `X` and `.` for each object. Some tools omit the name or the
// blank line.
#include <array>

#include "read/formats/readers.hpp"

namespace polyad {
namespace {

bool has_name_line(LineReader ahead) {
  const auto number_follows = [&] { return parse_whole_number(trim(ahead.next().value_or(""))).has_value(); };
  const std::array numbers{number_follows(), number_follows(), number_follows()};
  return numbers != std::array{true, true, false};
}

void read_crosses(CountedLineReader& lines, Id object, std::size_t attributes, ContextBuilder& builder) {
  const std::string_view row = lines.expect("its last row");
  if (row.size() != attributes || row.find_first_not_of("Xx.") != std::string_view::npos)
    lines.fail("has {} where a row of {}, each X or a dot, belongs; mend it, or {}", quote(row),
               counted(attributes, "cell"), CountedLineReader::check_sizes);
  for (Id attribute = 0; attribute < attributes; ++attribute) {
    if (row[attribute] != '.') builder.add_pair(object, attribute);
  }
}

}  // namespace

bool has_cxt_signature(const Source& source) { return opening_of(source) == "B"; }

ContextBuilder read_cxt(const Source& source, const ReadOptions& /*options*/) {
  CountedLineReader lines(source);
  if (lines.next_filled() != "B")
    lines.fail("a cxt file begins with a line B; for another format, pass `format`");
  if (has_name_line(lines)) lines.expect("the name of the context");
  const std::size_t objects = lines.expect_size("the number of objects");
  const std::size_t attributes = lines.expect_size("the number of attributes");
  if (const auto gap = LineReader(lines).next(); gap && trim(*gap).empty()) lines.next();

  ContextBuilder builder;
  builder.declare(source, "object", lines.expect_names(objects, "object"));
  builder.declare(source, "attribute", lines.expect_names(attributes, "attribute"));
  for (Id object = 0; object < objects && attributes > 0; ++object)
    read_crosses(lines, object, attributes, builder);
  lines.expect_end(objects);
  return builder;
}

}  // namespace polyad

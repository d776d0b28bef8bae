#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "formats/source/line_reader.hpp"

namespace polyad::inline formats::inline source {

/// The lines of a cross table that begins with its numbers of objects and attributes, as cxt and slf do.
class CountedLineReader : public LineReader {
 public:
  static constexpr std::string_view check_sizes = "check the two numbers at the top of the file";

  using LineReader::LineReader;

  /// The next line, trimmed.
  std::string_view expect(std::string_view what) {
    const auto line = next();
    if (!line) fail(fmt::format("the file ends before {}; is it cut short? If not, {}", what, check_sizes));
    return trim(*line);
  }

  std::size_t expect_size(std::string_view what) {
    const std::string_view line = expect(what);
    const auto size = parse_whole_number(line);
    if (!size) fail(fmt::format("has {} where {} belongs; write it in digits", quote(line), what));
    if (*size > max_elements)
      fail(fmt::format("{} is {}; the limit is {}", what, *size, max_elements), InputError::Kind::too_large);
    return *size;
  }

  /// Takes no memory for a count that the file only claims.
  std::vector<std::string> expect_names(std::size_t count, std::string_view kind) {
    const std::string what = fmt::format("the last {}'s name", kind);
    std::vector<std::string> names;
    while (names.size() < count) names.emplace_back(checked(expect(what)));
    return names;
  }

  void expect_end(std::size_t rows) {
    if (next_filled()) fail(fmt::format("is past the last of {}; {}", counted(rows, "row"), check_sizes));
  }
};

}  // namespace polyad::inline formats::inline source

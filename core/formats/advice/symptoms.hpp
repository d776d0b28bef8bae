// A file that merely looks like another kind is never read as one. Its user is told which options would.
#pragma once

#include <string>

#include "formats/delimited/dialect.hpp"

namespace polyad::inline formats::inline advice {

/// How a file was read, and whether that worked. A fault makes do with less evidence than a warning.
enum class Outcome : std::uint8_t { list, refused_list, table, refused_table };

/// For the first symptom that the file has, as in "if each line is a basket of items, pass `format=baskets`".
/// Else empty.
std::string diagnose(const CsvDialect& dialect, const ReadOptions& options, Outcome outcome);

}  // namespace polyad::inline formats::inline advice

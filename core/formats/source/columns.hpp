#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/source/source.hpp"

namespace polyad::inline formats::inline source {

/// Whether a column is asked for by its name, which takes a header, and not by its number.
bool is_column_name(std::string_view wanted);

/// The places, from 0, of the columns that the user asked for by name or by number. A name wins over a
/// number, and an exact name over one in another case. `names` has an entry for each column, perhaps empty.
std::vector<std::size_t> find_columns(const Source& source, std::span<const std::string> wanted,
                                      std::span<const std::string> names);

}  // namespace polyad::inline formats::inline source

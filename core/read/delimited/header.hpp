#pragma once

#include "read/delimited/profile.hpp"
#include "read/source/doubt.hpp"

namespace polyad {

/// What the head of a profile is, by how unlike the body it is.
enum class Head : std::uint8_t {
  data,
  /// The head has signs of a header and signs of data.
  mixed,
  /// The head has no signs of a header or of data. More rows could show that it is data.
  open,
  /// A row of data would seldom have such new labels. More rows could raise a doubt.
  likely_header,
  header,
};

Head judge_head(const Profile& file);

/// Baskets are unlike each other anyway, so their header has to consist of names such as `Item 1`.
bool is_header_of_lists(const Profile& file);

/// Whether people often name a column so, as with `user`, `Item 2` and `movieId`.
bool is_column_name(std::string_view text);

/// Whether pandas or R would write this above the names of the rows.
inline bool is_corner(std::string_view name) { return name.empty() || name.starts_with("Unnamed: 0"); }

inline Way below_line(std::size_t line) {
  return {fmt::format("begin below line {}", line), {.skip_lines = line}};
}

/// Throws a Doubt that offers to read the line as a header or as data.
[[noreturn]] void doubt_header(const Source& source, std::size_t line);

}  // namespace polyad

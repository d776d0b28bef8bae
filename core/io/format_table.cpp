#include "io/format_table.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace polyad {

const FormatNames& names_of_format(ContextFormat format) {
  return *std::ranges::find(format_table, format, &FormatNames::format);
}

std::string_view name_of(ContextFormat format) { return names_of_format(format).name; }

ContextFormat context_format_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const FormatNames& known : format_table) {
    if (known.name == name) return known.format;
    names.push_back(known.name);
  }
  throw wrong_parameter("{} is not a format of contexts; use one of {}", quote(name), fmt::join(names, ", "));
}

}  // namespace polyad

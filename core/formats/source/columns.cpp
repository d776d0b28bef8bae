#include <algorithm>

#include <polyad/context.hpp>

#include "formats/source/context_builder.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad::inline formats::inline source {
namespace {

std::string list_columns(std::span<const std::string> names) {
  const std::string numbers = fmt::format("a number from 1 to {}", names.size());
  return std::ranges::all_of(names, &std::string::empty) ? numbers
                                                         : numbers + ", or one of " + quote_some(names);
}

std::size_t find_column(const Source& source, std::string_view wanted, std::span<const std::string> names) {
  const std::string name = to_nfc(trim(wanted));
  auto found = std::ranges::find(names, name);
  if (found == names.end()) found = std::ranges::find(names, folded(name), folded);
  if (found != names.end() && !name.empty()) return static_cast<std::size_t>(found - names.begin());
  const auto number = parse_whole_number(name);
  if (number && *number >= 1 && *number <= names.size()) return *number - 1;
  source.fail<Source::Kind::parameter>(0, "has no column {}; give `columns` {}", quote(wanted),
                                       list_columns(names));
}

}  // namespace

bool is_column_name(std::string_view wanted) { return !parse_whole_number(trim(wanted)); }

std::vector<std::size_t> find_columns(const Source& source, std::span<const std::string> wanted,
                                      std::span<const std::string> names) {
  if (wanted.size() < min_arity || wanted.size() > max_arity)
    source.fail<Source::Kind::parameter>(
        0, "`columns` picks {}, but a context has {} to {}; list them as in `columns=1,2,3`",
        counted(wanted.size(), "column"), min_arity, max_arity);
  std::vector<std::size_t> places;
  for (const std::string& column : wanted) {
    const std::size_t place = find_column(source, column, names);
    if (std::ranges::count(places, place) > 0)
      source.fail<Source::Kind::parameter>(0, "`columns` picks column {} twice; name each once", place + 1);
    places.push_back(place);
  }
  return places;
}

}  // namespace polyad::inline formats::inline source

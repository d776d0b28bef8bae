#include "read/shaping/columns.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

constexpr auto wrong_option = Source::Kind::parameter;

std::optional<std::size_t> column_named(std::string_view wanted, std::span<const std::string> names) {
  const std::string name = to_nfc(trim(wanted));
  auto found = std::ranges::find(names, name, to_nfc);
  if (found == names.end()) found = std::ranges::find(names, folded(name), folded);
  return found != names.end() && !name.empty() ? std::optional(found - names.begin()) : std::nullopt;
}

ColumnSelection wanted_columns(const Source& source, const ReadOptions& options,
                               std::span<const std::string> names) {
  ColumnSelection selection;
  for (const std::string& wanted : options.columns) {
    bool is_joined = false;
    for (const std::string& part : column_named(wanted, names) ? std::vector{wanted} : parts_of(wanted)) {
      const std::size_t place = find_column(source, "columns", part, names);
      if (std::ranges::count(selection, place, &SelectedColumn::place) > 0)
        source.fail<wrong_option>(0, "`columns` picks column {} twice; name each once", place + 1);
      selection.push_back({place, std::exchange(is_joined, true)});
    }
  }
  return selection;
}

}  // namespace

std::size_t find_column(const Source& source, std::string_view option, std::string_view wanted,
                        std::span<const std::string> names) {
  if (const auto place = column_named(wanted, names)) return *place;
  const auto number = parse_whole_number(trim(wanted));
  if (number && *number >= 1 && *number <= names.size()) return *number - 1;
  std::vector<std::string> choices(names.begin(), names.end());
  std::erase(choices, "");
  source.fail<wrong_option>(0, "has no column {}; give `{}` a number from 1 to {}{}{}", quote(wanted), option,
                            names.size(), choices.empty() ? "" : ", or one of ", quote_some(choices));
}

std::vector<std::size_t> find_columns(const Source& source, std::string_view option,
                                      std::span<const std::string> wanted,
                                      std::span<const std::string> names) {
  std::vector<std::size_t> places;
  for (const std::string& column : wanted) {
    const std::size_t place = find_column(source, option, column, names);
    if (std::ranges::count(places, place) == 0) places.push_back(place);
  }
  return places;
}

std::vector<std::string> parts_of(std::string_view joined) {
  std::vector<std::string> parts;
  for (std::string_view rest = joined; !rest.empty();) parts.emplace_back(trim(take_until(rest, '+')));
  const bool is_one =
      parts.empty() || joined.ends_with('+') || std::ranges::any_of(parts, &std::string::empty);
  return is_one ? std::vector{std::string(trim(joined))} : parts;
}

std::vector<std::string> column_names_in(const ReadOptions& options) {
  std::vector<std::string> wanted;
  for (const auto* const list : {&options.columns, &options.ignore, &options.key, &options.ordinal})
    wanted.insert(wanted.end(), list->begin(), list->end());
  for (const SplitColumn& split : options.split) wanted.push_back(split.column);
  if (!options.value.empty()) wanted.push_back(options.value);
  std::erase_if(wanted, [](const std::string& column) {
    return std::ranges::all_of(parts_of(column),
                               [](const std::string& part) { return parse_whole_number(part).has_value(); });
  });
  return wanted;
}

ColumnSelection select_columns(const Source& source, const ReadOptions& options,
                               std::span<const std::string> names, const std::vector<bool>& usable) {
  ColumnSelection selection = wanted_columns(source, options, names);
  for (std::size_t place = 0; place < names.size() && options.columns.empty(); ++place) {
    if (usable.empty() || usable[place]) selection.push_back({place});
  }
  for (const std::size_t place : find_columns(source, "ignore", options.ignore, names)) {
    if (std::erase_if(selection, [&](const auto& column) { return column.place == place; }) > 0 &&
        !options.columns.empty())
      source.fail<wrong_option>(0, "`columns` picks column {} of the file, which `ignore` leaves out",
                                place + 1);
  }
  if (!options.value.empty()) {
    const std::size_t place = find_column(source, "value", options.value, names);
    if (std::ranges::count(find_columns(source, "ignore", options.ignore, names), place) > 0)
      source.fail<wrong_option>(0, "`value` names column {}, which `ignore` leaves out", place + 1);
    std::erase_if(selection, [&](const auto& column) { return column.place == place; });
    selection.push_back({place});
  }
  for (const auto& [wanted, separator] : options.split) {
    const std::size_t place = find_column(source, "split", wanted, names);
    const auto column = std::ranges::find(selection, place, &SelectedColumn::place);
    if (column == selection.end())
      source.fail<wrong_option>(0, "`split` names {}, which is left out; keep that column", quote(wanted));
    if (!column->separator.empty() || separator.empty())
      source.fail<wrong_option>(0, "give `split` one separator for {}", quote(wanted));
    column->separator = separator;
  }
  return selection;
}

void check_arity(const Source& source, const ReadOptions& options, const ColumnSelection& selection) {
  const std::size_t arity =
      std::ranges::count(selection, false, &SelectedColumn::is_joined) - !options.value.empty();
  if (!options.columns.empty() && (arity < min_arity || arity > max_arity))
    source.fail<wrong_option>(
        0, "`columns` picks {}, but a context has {} to {}; list them as in `columns=1,2,3`",
        counted(arity, "column"), min_arity, max_arity);
  if ((!options.ignore.empty() || !options.value.empty()) && arity < min_arity)
    source.fail<wrong_option>(0, "`{}` leaves {}, but a context needs {}",
                              options.ignore.empty() ? "value" : "ignore", counted(arity, "column"),
                              min_arity);
}

std::string as_option(std::string_view name, std::size_t place) {
  const bool is_plain = !name.empty() && !is_digit(name.front()) && name.front() != '-' &&
                        trim(name) == name && name.size() <= 40 &&
                        name.find_first_of(",=`'\"\\") == std::string_view::npos && printable(name) == name;
  return is_plain ? std::string(name) : std::to_string(place + 1);
}

}  // namespace polyad

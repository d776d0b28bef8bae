#include "formats/shaping/levels.hpp"

#include <algorithm>

#include "formats/source/cells.hpp"
#include "support/sample_sort.hpp"

namespace polyad::inline formats::inline shaping {
namespace {

/// `1,234` and `1.234` could each be two numbers, unless other values show what a comma is.
bool has_decimal_commas(const ValueTable& table, std::span<const Id> values, bool others_have) {
  const auto shows_point = [&](Id value) {
    return table.text_of(value).find('.') != std::string_view::npos &&
           !could_be_thousands(table.text_of(value), '.');
  };
  return others_have &&
         (std::ranges::none_of(values, shows_point) ||
          std::ranges::any_of(values, [&](Id value) { return has_decimal_comma(table.text_of(value)); }));
}

}  // namespace

Levels sort_levels(const ValueTable& table, std::span<const Id> values, bool has_commas,
                   const ForEach& for_each) {
  Levels levels;
  if (values.empty()) return levels;
  const Id column = table.column_of(values.front());
  const auto parse = has_decimal_commas(table, values, has_commas) ? parse_with_decimal_comma : parse_number;
  RawVector<Level>& sorted = levels.sorted;
  for (const Id value : values) {
    const auto number = parse(table.text_of(value));
    if (!number && !levels.odd_value) levels.odd_value = value;
    sorted.push_back({value, number.value_or(0)});
  }
  for (Level& level : sorted) {
    if (table.type_of(column) == ValueTable::Type::nominal) {
      level.rank = table.declared[column].levels.find(table.text_of(level.value)).value_or(0);
    } else if (levels.odd_value) {
      level.rank = 0;
    }
  }
  const auto is_before = [&](const Level& a, const Level& b) {
    return a.rank != b.rank ? a.rank < b.rank
                            : naturally_before(table.text_of(a.value), table.text_of(b.value));
  };
  sample_sort(sorted, is_before, for_each);
  return levels;
}

std::vector<std::size_t> distinct_ranks(std::span<const Level> levels) {
  std::vector<std::size_t> places;
  for (std::size_t k = 0; k < levels.size(); ++k) {
    if (k == 0 || levels[k].rank != levels[k - 1].rank) places.push_back(k);
  }
  return places;
}

std::vector<std::size_t> quantiles(std::span<const Level> levels, std::span<const std::size_t> places,
                                   std::span<const Id> rows, std::size_t bins) {
  std::vector<std::uint64_t> rows_below(levels.size() + 1);
  for (std::size_t k = 0; k < levels.size(); ++k) rows_below[k + 1] = rows_below[k] + rows[levels[k].value];
  std::vector<std::size_t> cuts{0};
  std::size_t nearest = 1;
  for (std::size_t bin = 1; bin < bins; ++bin) {
    const auto distance = [&](std::size_t k) {
      const auto [less, more] = std::minmax({rows_below[places[k]] * bins, rows_below.back() * bin});
      return more - less;
    };
    while (nearest + 1 < places.size() && distance(nearest + 1) < distance(nearest)) ++nearest;
    if (cuts.back() != places[nearest]) cuts.push_back(places[nearest]);
  }
  return cuts;
}

}  // namespace polyad::inline formats::inline shaping

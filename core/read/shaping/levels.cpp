#include "read/shaping/levels.hpp"

#include <algorithm>
#include <numeric>

#include "read/source/cells.hpp"
#include "support/parallel_sort.hpp"

namespace polyad {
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

/// The bins of a column, as positions among its distinct values: where each begins, and then the end.
using BinEdges = std::vector<std::size_t>;

/// Finds the bins with the least sum of the squares of their sizes. That sum is convex in the number of bins,
/// since the square of a range's size has the Monge property. So if each bin has a price, the cheapest bins
/// are the best of their number, and it remains to find the price at which there are as many as are wanted.
class BinSearch {
 public:
  /// `rows_below` has the rows before each distinct value, and then all rows.
  explicit BinSearch(std::vector<std::uint64_t> rows_below) : rows_below_(std::move(rows_below)) {}

  /// Of several solutions that are equally even, the bins at the quantiles are preferred.
  [[nodiscard]] BinEdges best(std::size_t bins) const {
    BinEdges nearest = nearest_to_quantiles(bins);
    const bool has_all = nearest.size() == bins + 1;
    const Wide size = rows_below_.back() / bins;
    const Wide with_no_ties = (size * size * bins) + (((2 * size) + 1) * (rows_below_.back() % bins));
    if (has_all && sum_of_squares(nearest) == with_no_ties) return nearest;
    BinEdges evenest = most_even(bins);
    if (has_all && sum_of_squares(nearest) == sum_of_squares(evenest)) return nearest;
    return evenest;
  }

 private:
  using Wide = __int128_t;

  [[nodiscard]] std::size_t values() const { return rows_below_.size() - 1; }

  [[nodiscard]] Wide square(std::size_t first, std::size_t end) const {
    const Wide size = rows_below_[end] - rows_below_[first];
    return size * size;
  }

  [[nodiscard]] Wide sum_of_squares(const BinEdges& edges) const {
    Wide sum = 0;
    for (std::size_t k = 1; k < edges.size(); ++k) sum += square(edges[k - 1], edges[k]);
    return sum;
  }

  /// Ties may leave fewer bins than are asked for.
  [[nodiscard]] BinEdges nearest_to_quantiles(std::size_t bins) const {
    BinEdges edges{0};
    for (std::size_t bin = 1, nearest = 1; bin < bins; ++bin) {
      const auto distance = [&](std::size_t k) {
        const auto [less, more] = std::minmax({rows_below_[k] * bins, rows_below_.back() * bin});
        return more - less;
      };
      while (nearest + 1 < values() && distance(nearest + 1) < distance(nearest)) ++nearest;
      if (edges.back() != nearest) edges.push_back(nearest);
    }
    edges.push_back(values());
    return edges;
  }

  /// The next price is what a bin saves on average between a solution with too few and one with too many.
  /// That takes a logarithmic number of rounds, as Newton's method does.
  [[nodiscard]] BinEdges most_even(std::size_t bins) const {
    BinEdges few{0, values()};
    BinEdges many(values() + 1);
    std::iota(many.begin(), many.end(), 0);
    while (few.size() < bins + 1) {
      BinEdges between = cheapest((sum_of_squares(few) - sum_of_squares(many)) / (many.size() - few.size()));
      if (between.size() <= few.size()) return spliced(few, many, bins);
      (between.size() <= bins + 1 ? few : many) = std::move(between);
    }
    return few;
  }

  /// Each bin costs half a unit more than the price, so of equally cheap solutions the fewest bins win. The
  /// cost of a last bin is a parabola in its end, and `starts` holds those on the lower envelope.
  [[nodiscard]] BinEdges cheapest(Wide price) const {
    std::vector<Wide> twice_least(values() + 1);
    std::vector<std::size_t> start_of_last(values() + 1);
    const auto cost = [&](std::size_t start, std::size_t end) {
      return twice_least[start] + (2 * square(start, end)) + (2 * price) + 1;
    };
    const auto is_hidden = [&](std::size_t left, std::size_t middle, std::size_t right) {
      const auto rise = [&](std::size_t k) {
        return twice_least[k] + (2 * square(0, k)) - twice_least[left] - (2 * square(0, left));
      };
      return rise(middle) * (rows_below_[right] - rows_below_[left]) >=
             rise(right) * (rows_below_[middle] - rows_below_[left]);
    };
    std::vector<std::size_t> starts{0};
    for (std::size_t end = 1, front = 0; end <= values(); ++end) {
      while (front + 1 < starts.size() && cost(starts[front + 1], end) <= cost(starts[front], end)) ++front;
      start_of_last[end] = starts[front];
      twice_least[end] = cost(starts[front], end);
      while (front + 1 < starts.size() && is_hidden(starts[starts.size() - 2], starts.back(), end))
        starts.pop_back();
      starts.push_back(end);
    }
    BinEdges edges{values()};
    while (edges.back() > 0) edges.push_back(start_of_last[edges.back()]);
    std::ranges::reverse(edges);
    return edges;
  }

  /// Both solutions are cheapest at one price. Where a bin of `many` lies within one of `few`, the start of
  /// the one and the rest of the other are as cheap.
  static BinEdges spliced(const BinEdges& few, BinEdges many, std::size_t bins) {
    const std::size_t more = bins + 1 - few.size();
    std::size_t k = 1;
    while (many[k + more] > few[k]) ++k;
    many.resize(k + more);
    many.insert(many.end(), few.begin() + static_cast<std::ptrdiff_t>(k), few.end());
    return many;
  }

  std::vector<std::uint64_t> rows_below_;
};

}  // namespace

Levels sort_levels(const ValueTable& table, std::span<const Id> values, bool has_commas,
                   const ForEach& for_each) {
  Levels levels;
  if (values.empty()) return levels;
  const Id column = table.column_of(values.front());
  const auto parse = has_decimal_commas(table, values, has_commas) ? parse_with_decimal_comma : parse_number;
  RawVector<Level>& sorted = levels.sorted;
  for (const Id value : values) {
    for_each.call().poll(sorted.size());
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
  parallel_sort(sorted, is_before, for_each);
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
  std::vector<std::uint64_t> rows_below;
  std::uint64_t all = 0;
  for (std::size_t k = 0; k < levels.size(); all += rows[levels[k++].value]) {
    if (rows_below.size() < places.size() && places[rows_below.size()] == k) rows_below.push_back(all);
  }
  rows_below.push_back(all);
  BinEdges cuts = BinSearch(std::move(rows_below)).best(bins);
  cuts.pop_back();
  for (std::size_t& cut : cuts) cut = places[cut];
  return cuts;
}

}  // namespace polyad

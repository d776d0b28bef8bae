#include <algorithm>
#include <cmath>

#include "generate/models.hpp"
#include "support/error.hpp"

namespace polyad::generate {
namespace {

void toss_for_each_cell(ShapeView shape, double density, Random& random, Ids& cells) {
  const auto threshold = static_cast<std::uint64_t>(density * 0x1p32);
  for_each_cell(shape, [&](std::span<const Id> cell) {
    if (random.half_word() < threshold) cells.insert(cells.end(), cell.begin(), cell.end());
  });
}

// The gap from one tuple to the next is geometric, and is added to the cell as to a number whose digits are
// its ids. In a huge shape a gap has more digits than a double holds. But the digits of a geometric number
// are independent, and those far below its mean are uniform, so these fine digits are drawn one by one.
void jump_from_tuple_to_tuple(ShapeView shape, double density, Random& random, Ids& cells) {
  constexpr double far_below_the_mean = 0x1p-20;
  constexpr double past_any_end = 0x1p62;
  std::size_t coarse = shape.size();
  double rate = hazard(density);
  while (coarse > 1 && rate * static_cast<double>(shape[coarse - 1]) < far_below_the_mean)
    rate *= static_cast<double>(shape[--coarse]);

  Ids cell(shape.size());
  for (std::uint64_t carry = 0;; carry = 1) {
    for (std::size_t j = shape.size(); j-- > 0;) {
      if (j >= coarse) carry += random.below(shape[j]);
      if (j + 1 == coarse)
        carry += static_cast<std::uint64_t>(std::min(random.exponential() / rate, past_any_end));
      carry += cell[j];
      cell[j] = static_cast<Id>(carry % shape[j]);
      carry /= shape[j];
    }
    if (carry > 0) return;
    cells.insert(cells.end(), cell.begin(), cell.end());
  }
}

}  // namespace

double cell_count(ShapeView shape) {
  double cells = 1;
  for (const std::size_t side : shape) cells *= static_cast<double>(side);
  return cells;
}

void check_tuple_count(double tuples) {
  if (tuples <= static_cast<double>(max_tuples)) return;
  throw past_limit(
      "that makes about {:.3g} tuples, and the limit is {}; ask for a smaller shape or for fewer tuples",
      tuples, max_tuples);
}

Ids sprinkle(ShapeView shape, double density, Random& random) {
  constexpr double dense = 1.0 / 32;
  const double expected = density * cell_count(shape);
  Ids cells;
  if (expected == 0) return cells;
  // The list gets its room at once, since growing it would take twice the memory.
  cells.reserve(static_cast<std::size_t>(expected + (6 * std::sqrt(expected)) + 1) * shape.size());
  (density >= dense ? toss_for_each_cell : jump_from_tuple_to_tuple)(shape, density, random, cells);
  return cells;
}

// `sprinkle` gives all sets of one size with equal probability. So it is asked for a few cells too many, and
// the surplus is dropped at random.
Ids choose_cells(ShapeView shape, std::uint64_t count, Random& random) {
  const auto wanted = static_cast<double>(count);
  const double density = std::min(1.0, (wanted + (3 * std::sqrt(wanted))) / cell_count(shape));
  Ids cells;
  while (cells.size() < count * shape.size()) cells = sprinkle(shape, density, random);
  thin_out(cells, shape.size(), count, random);
  return cells;
}

void thin_out(Ids& cells, std::size_t arity, std::uint64_t count, Random& random) {
  const std::size_t total = cells.size() / arity;
  std::size_t kept = 0;
  for (std::size_t k = 0; kept < count; ++k) {
    if (random.below(total - k) >= count - kept) continue;
    for (std::size_t j = 0; j < arity; ++j) cells[(kept * arity) + j] = cells[(k * arity) + j];
    ++kept;
  }
  cells.resize(kept * arity);
}

}  // namespace polyad::generate

#include "enumerate/strata.hpp"

#include <algorithm>
#include <bit>
#include <ranges>

namespace polyad::inline enumerate {
namespace {

/// The same for numbers that agree in their leading one and in so many bits after it.
std::uint16_t magnitude(std::uint32_t number, unsigned precision) {
  const auto width = static_cast<unsigned>(std::bit_width(number));
  const unsigned dropped = width - std::min(width, precision + 1);
  return static_cast<std::uint16_t>((dropped << precision) + (number >> dropped));
}

}  // namespace

Stratum Stratum::of(std::uint32_t depth, NodeFeatures features, double density) {
  const bool counts_choices = features.kind >= NodeFeatures::Kind::tall;
  // Near a full table it is the holes that count, so the classes follow the odds.
  const double odds = std::min(density / std::max(1 - density, 1e-6), 1e3);
  return {depth, features.kind, magnitude(features.size, counts_choices ? 5 : 1),
          magnitude(features.second_size, 0), magnitude(static_cast<std::uint32_t>(48 * odds), 0)};
}

std::optional<double> Strata::work_below(Stratum stratum) const {
  const auto found = work_below_.find(stratum);
  return found != work_below_.end() ? std::optional(found->second) : std::nullopt;
}

void Strata::end_round() {
  for (const auto& [stratum, seen] : std::views::reverse(seen_)) {
    double ticks = seen.ticks;
    for (const auto& [child, weight] : seen.children) ticks += weight * work_below(child).value_or(0);
    const double mean = ticks / seen.nodes;
    work_below_[stratum] = (work_below(stratum).value_or(mean) + mean) / 2;
  }
  seen_.clear();
}

}  // namespace polyad::inline enumerate

// Nodes of one depth that look alike form a stratum. A sample keeps some nodes of every stratum, so a rare,
// heavy branch is not lost among light ones as it is by uniform probes (Chen, "Heuristic sampling", 1992).
#pragma once

#include <algorithm>
#include <bit>
#include <compare>
#include <map>
#include <optional>
#include <ranges>

#include "search/search_cursor.hpp"

namespace polyad {

/// Gives one class to all numbers that agree in their leading one and in so many bits after it.
inline std::uint16_t magnitude(std::uint32_t number, unsigned precision) {
  const auto width = static_cast<unsigned>(std::bit_width(number));
  const unsigned dropped = width - std::min(width, precision + 1);
  return static_cast<std::uint16_t>((dropped << precision) + (number >> dropped));
}

struct Stratum {
  std::uint32_t depth = 0;
  NodeFeatures::Kind kind = NodeFeatures::Kind::slice;
  std::uint16_t size_class = 0;
  std::uint16_t second_size_class = 0;
  std::uint16_t density_class = 0;

  static Stratum of(std::uint32_t depth, NodeFeatures features, double density) {
    const bool counts_choices = features.kind >= NodeFeatures::Kind::tall;
    // Near a full table it is the holes that count, so the classes follow the odds.
    const double odds = std::min(density / std::max(1 - density, 1e-6), 1e3);
    return {depth, features.kind, magnitude(features.size, counts_choices ? 5 : 1),
            magnitude(features.second_size, 0), magnitude(static_cast<std::uint32_t>(48 * odds), 0)};
  }

  friend std::strong_ordering operator<=>(const Stratum&, const Stratum&) = default;
};

/// Learns from each round of an estimator how much work lies below a node of each stratum.
class Strata {
 public:
  /// The ticks below a node of the stratum, if any round has reached it.
  [[nodiscard]] std::optional<double> work_below(Stratum stratum) const {
    const auto found = work_below_.find(stratum);
    return found != work_below_.end() ? std::optional(found->second) : std::nullopt;
  }

  /// A round notes what it meets with these three. A weight is the number of nodes that one stands for.
  void note_node(Stratum stratum, double weight) { seen_[stratum].nodes += weight; }
  void note_work(Stratum stratum, double ticks) { seen_[stratum].ticks += ticks; }
  void note_child(Stratum parent, Stratum child, double weight) { seen_[parent].children[child] += weight; }
  void end_round() {
    for (const auto& [stratum, seen] : std::views::reverse(seen_)) {
      double ticks = seen.ticks;
      for (const auto& [child, weight] : seen.children) ticks += weight * work_below(child).value_or(0);
      const double mean = ticks / seen.nodes;
      work_below_[stratum] = (work_below(stratum).value_or(mean) + mean) / 2;
    }
    seen_.clear();
  }

 private:
  struct Seen {
    double nodes = 0;
    double ticks = 0;
    std::map<Stratum, double> children;
  };

  std::map<Stratum, Seen> seen_;
  std::map<Stratum, double> work_below_;
};

}  // namespace polyad

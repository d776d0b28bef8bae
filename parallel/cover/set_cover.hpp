// A cover is a problem of set cover. Its rows are the tuples that have to be minded, and each set has the
// rows of one box.
#pragma once

#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include <polyad/context.hpp>

namespace polyad {

using Row = std::uint32_t;
/// Ascending.
using Rows = std::vector<Row>;
/// For each row, the tuples that it stands for. A row of weight 0 is in no set.
using Weights = std::vector<std::uint32_t>;

inline std::uint64_t total(const Weights& weights) {
  return std::reduce(weights.begin(), weights.end(), std::uint64_t{0});
}

/// How good some sets are.
struct Score {
  std::size_t sets = 0;
  std::uint64_t uncovered = 0;
};

/// The fewest sets that leave at most the spare weight uncovered. If that takes too many, as many as are
/// allowed, with as little uncovered as can be.
struct Goal {
  static constexpr std::size_t any_number = std::numeric_limits<std::size_t>::max();

  std::size_t most_sets = any_number;
  std::uint64_t spare_weight = 0;

  [[nodiscard]] bool is_whole() const { return most_sets == any_number && spare_weight == 0; }
  [[nodiscard]] bool is_met_by(Score score) const { return score.uncovered <= spare_weight; }
  /// Whether a limit on the sets has turned out to be none, so that a whole cover is wanted after all.
  [[nodiscard]] bool has_sets_to_spare(Score score) const {
    return !is_whole() && spare_weight == 0 && score.uncovered == 0;
  }
  [[nodiscard]] bool prefers(Score first, Score second) const {
    const auto key = [&](Score score) {
      return std::pair(std::max(score.uncovered, spare_weight), score.sets);
    };
    return key(first) < key(second);
  }
};

/// Sets that are written out.
struct SetSystem {
  Weights weights;
  std::vector<Rows> sets;
  /// For each set, its number in the system that this is a part of.
  Ids origins{};

  [[nodiscard]] std::size_t entries() const;
  /// For each row, its sets.
  [[nodiscard]] std::vector<Ids> transposed() const;
  [[nodiscard]] Score score_of(const Ids& chosen) const;
};

}  // namespace polyad

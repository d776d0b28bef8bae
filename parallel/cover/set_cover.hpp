// A cover is a problem of set cover. The things to cover are called rows, as in the matrix of that problem.
// Each row is a tuple that the reductions have left, and each set has the rows of one box.
#pragma once

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include <polyad/context.hpp>

namespace polyad {

using Row = std::uint32_t;
/// A list of rows, in ascending order.
using Rows = std::vector<Row>;
/// For each row, the number of tuples that it stands for. A row of weight 0 is settled, and is in no set.
using Weights = std::vector<std::uint32_t>;

inline std::uint64_t total(const Weights& weights) {
  return std::reduce(weights.begin(), weights.end(), std::uint64_t{0});
}

/// The number of rows that have a weight.
inline std::size_t count_rows(const Weights& weights) {
  return weights.size() - static_cast<std::size_t>(std::ranges::count(weights, 0U));
}

/// How good a choice of sets is: their number, and the weight of the rows that they leave uncovered.
struct Score {
  std::size_t sets = 0;
  std::uint64_t uncovered = 0;
};

/// What a search aims at: the fewest sets that leave at most the spare weight uncovered. If that takes more
/// than `most_sets`, it aims at so many sets that leave as little uncovered as they can. A goal with neither
/// limit asks for a whole cover, and any other for a part.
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

/// A problem of set cover with all its sets listed.
struct SetSystem {
  Weights weights;
  std::vector<Rows> sets;
  /// For each set, its number in the system that this is a part of.
  Ids origins{};

  /// The sum of the sizes of the sets.
  [[nodiscard]] std::size_t entries() const;
  /// For each row, the numbers of the sets that hold it.
  [[nodiscard]] std::vector<Ids> transposed() const;
  [[nodiscard]] Score score_of(const Ids& chosen) const;
};

}  // namespace polyad

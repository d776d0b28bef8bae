// Nodes of one depth that look alike form a stratum. A sample keeps some nodes of every stratum, so a rare,
// heavy branch is not lost among light ones as it is by uniform probes (Chen, "Heuristic sampling", 1992).
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>

#include "search/search_cursor.hpp"

namespace polyad::inline enumerate {

struct Stratum {
  std::uint32_t depth = 0;
  NodeFeatures::Kind kind = NodeFeatures::Kind::slice;
  std::uint16_t size_class = 0;
  std::uint16_t second_size_class = 0;
  std::uint16_t density_class = 0;

  static Stratum of(std::uint32_t depth, NodeFeatures features, double density);
  friend std::strong_ordering operator<=>(const Stratum&, const Stratum&) = default;
};

/// Learns from each round of an estimator how much work lies below a node of each stratum.
class Strata {
 public:
  /// In ticks. Absent if no round has reached the stratum.
  [[nodiscard]] std::optional<double> work_below(Stratum stratum) const;

  /// What a round meets. A weight is the number of nodes that one stands for.
  void note_node(Stratum stratum, double weight) { seen_[stratum].nodes += weight; }
  void note_work(Stratum stratum, double ticks) { seen_[stratum].ticks += ticks; }
  void note_child(Stratum parent, Stratum child, double weight) { seen_[parent].children[child] += weight; }
  void end_round();

 private:
  struct Seen {
    double nodes = 0;
    double ticks = 0;
    std::map<Stratum, double> children;
  };

  std::map<Stratum, Seen> seen_;
  std::map<Stratum, double> work_below_;
};

}  // namespace polyad::inline enumerate

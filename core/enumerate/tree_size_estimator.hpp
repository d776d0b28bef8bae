// Estimates a search from a sample of its trees. A round goes down level by level, probing a beam of
// nodes. Each node carries the inverse of its chance to be in the beam, so the weighted sums have no bias.
// The beam favours the strata that earlier rounds found heavy.
//
// Nothing here reads a clock, so a seed gives the same rounds on every machine.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <random>
#include <span>
#include <vector>

#include "enumerate/plan.hpp"
#include "enumerate/strata.hpp"
#include "enumerate/worker.hpp"

namespace polyad {

class TreeSizeEstimator {
 public:
  struct Figures {
    double results = 0;
    double ticks = 0;
  };
  struct Node {
    /// The node's slice by its position in the plan, and its parent by its position among the nodes. A root
    /// has no parent.
    std::uint32_t slice;
    std::optional<std::uint32_t> parent;
    std::uint32_t child;
    std::uint32_t children;
    Stratum stratum;
    double weight;
    /// The figures are weighted, and leave out what lies in the nodes below.
    Figures figures{};
  };
  /// Receives the results that the sample meets, each with the number that it stands for.
  using Report = std::function<void(Record found, double weight)>;

  TreeSizeEstimator(const Problem& problem, std::span<const PlannedSlice> plan, std::uint64_t seed,
                    Report report = {});

  /// The beam is about the number of nodes on a level.
  void start_round(double beam);
  /// Probes one more node. Returns false once the round is over.
  bool step();

  /// The nodes of the round so far. Parents come before their children.
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] const Figures& figures() const { return figures_; }
  [[nodiscard]] double beam() const { return beam_; }
  [[nodiscard]] std::optional<double> work_below(Stratum stratum) const {
    return strata_.work_below(stratum);
  }
  /// The ticks that all rounds have taken.
  [[nodiscard]] std::uint64_t cost() const { return cost_; }

 private:
  void choose_next_level();
  void choose_among(std::span<const Node> alike, double least);
  void probe_node(std::uint32_t index);
  void probe_children(std::uint32_t index, Unit& unit, std::uint32_t first, std::uint32_t end,
                      std::uint32_t stride);

  std::span<const PlannedSlice> plan_;
  Report report_;
  Worker worker_;
  std::mt19937_64 random_;
  Strata strata_;
  double expected_ticks_ = 0;
  std::uint64_t cost_ = 0;

  double beam_ = 1;
  Figures figures_;
  std::vector<Node> nodes_;
  std::size_t next_ = 0;
  std::vector<Node> next_level_;  // The next beam is chosen among these.
  Probe probe_;
  double weight_ = 0;  // Each result of the current probe stands for so many.
};

/// Pools one figure over the rounds of an estimator. A round's variance is taken to fall in step with its
/// beam.
class Rounds {
 public:
  void add(double figure, double beam) {
    ++count_;
    beams_ += beam;
    const double surprise = figure - mean_;
    mean_ += surprise * beam / beams_;
    squares_ += beam * surprise * (figure - mean_);
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] double mean() const { return mean_; }
  /// The standard error over the mean.
  [[nodiscard]] double relative_error() const {
    if (count_ < 2) return std::numeric_limits<double>::infinity();
    return squares_ > 0 ? std::sqrt(squares_ / static_cast<double>(count_ - 1) / beams_) / mean_ : 0;
  }

 private:
  std::size_t count_ = 0;
  double beams_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

/// The share of its work that an unfinished search has done. It stays below 1, whatever was expected.
inline double share_done(double ticks, double expected_ticks) {
  return std::min(ticks / expected_ticks, 0.999);
}

}  // namespace polyad

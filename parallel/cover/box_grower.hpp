// Concepts on demand, where they are too many to list.
//
// A box starts as a whole fibre through the seed, along its free dimension. Each step adds the element of
// another dimension that leaves the box worth most, and the free side keeps what still fits. The best box on
// that way becomes a concept. In a table this is the inner loop of GreConD (Belohlavek and Vychodil, 2010).
#pragma once

#include <optional>

#include "context/constraints.hpp"
#include "cover/limits.hpp"
#include "cover/fibre_walker.hpp"
#include "cover/set_source.hpp"

namespace polyad {

/// The rows are the tuples of the context.
class BoxGrower final : public SetSource {
 public:
  /// Of the constraints, it heeds the least sizes. Once the budget is spent, it takes the longest line or,
  /// under least sizes, gives up.
  BoxGrower(const FibreWalker& walker, const Weights& weights, const CheckedConstraints& constraints,
            const Budget& budget)
      : walker_(walker), weights_(weights), constraints_(constraints), budget_(budget) {}

  /// From now on it gives the concept of the fibre along this dimension, and grows nothing.
  void keep_to_lines(std::size_t along) { lines_along_ = along; }

  ChosenSet best_with(Row row, std::span<const std::int64_t> worth, generate::Random& random) override;

 private:
  /// So that a small part is good, however short the time.
  static constexpr std::size_t never_hurried = 32;

  struct Step {
    Element element{};
    /// Whether its side is below the least size, and the worth of the box after it.
    std::pair<bool, std::int64_t> merit{};
  };

  [[nodiscard]] std::optional<Sides> grow(TupleId seed, std::size_t free);
  [[nodiscard]] bool is_large_enough(const Sides& sides) const;
  [[nodiscard]] std::int64_t worth_of(TupleId t) const;
  /// For the box whose tuples are listed.
  [[nodiscard]] std::optional<Step> best_step(const Sides& sides, TupleId seed, std::size_t free,
                                              std::size_t along);

  const FibreWalker& walker_;
  const Weights& weights_;
  const CheckedConstraints& constraints_;
  const Budget& budget_;
  std::optional<std::size_t> lines_along_;
  std::size_t seeds_ = 0;
  bool is_hurried_ = false;

  std::span<const std::int64_t> worth_;
  generate::Random* random_ = nullptr;
  TupleIds tuples_;
  std::vector<std::int64_t> layer_worth_;  // For each element of the free side.
};

}  // namespace polyad

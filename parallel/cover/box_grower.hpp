// Concepts on demand, where they are too many to list.
//
// A box starts as a whole fibre through a seed tuple, along its free dimension. Each step adds the element of
// another dimension that leaves the box worth most, and the free side keeps what still fits. The best box on
// that way becomes a concept. In a table this is the inner loop of GreConD (Belohlavek and Vychodil, 2010).
//
// A step reads the whole box, so a box that has already cost much takes several elements in a step.
#pragma once

#include <optional>

#include "context/constraints.hpp"
#include "cover/fibre_walker.hpp"
#include "cover/limits.hpp"
#include "cover/set_source.hpp"

namespace polyad {

/// A source of sets whose rows are the tuples of the context that have a weight.
class BoxGrower final : public SetSource {
 public:
  /// The steps that a grower may still take once the call's time is up, counted from that moment.
  struct Overtime {
    /// Up to here it grows boxes as before.
    std::uint64_t growing = 0;
    /// Up to here it gives the concept of the seed's longest fibre, unless there are least sizes.
    std::uint64_t in_all = 0;
  };

  /// Of the constraints, it heeds the least sizes.
  BoxGrower(const FibreWalker& walker, const Weights& weights, const CheckedConstraints& constraints,
            const Call& call, Overtime overtime)
      : walker_(walker), weights_(weights), constraints_(constraints), call_(call), overtime_(overtime) {}

  /// From now on it gives the concept of the seed's fibre along this dimension, and grows nothing.
  void keep_to_fibres(std::size_t along) { fibres_along_ = along; }

  ChosenSet best_with(Row row, std::span<const std::int64_t> worth, generate::Random& random) override;
  [[nodiscard]] bool is_exhausted() override;
  void restore_rows(ChosenSet& set) override;

 private:
  /// A way to grow: some elements of one dimension.
  struct Growth {
    std::size_t along = 0;
    Ids elements{};
    /// Whether that side is below its least size, and the worth of the box with the best of the elements.
    std::pair<bool, std::int64_t> merit{};
  };

  /// Whether the time is up, and so many steps have been taken since.
  [[nodiscard]] bool is_late_by(std::uint64_t steps);
  [[nodiscard]] std::optional<Sides> grow(TupleId seed, std::size_t free);
  /// Fills `tuples_` and `layer_worth_` for a box, and returns its worth.
  std::int64_t weigh_layers(const Sides& sides, TupleId seed, std::size_t free);
  [[nodiscard]] bool is_large_enough(const Sides& sides) const;
  [[nodiscard]] std::int64_t worth_of(TupleId t) const;
  /// The best elements of one dimension, up to `most`, for the box whose tuples are in `tuples_`.
  [[nodiscard]] std::optional<Growth> best_growth(const Sides& sides, TupleId seed, std::size_t free,
                                                  std::size_t along, std::size_t most);
  [[nodiscard]] Rows rows_in(const Sides& box, TupleId anchor);

  const FibreWalker& walker_;
  const Weights& weights_;
  const CheckedConstraints& constraints_;
  const Call& call_;
  Overtime overtime_;
  std::optional<std::size_t> fibres_along_;
  /// The tuples that it has read so far, and their number when it first found that the time was up.
  std::uint64_t steps_ = 0;
  std::optional<std::uint64_t> steps_in_time_;

  std::span<const std::int64_t> worth_;
  generate::Random* random_ = nullptr;
  /// The tuples of the box at hand. A layer is those that have one element of the free side.
  TupleIds tuples_;
  std::vector<std::int64_t> layer_worth_;
};

}  // namespace polyad

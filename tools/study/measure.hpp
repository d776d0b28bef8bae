#pragma once

#include <optional>

#include <polyad/miner.hpp>

#include "study/row.hpp"
#include "support/terminator.hpp"

namespace polyad::study {

/// Whether the row has its count of the introducers, or of the concepts, or has tried for at least this long.
bool has_tried_introducers(const Row& row, std::optional<Seconds> limit);
bool has_tried_concepts(const Row& row, std::optional<Seconds> limit);

/// Fills in rows of one context, and counts only once what they have in common.
class Measurer {
 public:
  /// The control is for the counts that are not timed, and its time limit for each count. Once the terminator
  /// has a reason, a count throws Stopped.
  Measurer(const Context& context, Control control, const Terminator& terminator)
      : miner_(context), context_(context), untimed_(std::move(control)), terminator_(terminator) {}

  void fill_introducers(Row& row);
  void fill_concepts(Row& row);

 private:
  struct Count {
    Summary summary;
    Seconds seconds;
  };

  [[nodiscard]] Count count(const Miner& miner, Target target, Control control) const;
  [[nodiscard]] Count best_time(const Row& row) const;
  void fill_bounds(Row& row);

  Miner miner_;
  const Context& context_;
  Control untimed_;
  const Terminator& terminator_;
  std::optional<std::vector<DimensionCounters>> dimensions_;
  std::optional<Summary> concepts_;
};

}  // namespace polyad::study

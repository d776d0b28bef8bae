#pragma once

#include <map>
#include <optional>

#include <polyad/miner.hpp>

#include "study/runs/load_meter.hpp"
#include "study/runs/row.hpp"

namespace polyad::study {

/// Whether the row has that count, or has tried for at least this long.
bool has_tried(const Row& row, const CountColumns& columns, std::optional<Seconds> limit);
/// Whether the count is a lower bound, for which no estimate has been tried.
bool lacks_estimate(const Row& row, const CountColumns& columns);

/// Fills in rows of one context, and counts only once what they have in common.
class Measurer {
 public:
  /// The control is for the counts that are not timed, and its time limit for each count. Once the call
  /// has a reason to stop, a count throws Stopped. The meter is null if other runs go on in this process.
  Measurer(const Context& context, Control control, const Call& call, LoadMeter* meter)
      : miner_(context), context_(context), untimed_(std::move(control)), call_(call), meter_(meter) {}

  void fill_introducers(Row& row);
  void fill_concepts(Row& row);
  void fill_estimate(Row& row, const CountColumns& columns);

 private:
  struct Count {
    Summary summary;
    Seconds seconds;
    Seconds cpu_seconds;
  };

  [[nodiscard]] Count count(const Miner& miner, Target target, const Control& control) const;
  [[nodiscard]] Count best_time(Row& row) const;
  void fill_count(Row& row, const CountColumns& columns, const Summary& summary) const;
  void fill_bounds(Row& row);

  Miner miner_;
  const Context& context_;
  Control untimed_;
  const Call& call_;
  LoadMeter* meter_;
  std::optional<std::vector<DimensionCounters>> dimensions_;
  std::optional<Summary> concepts_;
  std::map<Target, Estimate> estimates_;
};

}  // namespace polyad::study

#pragma once

#include <optional>

#include <polyad/parameters.hpp>
#include <polyad/summary.hpp>

#include "study/row.hpp"

namespace polyad::study {

/// Whether the row has its count of the introducers, or of the concepts, or has tried for at least this long.
bool has_tried_introducers(const Row& row, std::optional<Seconds> limit);
bool has_tried_concepts(const Row& row, std::optional<Seconds> limit);

/// Fills in rows of one context, and counts only once what they have in common.
class Measurer {
 public:
  /// The threads are for the counts that are not timed.
  Measurer(const Context& context, std::size_t threads, std::optional<Seconds> limit)
      : context_(context), untimed_{.threads = threads, .time_limit = limit} {}

  void fill_introducers(Row& row);
  void fill_concepts(Row& row);

 private:
  struct Count {
    Summary summary;
    Seconds seconds;
  };

  [[nodiscard]] Count count(const Parameters& parameters) const;
  [[nodiscard]] Count best_time(const Row& row) const;
  void fill_bounds(Row& row);

  const Context& context_;
  Parameters untimed_;
  std::optional<std::vector<DimensionCounters>> dimensions_;
  std::optional<Summary> concepts_;
};

}  // namespace polyad::study

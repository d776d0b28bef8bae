// The quantities that a study follows as the side grows.
#pragma once

#include <array>

#include "study/growth/family.hpp"
#include "study/growth/fit.hpp"

namespace polyad::study {

struct Quantity {
  /// The quantity's column in the tables.
  std::string_view column;
  /// The quantity's word in the names of plots.
  std::string_view name;
  std::string_view unit;
  /// The count whose status the quantity shares.
  const CountColumns* columns;
  /// Whether the quantity is time or memory. Any other also shares the bound of its count.
  bool is_cost = false;
  /// The size of one `unit`, in the numbers of the column.
  double unit_size = 1;
  /// Whether laws are fitted to the quantity. None is to memory, since the fixed cost of the process would
  /// make it pass for exponential.
  bool is_fitted = true;

  /// The run's point, whose y is NaN if the run tells nothing of the quantity.
  [[nodiscard]] Point at(double x, const Row& row) const;
  /// The runs that can be compared, with what they have in common: one group for a count, and for a cost one
  /// for each way to run.
  [[nodiscard]] std::vector<std::pair<std::string, Runs>> comparable(const Runs& runs) const;
};

inline constexpr std::array<Quantity, 5> quantities{{
    {"introducers", "introducers", "introducers", &introducer_columns},
    {"concepts", "concepts", "concepts", &concept_columns},
    {"slice_concepts", "slice-concepts", "slice concepts", &introducer_columns},
    {"seconds", "time", "seconds", &introducer_columns, true},
    {"peak_memory_bytes", "memory", "MiB at the peak", &introducer_columns, true, 0x1p20, false},
}};

/// One quantity against the side, for one amount of tuples.
struct Trend {
  /// One of the trend's runs.
  const Row* example;
  Points points;
  std::optional<BestFit> best;
};

/// The trends of one family, under one way to run.
struct Trends {
  std::string setup;
  Family family;
  std::vector<Trend> trends{};
};

std::vector<Trends> trends_of(const Quantity& quantity, const Runs& runs);

}  // namespace polyad::study

// Turns the rows of runs into points.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "study/runs/row.hpp"
#include "support/function_ref.hpp"

namespace polyad::study {

using Runs = std::vector<const Row*>;

Runs those_of(const Runs& runs, FunctionRef<bool(const Row&)> holds);

/// The runs under each name, in the order in which the names first appear.
std::vector<std::pair<std::string, Runs>> grouped(const Runs& runs,
                                                  FunctionRef<std::string(const Row&)> name_of);

/// How well a value is known, from the best to the worst.
enum class Certainty : std::uint8_t { exact, estimate, lower_bound };

/// The median of some values and their range, or an estimate and its range.
struct Point {
  double x = 0;
  double y = 0;
  double low = y;
  double high = y;
  Certainty certainty = Certainty::exact;
  std::string label{};

  [[nodiscard]] bool has_label() const { return !label.empty(); }
};
using Points = std::vector<Point>;

/// A point for each run, but none where a coordinate is not finite.
Points scatter(const Runs& runs, FunctionRef<Point(const Row&)> point_of);

/// A point for each x, in rising order, with the median and the range of the runs at that x.
Points medians(const Runs& runs, FunctionRef<Point(const Row&)> point_of);

/// One of a run's two counts. The point's y is NaN if that count was skipped.
Point count_at(double x, const Row& row, const CountColumns& columns);

/// For each context, the run that knows this count best.
Runs best_known(const Runs& runs, const CountColumns& columns);

// The functions below are objects, so that a FunctionRef can borrow them.

inline constexpr auto is_generated = [](const Row& row) { return row["input"].empty(); };
inline constexpr auto is_file = [](const Row& row) { return row["model"] == "file"; };
inline constexpr auto has_fixed_tuples = [](const Row& row) {
  return row["recipe"].find("--tuples") != std::string::npos;
};

/// The name of a run's model, with the model's options.
inline constexpr auto model_of = [](const Row& row) {
  return row.options().empty() ? row["model"] : fmt::format("{} ({})", row["model"], row.options());
};
inline constexpr auto model_and_arity_of = [](const Row& row) {
  return model_of(row) + ", arity " + row["arity"];
};

inline constexpr auto size_of = [](const Row& row) {
  return is_cube(row.shape()) ? fmt::format("side {}", row.shape().front()) : row["shape"];
};

/// What a series keeps fixed as the side grows.
inline constexpr auto amount_of = [](const Row& row) -> std::string {
  if (row["seed"].empty() || !is_generated(row)) return "";
  return has_fixed_tuples(row) ? row["tuples"] + " tuples" : "density " + row["density"];
};

/// Joins the parts that are not empty, with commas between them.
std::string listed(std::vector<std::string> parts);

}  // namespace polyad::study

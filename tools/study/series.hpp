// From rows to series.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "study/figure.hpp"
#include "study/row.hpp"
#include "support/function_ref.hpp"

namespace polyad::study {

using Runs = std::vector<const Row*>;

Runs those_of(const Runs& runs, FunctionRef<bool(const Row&)> holds);

/// The runs under each name, in the order in which the names first appear.
std::vector<std::pair<std::string, Runs>> grouped(const Runs& runs,
                                                  FunctionRef<std::string(const Row&)> name_of);

/// A point for each run, but none where a coordinate is not finite.
Series scatter(std::string name, const Runs& runs, FunctionRef<Point(const Row&)> point_of);

/// The same, with the points at one x, which are the seeds, drawn together.
Series medians(std::string name, Mark mark, const Runs& runs, FunctionRef<Point(const Row&)> point_of);

/// An axis with a place for each input, and the place of a run on it.
Axis axis_of_inputs(const Runs& runs);
double place_on(const Axis& inputs, const Row& row);

// These are objects, so that a FunctionRef can borrow them.

inline constexpr auto is_generated = [](const Row& row) { return row["input"].empty(); };
inline constexpr auto is_file = [](const Row& row) { return row["model"] == "file"; };
inline constexpr auto family_of = [](const Row& row) { return row["model"] + ", arity " + row["arity"]; };

/// What a series keeps fixed as the side grows.
inline constexpr auto amount_of = [](const Row& row) -> std::string {
  if (row["seed"].empty()) return "";
  const bool has_count = row["recipe"].find("--tuples") != std::string::npos;
  return has_count ? row["tuples"] + " tuples" : "density " + row["density"];
};

/// That of the first dimension.
double side_of(const Row& row);

// The plots of a study. Any series, panel or figure may come out empty.

/// The gain, and the paper's bound.
std::vector<Figure> figures_of_counts(const Runs& runs);

/// From the timed runs. Each machine and version has figures of its own.
std::vector<Figure> figures_of_times(const Runs& runs);

}  // namespace polyad::study

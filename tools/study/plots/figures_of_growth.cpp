#include <algorithm>

#include "study/growth/quantity.hpp"
#include "study/plots/figure.hpp"

namespace polyad::study {
namespace {

constexpr std::string_view over_the_seeds = "median and range over the seeds";

/// Enough places for a smooth curve, on a linear axis or a logarithmic one.
std::vector<double> places_between(double first, double last) {
  constexpr int steps = 24;
  std::vector<double> places;
  for (int k = 0; k <= steps; ++k) places.push_back(first * std::pow(last / first, 1.0 * k / steps));
  return places;
}

Series series_of(const Trend& trend) {
  if (!trend.best) return {amount_of(*trend.example), Mark::line, trend.points};
  const std::string law = trend.best->fit.growth(3) + (trend.best->other_laws.empty() ? "" : " ?");
  Series series{listed({amount_of(*trend.example), law}), Mark::dots, trend.points};
  for (const double side : places_between(trend.best->points.front().x, trend.best->points.back().x)) {
    const auto [low, value, high] = trend.best->fit.at(side);
    series.curve.push_back({side, value, low, high});
  }
  return series;
}

/// The bound soon dwarfs any count, so it is drawn only as far above the counts as they reach.
void add_bound(Panel& panel, const Quantity& quantity, const ShapePattern& pattern) {
  Points all;
  for (const Series& series : panel.series) all.insert(all.end(), series.points.begin(), series.points.end());
  const auto [left, right] = std::ranges::minmax(all, {}, &Point::x);
  const auto [lowest, highest] = std::ranges::minmax(all, {}, &Point::y);
  const double ceiling = highest.y * std::max(highest.y / std::max(lowest.y, 1.0), 1e3);

  Series bound{"the paper's bound", Mark::guide};
  for (const double place : places_between(left.x, right.x)) {
    const double side = std::round(place);
    const double y = std::exp2(quantity.columns->bound_log2(pattern.shape_at(side)));
    if (y <= ceiling) bound.points.push_back({side, y});
  }
  if (!bound.points.empty() && bound.points.back().x > left.x) {
    panel.series.push_back(bound);
  } else {
    panel.note = fmt::format("the paper's bound is 2^{:.0f} and up",
                             quantity.columns->bound_log2(pattern.shape_at(left.x)));
  }
}

Figure blank_figure(const Quantity& quantity, std::string_view x, std::string_view remark) {
  std::string subject(quantity.name);
  std::ranges::replace(subject, '-', ' ');
  return {fmt::format("{}-by-{}", quantity.name, x),
          fmt::format("The {} against the {}: {}", subject, x, remark)};
}

Axis axis_of(const Quantity& quantity) {
  return {.label = std::string(quantity.unit), .is_logarithmic = true, .unit_size = quantity.unit_size};
}

Figure by_side(const Quantity& quantity, const Runs& runs) {
  Figure figure =
      blank_figure(quantity, "side",
                   quantity.is_fitted ? "medians, and the best law (? if another fits too)" : over_the_seeds);
  for (const auto& [setup, family, trends] : trends_of(quantity, runs)) {
    Panel panel{listed({family.name, setup}), {"side s", true}, axis_of(quantity)};
    for (const Trend& trend : trends) panel.series.push_back(series_of(trend));
    if (!panel.shows_a_change()) continue;
    if (!quantity.is_cost) add_bound(panel, quantity, family.pattern);
    figure.panels.push_back(std::move(panel));
  }
  return figure;
}

using Naming = FunctionRef<std::string(const Row&)>;

/// Plots the quantity against a column of the runs.
Figure by_column(const Quantity& quantity, const std::string& column, const Runs& runs, Naming panel_of,
                 Naming series_of) {
  Figure figure = blank_figure(quantity, column, over_the_seeds);
  for (const auto& [setup, comparable] : quantity.comparable(runs)) {
    for (const auto& [title, members] : grouped(comparable, panel_of)) {
      Panel panel{listed({title, setup}), {column}, axis_of(quantity)};
      for (const auto& [name, alike] : grouped(members, series_of)) {
        const Points points =
            medians(alike, [&](const Row& row) { return quantity.at(row.number(column), row); });
        if (points.size() > 1) panel.series.push_back({name, Mark::line, points});
      }
      std::ranges::sort(panel.series, naturally_before, &Series::name);
      figure.panels.push_back(std::move(panel));
    }
  }
  return figure;
}

}  // namespace

std::vector<Figure> figures_of_growth(const Runs& runs) {
  const Runs generated = those_of(runs, is_generated);
  const Runs cubes = those_of(generated, [](const Row& row) { return is_cube(row.shape()); });
  std::vector<Figure> figures;
  for (const Quantity& quantity : quantities) {
    figures.push_back(by_side(quantity, generated));
    figures.push_back(by_column(quantity, "density", generated, model_and_arity_of, size_of));
    figures.push_back(by_column(
        quantity, "arity", cubes, [](const Row& row) { return listed({model_of(row), amount_of(row)}); },
        size_of));
  }
  return figures;
}

}  // namespace polyad::study

#include "study/growth/tables.hpp"

#include <algorithm>

#include <fmt/ranges.h>

#include "study/growth/quantity.hpp"

namespace polyad::study {
namespace {

void set_range(Row& row, std::string_view column, const Interval& range) {
  row.set(column, range.value);
  row.set(fmt::format("{}_low", column), range.low);
  row.set(fmt::format("{}_high", column), range.high);
}

double median_of(const Runs& runs, FunctionRef<double(const Row&)> value_of) {
  const Points points = medians(runs, [&](const Row& row) { return Point{0, value_of(row)}; });
  return points.empty() ? std::nan("") : points.front().y;
}

Row summary_row(const Runs& runs) {
  const Row& example = *runs.front();
  Row row;
  for (const char* column :
       {"model", "input", "arity", "shape", "side", "density", "algorithm", "timed", "bound_log2"})
    row.set(column, example[column]);
  row.set("options", example.options());
  if (example.is_timed()) row.set("threads", example["threads"]);
  row.set("runs", runs.size());
  row.set("tuples", median_of(runs, [](const Row& run) { return run.number("tuples"); }));
  row.set("gain", median_of(runs, [](const Row& run) {
            return run.is_complete() && run.has_all_concepts()
                       ? run.number("concepts") / run.number("introducers")
                       : std::nan("");
          }));
  row.set("concepts_status", "skipped");
  for (const Quantity& quantity : quantities) {
    for (const Point& median : medians(runs, [&](const Row& run) { return quantity.at(0, run); })) {
      set_range(row, quantity.column, {median.low, median.y, median.high});
      if (quantity.column == quantity.columns->count)
        row.set(quantity.columns->status, std::array{"complete", "estimated", "time-limit"}.at(
                                              static_cast<std::size_t>(median.certainty)));
    }
  }
  return row;
}

Row fit_row(const Row& example, const BestFit& best) {
  const auto& [fit, other_laws, points] = best;
  Row row;
  for (const char* column : {"model", "arity"}) row.set(column, example[column]);
  if (const char* amount = has_fixed_tuples(example) ? "tuples" : "density"; !amount_of(example).empty())
    row.set(amount, example[amount]);
  row.set("options", example.options());
  row.set("law", name_of(fit.law()));
  set_range(row, "rate", fit.rate());
  row.set("formula", fit.formula());
  std::vector<std::string_view> names(other_laws.size());
  std::ranges::transform(other_laws, names.begin(), [](Law law) { return name_of(law); });
  row.set("also_fits", fmt::format("{}", fmt::join(names, " ")));
  double misfit = 1;
  for (const Point& point : points)
    misfit = std::max({misfit, point.y / fit.at(point.x).value, fit.at(point.x).value / point.y});
  row.set("misfit", fmt::format("{:.3f}", misfit));
  row.set("sides", points.size());
  row.set("side_low", points.front().x);
  row.set("side_high", points.back().x);
  row.set("estimated_sides", std::ranges::count(points, Certainty::estimate, &Point::certainty));
  return row;
}

}  // namespace

std::vector<Row> summary_of(const Runs& runs) {
  const auto point_of = [](const Row& row) {
    return fmt::format("{}\n{}\n{}\n{}\n{}\n{}", model_of(row), row["input"], row["shape"], amount_of(row),
                       row["algorithm"], row.is_timed() ? row["threads"] : "");
  };
  std::vector<Row> rows;
  for (const auto& [point, alike] : grouped(runs, point_of)) rows.push_back(summary_row(alike));
  return rows;
}

std::vector<Row> fits_of(const Runs& runs) {
  std::vector<Row> rows;
  for (const Quantity& quantity : quantities) {
    for (const auto& [setup, family, trends] : trends_of(quantity, runs)) {
      for (const Trend& trend : trends) {
        if (!trend.best) continue;
        Row& row = rows.emplace_back(fit_row(*trend.example, *trend.best));
        row.set("quantity", quantity.column);
        row.set("shape", family.pattern.name());
        row.set("setup", setup);
      }
    }
  }
  return rows;
}

}  // namespace polyad::study

#include "study/growth/series.hpp"

#include <algorithm>
#include <iterator>
#include <span>

#include <fmt/ranges.h>

namespace polyad::study {
namespace {

/// The points have to be in the order of their y.
Point median_of(std::span<const Point> points) {
  Point median = points[points.size() / 2];
  median.y = std::midpoint(points[(points.size() - 1) / 2].y, median.y);
  for (const Point& point : points) {
    median.low = std::min(median.low, point.low);
    median.high = std::max(median.high, point.high);
    median.certainty = std::max(median.certainty, point.certainty);
  }
  return median;
}

}  // namespace

Runs those_of(const Runs& runs, FunctionRef<bool(const Row&)> holds) {
  Runs those;
  std::ranges::copy_if(runs, std::back_inserter(those), [&](const Row* row) { return holds(*row); });
  return those;
}

std::vector<std::pair<std::string, Runs>> grouped(const Runs& runs,
                                                  FunctionRef<std::string(const Row&)> name_of) {
  std::vector<std::pair<std::string, Runs>> groups;
  std::map<std::string, std::size_t> places;
  for (const Row* row : runs) {
    const auto [place, is_new] = places.try_emplace(name_of(*row), groups.size());
    if (is_new) groups.emplace_back(place->first, Runs());
    groups[place->second].second.push_back(row);
  }
  return groups;
}

Points scatter(const Runs& runs, FunctionRef<Point(const Row&)> point_of) {
  Points points;
  for (const Row* row : runs) {
    Point point = point_of(*row);
    if (std::isfinite(point.x) && std::isfinite(point.y)) points.push_back(std::move(point));
  }
  return points;
}

Points medians(const Runs& runs, FunctionRef<Point(const Row&)> point_of) {
  Points points = scatter(runs, point_of);
  std::ranges::sort(points, {}, [](const Point& point) { return std::pair(point.x, point.y); });
  Points medians;
  for (auto first = points.begin(); first != points.end();) {
    const auto end = std::ranges::upper_bound(points, first->x, {}, &Point::x);
    medians.push_back(median_of({first, end}));
    first = end;
  }
  return medians;
}

Point count_at(double x, const Row& row, const CountColumns& columns) {
  const double count = row.number(columns.count);
  const std::string status = row[columns.status];
  if (status == "estimated")
    return {x, count, row.number(columns.low), row.number(columns.high), Certainty::estimate};
  return {.x = x, .y = count, .certainty = status == "complete" ? Certainty::exact : Certainty::lower_bound};
}

Runs best_known(const Runs& runs, const CountColumns& columns) {
  const auto doubt = [&](const Row* row) {
    const Point count = count_at(0, *row, columns);
    return std::pair(count.certainty, std::isnan(count.y) ? 0 : -count.y);
  };
  Runs best;
  for (const auto& [context, attempts] : grouped(runs, std::mem_fn(&Row::context_key)))
    best.push_back(std::ranges::min(attempts, {}, doubt));
  return best;
}

std::string listed(std::vector<std::string> parts) {
  std::erase(parts, "");
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace polyad::study

#include "study/series.hpp"

#include <algorithm>
#include <iterator>
#include <span>

namespace polyad::study {
namespace {

/// Of points in the order of their y.
Point median_of(std::span<const Point> points) {
  return {.x = points.front().x,
          .y = (points[(points.size() - 1) / 2].y + points[points.size() / 2].y) / 2,
          .low = points.front().y,
          .high = points.back().y,
          .is_lower_bound = std::ranges::any_of(points, &Point::is_lower_bound)};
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

Series scatter(std::string name, const Runs& runs, FunctionRef<Point(const Row&)> point_of) {
  Series series{std::move(name), Mark::dots};
  for (const Row* row : runs) {
    const Point point = point_of(*row);
    if (std::isfinite(point.x) && std::isfinite(point.y)) series.points.push_back(point);
  }
  return series;
}

Series medians(std::string name, Mark mark, const Runs& runs, FunctionRef<Point(const Row&)> point_of) {
  std::vector<Point> points = scatter("", runs, point_of).points;
  std::ranges::sort(points, {}, [](const Point& point) { return std::pair(point.x, point.y); });
  Series series{std::move(name), mark};
  for (auto first = points.begin(); first != points.end();) {
    const auto end = std::ranges::upper_bound(points, first->x, {}, &Point::x);
    series.points.push_back(median_of({first, end}));
    first = end;
  }
  return series;
}

Axis axis_of_inputs(const Runs& runs) {
  Axis axis{""};
  for (const auto& [input, unused] : grouped(runs, [](const Row& row) { return row["input"]; }))
    axis.names.push_back(input);
  return axis;
}

double place_on(const Axis& inputs, const Row& row) {
  return static_cast<double>(std::ranges::find(inputs.names, row["input"]) - inputs.names.begin());
}

double side_of(const Row& row) {
  const std::string shape = row["shape"];
  return parse_number(shape.substr(0, shape.find('x'))).value_or(0);
}

}  // namespace polyad::study

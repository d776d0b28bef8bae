// Ranges and tics are set here, since gnuplot complains of a range with one value, puts tics between whole
// numbers, and labels a short logarithmic axis too sparsely.
#include "study/gnuplot_axes.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/ranges.h>

#include "support/unicode.hpp"

namespace polyad::study {
namespace {

constexpr double most_tics = 6;

struct Extent {
  double low = std::numeric_limits<double>::infinity();
  double high = -low;
  bool is_whole = true;

  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
    is_whole = is_whole && value == std::floor(value);
  }
};

struct Scale {
  bool is_logarithmic = false;
  double low = 0;
  double high = 0;
  std::string tics{};
};

Scale scale_of_names(const std::vector<std::string>& names) {
  constexpr std::size_t longest = 28;
  std::vector<std::string> tics;
  for (std::string_view name : names) {
    // A long path loses its first folders.
    while (name.size() > longest && name.find('/') != std::string_view::npos)
      name.remove_prefix(name.find('/') + 1);
    tics.push_back(fmt::format("{} {}", gnuplot_string(name), tics.size()));
  }
  return {false, -0.5, static_cast<double>(names.size()) - 0.5,
          fmt::format("({}) rotate by 45 right", fmt::join(tics, ", "))};
}

Scale logarithmic_scale(Extent extent) {
  const double decades = std::log10(extent.high / extent.low);
  const double margin = std::pow(10, 0.04 * decades);
  Scale scale{true, extent.low / margin, extent.high * margin};
  const auto step = static_cast<int>(std::ceil(decades / most_tics));
  std::vector<std::string> tics;
  for (auto power = static_cast<int>(std::floor(std::log10(scale.low))); std::pow(10, power) <= scale.high;
       power += step) {
    for (const int digit : {1, 2, 5}) {
      const double value = digit * std::pow(10, power);
      if (value < scale.low || value > scale.high || (digit > 1 && decades > 2.2)) continue;
      const bool is_short = scale.low >= 1e-4 && scale.high < 1e6;
      tics.push_back(is_short ? fmt::format("'{0:g}' {0:g}", value)
                              : fmt::format("'{0}e{1}' {0}e{1}", digit, power));
    }
  }
  scale.tics = fmt::format("({}) norotate", fmt::join(tics, ", "));
  return scale;
}

Scale linear_scale(Extent extent) {
  const double width = extent.high - extent.low;
  const double margin = width > 0 ? 0.04 * width : std::max(0.1 * std::abs(extent.high), 0.1);
  const double least_step = std::max((width + (2 * margin)) / most_tics, extent.is_whole ? 1.0 : 0.0);
  const double unit = std::pow(10, std::floor(std::log10(least_step)));
  double step = 10 * unit;
  for (const int digit : {5, 2, 1}) step = digit * unit >= least_step ? digit * unit : step;
  return {false, extent.low - margin, extent.high + margin, fmt::format("{:g} norotate", step)};
}

std::string axis_lines(char name, const Axis& axis, Extent extent) {
  Scale scale = linear_scale(extent);
  if (extent.low > 0 && extent.high > (axis.is_logarithmic ? 10 : 200) * extent.low)
    scale = logarithmic_scale(extent);
  if (!axis.names.empty()) scale = scale_of_names(axis.names);
  return fmt::format("set {0}label {1}; {2} logscale {0}; set {0}range [{3:g}:{4:g}]; set {0}tics {5}{6}\n",
                     name, gnuplot_string(axis.label), scale.is_logarithmic ? "set" : "unset", scale.low,
                     scale.high, scale.tics, name == 'x' && axis.names.empty() ? " center" : "");
}

}  // namespace

std::string gnuplot_string(std::string_view text) {
  std::string quoted = "'";
  for (const char c : printable(text)) quoted.append(c == '\'' ? 2 : 1, c);
  return quoted + '\'';
}

std::string gnuplot_axes(const Panel& panel) {
  Extent x;
  Extent y;
  for (const Series& series : panel.series) {
    for (const Point& point : series.points) {
      x.include(point.x);
      y.include(point.low);
      y.include(point.high);
    }
  }
  return axis_lines('x', panel.x, x) + axis_lines('y', panel.y, y);
}

}  // namespace polyad::study

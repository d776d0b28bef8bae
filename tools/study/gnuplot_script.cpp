#include <algorithm>
#include <span>

#include <boost/algorithm/string/replace.hpp>
#include <fmt/ranges.h>

#include "study/figure.hpp"
#include "support/unicode.hpp"

namespace polyad::study {
namespace {

constexpr std::string_view preamble =
#include "figure.gp.inc"
    ;

/// As a string of gnuplot's, in which nothing is run or replaced.
std::string as_string(std::string_view text) {
  return '\'' + boost::replace_all_copy(printable(text), "'", "''") + '\'';
}

/// A logarithmic scale would lose a zero, and says little over a short range.
bool wants_logarithms(const Axis& axis, std::span<const double> values) {
  const auto [low, high] = std::ranges::minmax(values);
  return axis.names.empty() && low > 0 && high > (axis.is_logarithmic ? 10 : 200) * low;
}

std::string named_tics(std::span<const std::string> names) {
  constexpr std::size_t longest = 28;
  std::vector<std::string> tics;
  for (std::string_view name : names) {
    // A long path loses its first folders.
    while (name.size() > longest && name.find('/') != std::string_view::npos)
      name.remove_prefix(name.find('/') + 1);
    // The label of a tic is a format, as for printf.
    tics.push_back(fmt::format("{} {}", boost::replace_all_copy(as_string(name), "%", "%%"), tics.size()));
  }
  return fmt::format("set xrange [-0.5:{} - 0.5]; set xtics ({}) rotate by 45 right", names.size(),
                     fmt::join(tics, ", "));
}

std::string axis_lines(const Panel& panel) {
  std::vector<double> x;
  std::vector<double> y;
  for (const Series& series : panel.series) {
    for (const Point& point : series.points) {
      x.push_back(point.x);
      y.insert(y.end(), {point.low, point.high});
    }
  }
  return fmt::format("set autoscale; unset logscale{}{}\n{}\nset xlabel {}; set ylabel {}\n",
                     wants_logarithms(panel.x, x) ? "; set logscale x" : "",
                     wants_logarithms(panel.y, y) ? "; set logscale y" : "",
                     panel.x.names.empty() ? "set xtics autofreq norotate center" : named_tics(panel.x.names),
                     as_string(panel.x.label), as_string(panel.y.label));
}

bool has_lower_bounds(const Series& series) {
  return std::ranges::any_of(series.points, &Point::is_lower_bound);
}

bool has_ranges(const Series& series) {
  return std::ranges::any_of(series.points, [](const Point& point) { return point.low < point.high; });
}

std::string_view manner_of(Mark mark) {
  if (mark == Mark::guide) return "lines dashtype 2";
  return mark == Mark::line ? "linespoints" : "points";
}

std::string panel_lines(const Panel& panel, std::size_t first_block) {
  constexpr std::string_view triangle = "with points linestyle 11";
  std::vector<std::string> clauses;
  for (std::size_t k = 0; k < panel.series.size(); ++k) {
    const Series& series = panel.series[k];
    clauses.push_back(fmt::format("data index {} using 1:2 with {} linetype {} title {}", first_block + k,
                                  manner_of(series.mark), k + 1, as_string(series.name)));
    // Error bars would blank out the points of other series.
    if (has_ranges(series))
      clauses.push_back(
          fmt::format("data index {} using 1:3:(0):($4 - $3) with vectors nohead linetype {} notitle",
                      first_block + k, k + 1));
    if (has_lower_bounds(series))
      clauses.push_back(
          fmt::format("data index {} using 1:($5 > 0 ? $2 : NaN) {} notitle", first_block + k, triangle));
  }
  if (std::ranges::any_of(panel.series, has_lower_bounds))
    clauses.push_back(fmt::format("keyentry {} title 'lower bound'", triangle));
  return fmt::format("\nset title {}\n{}plot {}\n", as_string(panel.title), axis_lines(panel),
                     fmt::join(clauses, ", \\\n     "));
}

}  // namespace

std::string gnuplot_data(const Figure& figure) {
  std::string text = "# x, the median of y, its least and its greatest, and 1 for a lower bound\n";
  for (const Panel& panel : figure.panels) {
    for (const Series& series : panel.series) {
      text += fmt::format("# {}: {}\n", printable(panel.title), printable(series.name));
      for (const auto& [x, y, low, high, is_lower_bound] : series.points)
        text += fmt::format("{:.9g} {:.6g} {:.6g} {:.6g} {:d}\n", x, y, low, high, is_lower_bound);
      text += "\n\n";
    }
  }
  return text;
}

std::string gnuplot_script(const Figure& figure) {
  const bool has_names =
      std::ranges::any_of(figure.panels, [](const Panel& panel) { return !panel.x.names.empty(); });
  const std::size_t columns = figure.panels.size() <= 2 ? 1 : 2;
  const std::size_t rows = (figure.panels.size() + columns - 1) / columns;
  std::string text =
      fmt::format("name = '{}'\nheading = {}\nwidth = {}; height = {}; rows = {}; columns = {}\n{}",
                  figure.name, as_string(figure.title), columns == 1 ? 800 : 1100,
                  40 + (rows * (has_names || rows == 1 ? 400 : 310)), rows, columns, preamble);
  std::size_t block = 0;
  for (const Panel& panel : figure.panels) {
    text += panel_lines(panel, block);
    block += panel.series.size();
  }
  return text + "\nunset multiplot\n";
}

}  // namespace polyad::study

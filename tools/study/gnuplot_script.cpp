#include "study/gnuplot_script.hpp"

#include <algorithm>

#include <fmt/ranges.h>

#include "study/gnuplot_axes.hpp"
#include "support/unicode.hpp"

namespace polyad::study {
namespace {

// Open shapes let one series show through another.
constexpr std::string_view style = R"(set encoding utf8
colours = '#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #333333 #882255 #999933 #999999'
shapes = '6 2 4 12 14'
do for [k=1:10] {
  set linetype k linecolor rgb word(colours, k) linewidth 1.4
  set linetype k pointtype int(word(shapes, (k - 1) % 5 + 1)) pointsize 0.7
}
set linetype cycle 10
set border 3 linecolor rgb '#555555'
set tics nomirror out scale 0.5, 0
set ytics offset -0.4, 0
set grid ytics linetype 1 linewidth 0.5 linecolor rgb '#dddddd'
set key outside right top Left reverse samplen 1.5
)";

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
  constexpr std::string_view triangle =
      "with points pointtype 8 pointsize 1.4 linecolor rgb 'black' linewidth 1";
  std::vector<std::string> clauses;
  for (std::size_t k = 0; k < panel.series.size(); ++k) {
    const Series& series = panel.series[k];
    clauses.push_back(fmt::format("data index {} using 1:2 with {} linetype {} title {}", first_block + k,
                                  manner_of(series.mark), k + 1, gnuplot_string(series.name)));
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
  return fmt::format("\nset title {}\n{}plot {}\n", gnuplot_string(panel.title), gnuplot_axes(panel),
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
  std::string text = fmt::format(
      "if (!exists('svg')) svg = '{0}.svg'\n"
      "data = '{0}.dat'\n"
      "set terminal svg size {1},{2} dynamic noenhanced font 'sans-serif,12' background rgb 'white'\n"
      "set output svg\n{3}"
      "set multiplot layout {4},{5} title {6} font ',14'\n",
      figure.name, columns == 1 ? 800 : 1100, 40 + (rows * (has_names || rows == 1 ? 400 : 310)), style, rows,
      columns, gnuplot_string(figure.title));
  std::size_t block = 0;
  for (const Panel& panel : figure.panels) {
    text += panel_lines(panel, block);
    block += panel.series.size();
  }
  return text + "\nunset multiplot\n";
}

}  // namespace polyad::study

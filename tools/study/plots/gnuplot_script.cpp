#include <algorithm>
#include <span>

#include <boost/algorithm/string/replace.hpp>
#include <fmt/ranges.h>

#include "study/plots/figure.hpp"
#include "support/unicode.hpp"

namespace polyad::study {
namespace {

constexpr std::string_view preamble =
#include "figure.gp.inc"
    ;

/// The number of line types that figure.gp defines.
constexpr std::size_t linetypes = 30;

/// Quotes the text as a string of gnuplot's, in which nothing is run or replaced.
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

std::string x_tics(const Axis& axis, std::span<const double> values) {
  if (!axis.names.empty()) return named_tics(axis.names);
  const auto [low, high] = std::ranges::minmax(values);
  const bool are_few_and_whole =
      high - low < 8 && std::ranges::all_of(values, [](double x) { return x == std::round(x); });
  if (!wants_logarithms(axis, values))
    return fmt::format("set xtics {} norotate center", are_few_and_whole ? "1" : "autofreq");
  // gnuplot would widen the axis to whole decades, and so would leave most of it empty.
  return fmt::format("set logscale x; set xrange [{:.4g}:{:.4g}]; set xtics autofreq norotate center{}",
                     low / 1.15, high * 1.15,
                     high < 300 * low
                         ? fmt::format("\nset for [k={:.0f}:{:.0f}] xtics add (2 * 10.0**k, 5 * 10.0**k)",
                                       std::floor(std::log10(low)), std::ceil(std::log10(high)))
                         : "");
}

std::vector<double> values_in(const Panel& panel, std::initializer_list<double Point::*> coordinates) {
  std::vector<double> values;
  for (const Series& series : panel.series) {
    for (const Point& point : series.points) {
      for (const auto coordinate : coordinates) values.push_back(point.*coordinate);
    }
  }
  return values;
}

/// Panels of one quantity have one kind of scale, so that the same growth looks the same.
bool has_logarithmic_y(const Panel& panel, const Figure& figure) {
  const auto y_of = [](const Panel& any) { return values_in(any, {&Point::low, &Point::high}); };
  const auto leads = [&](const Panel& other) {
    const bool is_alike = panel.y.is_logarithmic && other.y.is_logarithmic && other.y.label == panel.y.label;
    return (is_alike || &other == &panel) && wants_logarithms(other.y, y_of(other));
  };
  return std::ranges::min(y_of(panel)) > 0 && std::ranges::any_of(figure.panels, leads);
}

bool has_labels(const Series& series) { return std::ranges::any_of(series.points, &Point::has_label); }

std::string axis_lines(const Panel& panel, const Figure& figure) {
  return fmt::format("set autoscale; unset logscale{}; set offsets 0, {}\n{}\nset xlabel {}; set ylabel {}\n",
                     has_logarithmic_y(panel, figure) ? "; set logscale y" : "",
                     std::ranges::any_of(panel.series, has_labels) ? "graph 0.05, 0, graph 0.2" : "0, 0, 0",
                     x_tics(panel.x, values_in(panel, {&Point::x})), as_string(panel.x.label),
                     as_string(panel.y.label));
}

std::string manner_of(Mark mark, std::size_t linetype) {
  if (mark == Mark::guide) return "lines linestyle 13";
  return fmt::format("{} linetype {}", mark == Mark::line ? "linespoints" : "points", linetype);
}

/// The shape that is drawn around a point that is not exact.
struct Outline {
  Certainty certainty;
  int column;
  int linestyle;
  std::string_view title;

  [[nodiscard]] bool shows_in(const Series& series) const {
    return std::ranges::count(series.points, certainty, &Point::certainty) > 0;
  }
};
constexpr std::array<Outline, 2> outlines{
    {{Certainty::lower_bound, 5, 11, "lower bound"}, {Certainty::estimate, 6, 12, "estimate"}}};

void add_clauses(const Series& series, std::size_t linetype, std::size_t& block,
                 std::vector<std::string>& clauses) {
  const auto add = [&](const std::string& clause) {
    clauses.push_back(fmt::format("data index {} using {}", block, clause));
  };
  add(fmt::format("1:2 with {} title {}", manner_of(series.mark, linetype), as_string(series.name)));
  // Error bars would blank out the points of other series.
  if (std::ranges::any_of(series.points, [](const Point& point) { return point.low < point.high; }))
    add(fmt::format("1:3:(0):($4 - $3) with vectors nohead linetype {} notitle", linetype));
  for (const Outline& outline : outlines) {
    if (outline.shows_in(series))
      add(fmt::format("1:(${} > 0 ? $2 : NaN) with points linestyle {} notitle", outline.column,
                      outline.linestyle));
  }
  if (has_labels(series)) add("1:2:7 with labels left rotate by -50 offset 0.5, -0.5 font ',9' notitle");
  ++block;
  if (series.curve.empty()) return;
  add(fmt::format("1:3:4 noautoscale with filledcurves linetype {} notitle", linetype));
  add(fmt::format("1:2 with lines linetype {} notitle", linetype));
  ++block;
}

std::string panel_lines(const Panel& panel, const Figure& figure, std::size_t& block) {
  std::vector<std::string> clauses;
  for (std::size_t k = 0; k < panel.series.size(); ++k)
    add_clauses(panel.series[k], (k % linetypes) + 1, block, clauses);
  for (const Outline& outline : outlines) {
    if (std::ranges::any_of(panel.series, [&](const Series& series) { return outline.shows_in(series); }))
      clauses.push_back(
          fmt::format("keyentry with points linestyle {} title '{}'", outline.linestyle, outline.title));
  }
  if (!panel.note.empty())
    clauses.push_back("keyentry with lines linecolor rgb 'white' title " + as_string(panel.note));
  return fmt::format("\nset title {}\n{}plot {}\n", as_string(panel.title), axis_lines(panel, figure),
                     fmt::join(clauses, ", \\\n     "));
}

std::string data_block(std::string_view heading, const Points& points, double unit) {
  std::string text = fmt::format("# {}\n", printable(heading));
  for (const auto& [x, y, low, high, certainty, label] : points) {
    text += fmt::format("{:.9g} {:.6g} {:.6g} {:.6g} {:d} {:d}{}\n", x, y / unit, low / unit, high / unit,
                        certainty == Certainty::lower_bound, certainty == Certainty::estimate,
                        label.empty() ? "" : " \"" + printable(label) + '"');
  }
  return text + "\n\n";
}

}  // namespace

std::string gnuplot_data(const Figure& figure) {
  std::string text =
      "# x, the median of y, its least and its greatest, 1 for a lower bound, 1 for an estimate\n";
  for (const Panel& panel : figure.panels) {
    for (const Series& series : panel.series) {
      const std::string heading = panel.title + ": " + series.name;
      text += data_block(heading, series.points, panel.y.unit_size);
      if (!series.curve.empty())
        text += data_block(heading + ": the fit and its 95% band", series.curve, panel.y.unit_size);
    }
  }
  return text;
}

std::string gnuplot_script(const Figure& figure) {
  std::size_t key_lines = 0;
  bool has_names = false;
  for (const Panel& panel : figure.panels) {
    key_lines = std::max(key_lines, panel.series.size() + outlines.size());
    has_names |= !panel.x.names.empty();
  }
  const std::size_t columns = figure.panels.size() <= 2 ? 1 : 2;
  const std::size_t rows = (figure.panels.size() + columns - 1) / columns;
  const std::size_t row_height =
      std::max<std::size_t>(has_names || rows == 1 ? 400 : 310, 110 + (18 * key_lines));
  std::string text = fmt::format(
      "name = '{}'\nheading = {}\nwidth = {}; height = {}; rows = {}; columns = {}\n{}", figure.name,
      as_string(figure.title), columns == 1 ? 800 : 1300, 40 + (rows * row_height), rows, columns, preamble);
  for (std::size_t block = 0; const Panel& panel : figure.panels) text += panel_lines(panel, figure, block);
  return text + "\nunset multiplot\n";
}

}  // namespace polyad::study

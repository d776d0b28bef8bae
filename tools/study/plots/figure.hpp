// What a plot shows, with nothing of how it is drawn.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "study/growth/series.hpp"

namespace polyad::study {

enum class Mark : std::uint8_t { line, dots, guide };

struct Series {
  std::string name;
  Mark mark = Mark::line;
  Points points{};
  /// A curve that is fitted to the points, with its band.
  Points curve{};
};

struct Axis {
  std::string label;
  bool is_logarithmic = false;
  /// The names of the places 0, 1 and so on. An axis of numbers has none.
  std::vector<std::string> names{};
  /// What the values are divided by.
  double unit_size = 1;
};

/// An axis with a place for each input.
Axis axis_of_inputs(const Runs& runs);
double place_on(const Axis& inputs, const Row& row);

struct Panel {
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series{};
  /// The last line of the key.
  std::string note{};

  /// Whether some series has two points or more.
  [[nodiscard]] bool shows_a_change() const;
};

struct Figure {
  /// The name of the figure's files, without their extensions.
  std::string name;
  std::string title;
  std::vector<Panel> panels{};
};

// The plots of a study. Any series, panel or figure may come out empty.

/// The figures of the gain, and of the paper's bound.
std::vector<Figure> figures_of_counts(const Runs& runs);
/// The figures of each quantity against the side, the density and the arity.
std::vector<Figure> figures_of_growth(const Runs& runs);
/// The figures of the timed runs. Each machine and version has figures of its own.
std::vector<Figure> figures_of_times(const Runs& runs);

/// The text of NAME.dat, which has one block for each series, and one for each curve.
std::string gnuplot_data(const Figure& figure);

/// The text of NAME.gp, which draws NAME.dat as NAME.svg, or as NAME.pdf if the variable `pdf` is set, and to
/// standard output if `to_stdout` is. No panel or series may be empty.
std::string gnuplot_script(const Figure& figure);

}  // namespace polyad::study

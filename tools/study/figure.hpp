// What a plot shows, with nothing of how it is drawn.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace polyad::study {

/// The median of some values, and their range.
struct Point {
  double x = 0;
  double y = 0;
  double low = y;
  double high = y;
  /// Some count behind it ran out of time.
  bool is_lower_bound = false;
};

enum class Mark : std::uint8_t { line, dots, guide };

struct Series {
  std::string name;
  Mark mark = Mark::line;
  std::vector<Point> points{};
};

struct Axis {
  std::string label;
  bool is_logarithmic = false;
  /// If there are any, the names of the places 0, 1 and so on.
  std::vector<std::string> names{};
};

struct Panel {
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series{};
};

struct Figure {
  /// Of its files.
  std::string name;
  std::string title;
  std::vector<Panel> panels{};
};

/// NAME.dat: one block for each series.
std::string gnuplot_data(const Figure& figure);

/// NAME.gp, which draws that data as NAME.svg, or to standard output if the variable `to_stdout` is set. No
/// panel or series may be empty.
std::string gnuplot_script(const Figure& figure);

}  // namespace polyad::study

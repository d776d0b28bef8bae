#pragma once

#include <string>
#include <string_view>

#include "study/figure.hpp"

namespace polyad::study {

/// As a string of gnuplot's, in which nothing is run or replaced.
std::string gnuplot_string(std::string_view text);

/// The commands that set up both axes of a panel that has points.
std::string gnuplot_axes(const Panel& panel);

}  // namespace polyad::study

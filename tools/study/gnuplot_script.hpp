#pragma once

#include <string>

#include "study/figure.hpp"

namespace polyad::study {

/// NAME.dat: one block for each series.
std::string gnuplot_data(const Figure& figure);

/// NAME.gp, which draws that data as NAME.svg, or to standard output if the variable `to_stdout` is set. No
/// panel or series may be empty.
std::string gnuplot_script(const Figure& figure);

}  // namespace polyad::study

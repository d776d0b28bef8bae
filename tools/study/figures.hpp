// The plots of a study. Any series, panel or figure may come out empty.
#pragma once

#include <vector>

#include "study/figure.hpp"
#include "study/series.hpp"

namespace polyad::study {

/// The gain, and the paper's bound.
std::vector<Figure> figures_of_counts(const Runs& runs);

/// From the timed runs. Each machine and version has figures of its own.
std::vector<Figure> figures_of_times(const Runs& runs);

}  // namespace polyad::study

#pragma once

#include "search/extender.hpp"
#include "search/problem.hpp"
#include "search/slice_statistics.hpp"

namespace polyad {

/// Reports the results that have an empty component, each once and with all that it introduces.
///
/// Nothing constrains the other components of such a concept, so they are full, and there is at most one
/// for each dimension. The search never meets them. With no report, they are only counted. The slice
/// statistics may be null.
Statistics report_empty_components(const Problem& problem, const Extender::Report& report,
                                   SliceStatistics* slice_stats);

}  // namespace polyad

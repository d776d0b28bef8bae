#pragma once

#include "study/growth/series.hpp"

namespace polyad::study {

inline constexpr std::string_view summary_columns =
    "model,input,options,arity,shape,side,density,tuples,algorithm,threads,timed,runs,"
    "introducers,introducers_low,introducers_high,status,concepts,concepts_low,concepts_high,concepts_status,"
    "slice_concepts,slice_concepts_low,slice_concepts_high,seconds,seconds_low,seconds_high,"
    "peak_memory_bytes,peak_memory_bytes_low,peak_memory_bytes_high,gain,bound_log2";

/// A row for each point of the grid, with the medians and the ranges over its seeds.
std::vector<Row> summary_of(const Runs& runs);

/// Sets the medians of a summary as a table for people to read.
std::string as_markdown(const std::vector<Row>& summary);
std::string as_latex(const std::vector<Row>& summary);

inline constexpr std::string_view fit_columns =
    "model,arity,density,quantity,law,rate,rate_low,rate_high,formula,also_fits,misfit,"
    "sides,side_low,side_high,estimated_sides,shape,tuples,options,setup";

/// A row for each quantity and each series over three sides or more.
std::vector<Row> fits_of(const Runs& runs);

}  // namespace polyad::study

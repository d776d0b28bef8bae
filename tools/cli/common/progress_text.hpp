// Progress, times and amounts in words.
#pragma once

#include <string>

#include <polyad/control.hpp>

namespace polyad::cli {

/// Draws a bar such as "[####............]".
std::string bar_of(std::optional<double> share);
/// A narrow terminal loses the bar first, and the time left last.
std::string as_bar(const Progress& progress, std::size_t width);
std::string as_log_line(const Progress& progress);

/// Gives a text such as "0.25 s", "3 min 20 s" or "12 years".
std::string as_duration(double seconds);
/// Gives a text such as "950", "4.27 million" or "1.15e+18".
std::string as_amount(double amount);

}  // namespace polyad::cli

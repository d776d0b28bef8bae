#pragma once

#include <functional>

#include <polyad/control.hpp>

namespace polyad::cli {

/// A bar, if standard error is a terminal. Else none.
std::function<void(const Progress&)> progress_bar();
/// Plain lines for a log, which come more seldom as the run goes on.
std::function<void(const Progress&)> progress_lines();

}  // namespace polyad::cli

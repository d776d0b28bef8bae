// What a command says on standard error.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include <polyad/control.hpp>

namespace polyad::cli {

/// A message of the library, with this command's options in place of its parameters.
std::string with_options(std::string_view message);

/// One line, worded like that, and with its control characters spelled out.
void say(std::string_view message);

/// On a terminal, a line that the next status or message replaces. An empty one clears it.
void show_status(std::string_view line);
/// Past this, a status is cut.
std::size_t status_width();

/// Whether a person reads what is written there.
bool is_terminal(int descriptor);

/// A bar, if standard error is a terminal. Else none.
std::function<void(const Progress&)> progress_bar();
/// Plain lines for a log, which come more seldom as the run goes on.
std::function<void(const Progress&)> progress_lines();

}  // namespace polyad::cli

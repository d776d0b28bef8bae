// What a command says on standard error.
#pragma once

#include <array>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

#include <fmt/ranges.h>

#include <polyad/control.hpp>
#include <polyad/error.hpp>

#include "support/text.hpp"

namespace polyad::cli {

/// Puts the command's options in place of the parameters that a message of the library names.
std::string with_options(std::string_view message);

/// Writes a line, with options in place of parameters. Control characters are escaped, but for the allowed
/// ones.
void say_line(std::string_view line, std::string_view allowed = {});

/// Writes the pieces as one line, as they are, and allocates no memory.
void say_pieces(const std::array<std::string_view, 4>& pieces);

template <class... Values>
void say(fmt::format_string<Values...> message, Values&&... values) {
  say_line(fmt::format(message, std::forward<Values>(values)...));
}

template <class... Values>
InputError usage_error(fmt::format_string<Values...> message, Values&&... values) {
  return InputError(fmt::format(message, std::forward<Values>(values)...));
}

/// Shows a line on the terminal until the next status or message replaces it. An empty line clears it.
void show_status(std::string_view line);
/// The width at which a status is cut.
std::size_t status_width();

/// Whether a person reads what is written to the descriptor.
bool is_terminal(int descriptor);

/// Shows progress as a bar. The function is empty unless standard error is a terminal.
std::function<void(const Progress&)> progress_bar();
/// Shows progress as plain lines for a log, which come more seldom as the run goes on.
std::function<void(const Progress&)> progress_lines();

}  // namespace polyad::cli

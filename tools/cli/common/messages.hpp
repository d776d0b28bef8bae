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

/// A message of the library, with this command's options in place of its parameters.
std::string with_options(std::string_view message);

/// One line, worded like that, and with its control characters spelled out, but for the allowed ones.
void say_line(std::string_view line, std::string_view allowed = {});

/// Writes the pieces as one line, as they are, and allocates no memory.
void say_without_memory(const std::array<std::string_view, 4>& pieces);

template <class... Values>
void say(fmt::format_string<Values...> message, Values&&... values) {
  say_line(fmt::format(message, std::forward<Values>(values)...));
}

template <class... Values>
InputError usage_error(fmt::format_string<Values...> message, Values&&... values) {
  return InputError(fmt::format(message, std::forward<Values>(values)...));
}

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

// These functions make an InputError of each common kind, and format its message.
#pragma once

#include <string>
#include <utility>

#include <fmt/ranges.h>

#include <polyad/error.hpp>

#include "support/text.hpp"

namespace polyad {

template <class... Values>
InputError wrong_parameter(fmt::format_string<Values...> message, Values&&... values) {
  return InputError(fmt::format(message, std::forward<Values>(values)...));
}

template <class... Values>
InputError past_limit(fmt::format_string<Values...> message, Values&&... values) {
  return InputError(fmt::format(message, std::forward<Values>(values)...), InputError::Kind::too_large);
}

template <class... Values>
InputError malformed(std::string file, std::uint64_t line, fmt::format_string<Values...> message,
                     Values&&... values) {
  return {std::move(file), line, fmt::format(message, std::forward<Values>(values)...),
          InputError::Kind::malformed};
}

template <class... Values>
InputError conflict(std::string folder, fmt::format_string<Values...> message, Values&&... values) {
  return {std::move(folder), 0, fmt::format(message, std::forward<Values>(values)...),
          InputError::Kind::conflict};
}

}  // namespace polyad

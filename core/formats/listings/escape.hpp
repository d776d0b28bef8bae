#pragma once

#include <string>
#include <string_view>

#include <polyad/formatter.hpp>

#include "support/escape.hpp"

namespace polyad::inline formats::inline listings {

inline constexpr std::string_view peeler_empty_set = "ø";

/// A label as a result format writes it. Throws InputError if the format cannot hold it.
std::string escape(const std::string& label, ResultFormat format);

}  // namespace polyad::inline formats::inline listings

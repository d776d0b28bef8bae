// Like common/values.hpp, each function throws InputError, naming the option.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace polyad::cli {

double decimal_number(std::string_view option, std::string_view text);

/// `100000000` or `1e8`.
std::uint64_t tuples_from(std::string_view text);

/// `4,6,8`, where an item may be a range with its ends: `1:20`, or `10:50:5` for steps of 5.
std::vector<std::size_t> numbers_and_ranges(std::string_view option, std::string_view text);

}  // namespace polyad::cli

// Checks on the columns of a data frame. Each throws InputError.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include <polyad/context.hpp>

namespace polyad {

/// The length that all columns have.
std::size_t row_count(std::span<const Column> columns);

/// Each label has to be UTF-8, and within the limit.
void check_labels(std::string_view column, std::span<const std::string> labels);

}  // namespace polyad

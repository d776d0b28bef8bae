// Checks on the columns of a data frame.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include <polyad/context.hpp>

namespace polyad {

/// The length that all columns have. Throws InputError if they differ.
std::size_t row_count(std::span<const Column> columns);

/// Throws InputError if a label is not UTF-8, or is longer than `max_label_bytes`.
void check_labels(std::string_view column, std::span<const std::string> labels);

}  // namespace polyad

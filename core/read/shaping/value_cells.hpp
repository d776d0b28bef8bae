// Splits and joins the cells of a table of values, before it is scaled.
#pragma once

#include "read/shaping/value_table.hpp"

namespace polyad {

std::string joined_name(const ValueTable& table, std::span<const std::size_t> columns);

/// Joins the values of each row in these columns with `+`. A row that lacks one gets an empty text. `?` may
/// be a name, though it is no value.
std::vector<std::string> joined_values(const ValueTable& table, std::span<const Id> cells,
                                       std::span<const std::size_t> columns, bool are_names);

/// Splits the lists, and makes one value of the spellings of a text.
void normalise_cells(const Source& source, const ColumnSelection& selection, ValueTable& table,
                     ContextBuilder& builder);

/// Adds a column to the table for each join. Returns the columns to scale.
std::vector<std::size_t> join_columns(const Source& source, const ColumnSelection& selection,
                                      ValueTable& table, ContextBuilder& builder);

}  // namespace polyad

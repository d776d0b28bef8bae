// Finds the columns that the options name among those of a file. `names` has an entry for each column, which
// may be empty, and `option` is the parameter that a message blames.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "read/source/context_builder.hpp"

namespace polyad {

/// Gives the place of a column, from 0. A name wins over a number, and an exact name over one in another
/// case.
std::size_t find_column(const Source& source, std::string_view option, std::string_view wanted,
                        std::span<const std::string> names);
std::vector<std::size_t> find_columns(const Source& source, std::string_view option,
                                      std::span<const std::string> wanted,
                                      std::span<const std::string> names);

/// Splits `a+b` into `a` and `b`.
std::vector<std::string> parts_of(std::string_view joined);

/// The columns that are asked for by name, which takes a header.
std::vector<std::string> column_names_in(const ReadOptions& options);

/// Applies `ignore`, `columns` and `split`. Without `columns`, it selects those that are `usable`, or all.
/// The column of `value` comes last.
ColumnSelection select_columns(const Source& source, const ReadOptions& options,
                               std::span<const std::string> names, const std::vector<bool>& usable = {});

/// Throws InputError if the options make too few dimensions of the selection, or too many.
void check_arity(const Source& source, const ReadOptions& options, const ColumnSelection& selection);

/// A column as the value of an option in a message: its name if that is plain, else its number.
std::string as_option(std::string_view name, std::size_t place);

}  // namespace polyad

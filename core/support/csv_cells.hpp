// How a label is spelled as a cell of CSV or TSV.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <polyad/context.hpp>

namespace polyad::inline support {

/// No cell can hold these, not even in quotes: a source has no NUL, and all its line ends are LF.
inline constexpr std::string_view not_in_cells{"\r\0", 2};

/// Whether a reader could take part of the label for something else, whichever the delimiter.
bool needs_quotes(std::string_view label);
/// As RFC 4180 has it.
std::string in_quotes(std::string_view label);

/// Whether a spreadsheet would run the label as a formula, or would after losing its leading apostrophes.
bool needs_guard(std::string_view label);
/// With an apostrophe in front if it needs one, unless it is to stay raw.
std::string guarded(std::string_view label, bool raw);
/// Undoes that. True if there was an apostrophe to remove.
bool unguard(std::string& cell);
/// The note for a user, if a label or a name needs the guard.
std::optional<std::string> note_on_guards(const Context& context, bool raw);

/// Guarded, and in quotes if it needs them.
std::string as_cell(std::string_view label, bool raw);

}  // namespace polyad::inline support

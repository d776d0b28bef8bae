// Recognises the kinds of file that polyad does not read. Each function gives the cause and the way out, as
// in "is a PDF, which polyad does not read; save its table as CSV".
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace polyad {

/// Recognises a file that is no text.
std::optional<std::string> foreign_binary(std::string_view bytes);
/// Recognises a text that could pass for a list of tuples, and would then give a wrong result without an
/// error.
std::optional<std::string> foreign_text(std::string_view text, std::string_view extension);

}  // namespace polyad

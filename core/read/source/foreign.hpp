// Kinds of file that polyad does not read. Each function gives the cause and the way out, as in "is a PDF;
// …".
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace polyad {

/// For those that are no text.
std::optional<std::string> foreign_binary(std::string_view bytes);
/// For those that could pass for a list of tuples, and would then give a wrong result without an error.
std::optional<std::string> foreign_text(std::string_view text, std::string_view extension);

}  // namespace polyad

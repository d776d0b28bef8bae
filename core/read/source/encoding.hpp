#pragma once

#include <string>
#include <string_view>

#include "support/call.hpp"

namespace polyad {

/// The encoding that a byte-order mark names, else the given one, else that of an XML declaration above text
/// that is not UTF-8. It is empty if none is named.
std::string named_encoding(std::string_view head, const std::string& given);

/// Converts a whole file to UTF-8. Throws InputError, naming the file and the line.
std::string decode(std::string bytes, const std::string& encoding, const std::string& file, const Call& call);

}  // namespace polyad

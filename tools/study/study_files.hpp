// Failures throw std::system_error.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "io/file.hpp"

namespace polyad::study {

/// Empty if there is no such file.
std::string text_of(const std::filesystem::path& path);
/// The file changes whole, or not at all.
void replace_file(const std::filesystem::path& path, std::string_view text);
void append_to_file(const std::filesystem::path& path, std::string_view text);

/// Keeps other studies out of the folder while the result lives. Throws InputError if one is there already.
File lock_folder(const std::filesystem::path& folder);

}  // namespace polyad::study

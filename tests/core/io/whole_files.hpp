#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include <polyad/write.hpp>

#include "io/input_stream.hpp"

namespace polyad::tests {

/// Writes a file as polyad does, compressed if its name says so.
inline void write_whole(const std::filesystem::path& name, std::string_view text) {
  OutputFile file(name);
  file.write(text);
  file.commit();
}

inline std::string unpacked(std::string bytes) {
  InputStream input(std::move(bytes), "f", {});
  std::string text;
  while (input.append_to(text) > 0) continue;
  return text;
}

}  // namespace polyad::tests

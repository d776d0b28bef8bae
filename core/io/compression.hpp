#pragma once

#include <filesystem>
#include <string_view>

#include <boost/iostreams/filtering_streambuf.hpp>

#include "io/packer.hpp"

namespace polyad {

inline constexpr std::streamsize stream_block = std::streamsize{1} << 17U;

struct Compression {
  std::string_view name;
  std::string_view extension;
  bool (*has_signature)(std::string_view head);
  /// Adds the filter that unpacks to a chain. The filter throws std::runtime_error if the data is cut short
  /// or damaged.
  void (*unpack)(boost::iostreams::filtering_istreambuf&);
  std::unique_ptr<Packer> (*packer)(const Packer::Setting&);
};

/// Each of these two functions gives null for a plain file.
const Compression* compression_by_signature(std::string_view head);
const Compression* compression_by_name(const std::filesystem::path& name);

}  // namespace polyad

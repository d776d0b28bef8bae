#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <span>

namespace polyad::inline io {

/// Fills the start of a buffer with the next bytes of a stream, and returns their number: 0 only at the end.
using ByteStream = std::function<std::size_t(std::span<char>)>;

/// A file, or standard input for "-", unpacked on the way if it is in gzip or zstd. Both this and the stream
/// throw InputError, with the cause but no place.
ByteStream open_unpacked(const std::filesystem::path& file);

}  // namespace polyad::inline io

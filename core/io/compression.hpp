// gzip and zstd, in both directions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace polyad::inline io {

enum class Compression : std::uint8_t { none, gzip, zstd };

Compression compression_by_signature(std::string_view bytes);
Compression compression_by_name(const std::filesystem::path& name);
/// In lower case, with its dot: `.csv` for `a.CSV.gz`.
std::string inner_extension(const std::filesystem::path& name);

/// What one step of unpacking wrote, and whether that ended a gzip member or a zstd frame.
struct Unpacked {
  std::size_t written;
  bool ended;
};
/// Takes what it has used off the front of its input.
using Unpacker = std::function<Unpacked(std::string_view& input, std::span<char> output)>;
Unpacker make_unpacker(Compression compression);
/// Throws InputError, with the cause but no place.
[[noreturn]] void refuse_damage(Compression compression, std::string_view cause);

/// Text may unpack to this many bytes, and so many more for each packed one.
inline constexpr std::size_t free_unpacked_bytes = std::size_t{64} << 20U;
inline constexpr std::size_t max_packing_ratio = 250;

/// Throws InputError, with the cause but no place, if the bytes are damaged, cut short or past a limit.
std::string unpack(std::string_view packed, Compression compression);

/// Compresses a stream piece by piece.
class Packer {
 public:
  using Sink = std::function<void(std::string_view)>;

  /// Null for Compression::none.
  static std::unique_ptr<Packer> make(Compression compression);

  Packer() = default;
  Packer(const Packer&) = delete;
  Packer& operator=(const Packer&) = delete;
  virtual ~Packer() = default;

  /// The last piece, which may be empty, ends the stream.
  virtual void pack(std::string_view piece, bool last, const Sink& sink) = 0;
};

}  // namespace polyad::inline io

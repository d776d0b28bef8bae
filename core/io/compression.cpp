#include "io/compression.hpp"

#include <algorithm>
#include <array>
#include <new>
#include <span>

#include <fmt/format.h>
#include <zstd.h>
#define ZLIB_CONST
#include <zlib.h>

#include <polyad/error.hpp>
#include <polyad/read.hpp>

#include "support/text.hpp"

namespace polyad::inline io {
namespace {

constexpr std::size_t block_size = std::size_t{1} << 17U;
using Block = std::array<char, block_size>;

/// zlib's way to ask for gzip's header around the largest window.
constexpr int gzip_window = MAX_WBITS + 16;

/// zlib counts in 32 bits, so it gets a block of the input at a time.
template <class Call>
std::size_t run_zlib(z_stream& stream, std::string_view& input, std::span<char> output, const Call& call) {
  const std::size_t offered = std::min(input.size(), block_size);
  stream.next_in = reinterpret_cast<const Bytef*>(input.data());
  stream.avail_in = static_cast<uInt>(offered);
  stream.next_out = reinterpret_cast<Bytef*>(output.data());
  const std::size_t room = std::min(output.size(), block_size);
  stream.avail_out = static_cast<uInt>(room);
  call();
  input.remove_prefix(offered - stream.avail_in);
  return room - stream.avail_out;
}

std::string_view tool_for(Compression compression) {
  return compression == Compression::gzip ? "gzip" : "zstd";
}

Unpacked copy_as_it_is(std::string_view& input, std::span<char> output) {
  const std::size_t size = input.copy(output.data(), output.size());
  input.remove_prefix(size);
  return {size, true};
}

Unpacker gzip_unpacker() {
  const std::shared_ptr<z_stream> stream(new z_stream{}, [](z_stream* spent) {
    inflateEnd(spent);
    delete spent;
  });
  if (inflateInit2(stream.get(), gzip_window) != Z_OK) throw std::bad_alloc();
  return [stream](std::string_view& input, std::span<char> output) {
    int status = Z_OK;
    const std::size_t written =
        run_zlib(*stream, input, output, [&] { status = inflate(stream.get(), Z_NO_FLUSH); });
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_DATA_ERROR) refuse_damage(Compression::gzip, stream->msg);
    if (status == Z_STREAM_END) inflateReset(stream.get());
    return Unpacked{written, status == Z_STREAM_END};
  };
}

Unpacker zstd_unpacker() {
  const std::shared_ptr<ZSTD_DCtx> stream(ZSTD_createDCtx(), &ZSTD_freeDCtx);
  if (!stream) throw std::bad_alloc();
  return [stream](std::string_view& input, std::span<char> output) {
    ZSTD_inBuffer in{input.data(), input.size(), 0};
    ZSTD_outBuffer out{output.data(), output.size(), 0};
    const std::size_t status = ZSTD_decompressStream(stream.get(), &out, &in);
    if (ZSTD_isError(status) != 0) refuse_damage(Compression::zstd, ZSTD_getErrorName(status));
    input.remove_prefix(in.pos);
    return Unpacked{out.pos, status == 0};
  };
}

// Both packers use a fast level, since results come faster than a higher one could take them.

class GzipPacker final : public Packer {
 public:
  GzipPacker() {
    constexpr int level = 3;
    constexpr int usual_memory = 8;
    if (deflateInit2(&stream_, level, Z_DEFLATED, gzip_window, usual_memory, Z_DEFAULT_STRATEGY) != Z_OK)
      throw std::bad_alloc();
  }
  ~GzipPacker() override { deflateEnd(&stream_); }

  void pack(std::string_view piece, bool last, const Sink& sink) override {
    for (int status = Z_OK; last ? status != Z_STREAM_END : !piece.empty();) {
      const int flush = last && piece.size() <= block_size ? Z_FINISH : Z_NO_FLUSH;
      sink({block_.data(), run_zlib(stream_, piece, block_, [&] { status = deflate(&stream_, flush); })});
    }
  }

 private:
  z_stream stream_{};
  Block block_{};
};

class ZstdPacker final : public Packer {
 public:
  ZstdPacker() {
    if (!stream_) throw std::bad_alloc();
    ZSTD_CCtx_setParameter(stream_.get(), ZSTD_c_checksumFlag, 1);
  }

  void pack(std::string_view piece, bool last, const Sink& sink) override {
    ZSTD_inBuffer in{piece.data(), piece.size(), 0};
    for (std::size_t held_back = 1; last ? held_back > 0 : in.pos < in.size;) {
      ZSTD_outBuffer out{block_.data(), block_.size(), 0};
      held_back = ZSTD_compressStream2(stream_.get(), &out, &in, last ? ZSTD_e_end : ZSTD_e_continue);
      if (ZSTD_isError(held_back) != 0) throw std::runtime_error(ZSTD_getErrorName(held_back));
      sink({block_.data(), out.pos});
    }
  }

 private:
  std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> stream_{ZSTD_createCCtx(), &ZSTD_freeCCtx};
  Block block_{};
};

}  // namespace

Compression compression_by_signature(std::string_view bytes) {
  if (bytes.starts_with("\x1F\x8B")) return Compression::gzip;
  // pzstd begins with a skippable frame.
  const bool zstd = bytes.starts_with("\x28\xB5\x2F\xFD") || bytes.starts_with("\x50\x2A\x4D\x18");
  return zstd ? Compression::zstd : Compression::none;
}

Compression compression_by_name(const std::filesystem::path& name) {
  const std::string extension = to_lower(name.extension().string());
  if (extension == ".gz") return Compression::gzip;
  return extension == ".zst" ? Compression::zstd : Compression::none;
}

std::string inner_extension(const std::filesystem::path& name) {
  return to_lower((compression_by_name(name) == Compression::none ? name : name.stem()).extension().string());
}

Unpacker make_unpacker(Compression compression) {
  if (compression == Compression::none) return copy_as_it_is;
  return compression == Compression::gzip ? gzip_unpacker() : zstd_unpacker();
}

void refuse_damage(Compression compression, std::string_view cause) {
  throw InputError(
      fmt::format("cannot be unpacked with {}: {}; copy or compress it again", tool_for(compression), cause));
}

// A file may hold several members or frames, whose texts follow each other.
std::string unpack(std::string_view packed, Compression compression) {
  if (compression == Compression::none) return std::string(packed);
  const Unpacker take_step = make_unpacker(compression);
  std::string text;
  std::size_t unbroken = 0;
  const auto block = std::make_unique<Block>();
  for (std::string_view rest = packed;;) {
    const auto [written, ended] = take_step(rest, *block);
    if (text.size() + written > free_unpacked_bytes + (max_packing_ratio * (packed.size() - rest.size()))) {
      throw InputError(
          fmt::format("unpacks to more than {} times its size, which is the limit past {} MiB; unpack it "
                      "with {} -d first",
                      max_packing_ratio, free_unpacked_bytes >> 20U, tool_for(compression)));
    }
    text.append(block->data(), written);
    // An overlong label shows long before the text ends. UTF-32 takes four bytes for a letter.
    const bool has_break = text.find_first_of("\n\r\t ,;|.\"<", text.size() - written) != std::string::npos;
    unbroken = has_break ? 0 : unbroken + written;
    if (unbroken > 4 * max_label_bytes) {
      throw InputError(
          fmt::format("unpacks to a label of over {} bytes, and the limit is {}; check that it is a context",
                      unbroken, max_label_bytes));
    }
    // Tapes and some archivers pad a file with zeros.
    if (ended && rest.find_first_not_of('\0') == std::string_view::npos) return text;
    if (rest.empty() && written < block_size) refuse_damage(compression, "it is cut short");
  }
}

std::unique_ptr<Packer> Packer::make(Compression compression) {
  if (compression == Compression::none) return nullptr;
  if (compression == Compression::gzip) return std::make_unique<GzipPacker>();
  return std::make_unique<ZstdPacker>();
}

}  // namespace polyad::inline io

// Boost.Iostreams does the unpacking. Two of its filters will not do, and zlib and libzstd are called in
// their place: it reads a cut zstd file as whole, and refuses the zeros with which tar pads a gzip file.
#include "io/compression.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/lzma.hpp>
#include <boost/iostreams/filter/symmetric.hpp>
#include <zlib.h>
#include <zstd.h>

#include <polyad/write.hpp>

#include "support/text.hpp"

namespace polyad {
namespace {

namespace streams = boost::iostreams;

std::size_t checked(std::size_t zstd_status) {
  if (ZSTD_isError(zstd_status) != 0) throw std::runtime_error(ZSTD_getErrorName(zstd_status));
  return zstd_status;
}

/// What is left of a filter's input and of its output.
struct Buffers {
  const char*& in;
  const char* in_end;
  char*& out;
  const char* out_end;
};

struct GzipMember {
  z_stream stream{};
  std::unique_ptr<z_stream, decltype(&inflateEnd)> owner{&stream, &inflateEnd};

  GzipMember() {
    constexpr int with_gzip_header = 16;
    if (inflateInit2(&stream, MAX_WBITS + with_gzip_header) != Z_OK) throw std::bad_alloc();
  }

  bool step(Buffers buffers) {
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(buffers.in));
    stream.avail_in = static_cast<uInt>(buffers.in_end - buffers.in);
    stream.next_out = reinterpret_cast<Bytef*>(buffers.out);
    stream.avail_out = static_cast<uInt>(buffers.out_end - buffers.out);
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_DATA_ERROR) throw std::runtime_error(stream.msg);
    buffers.in = buffers.in_end - stream.avail_in;
    buffers.out = reinterpret_cast<char*>(stream.next_out);
    return status == Z_STREAM_END && inflateReset(&stream) == Z_OK;
  }
};

struct ZstdFrame {
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> stream{ZSTD_createDCtx(), &ZSTD_freeDCtx};

  [[nodiscard]] bool step(Buffers buffers) const {
    if (!stream) throw std::bad_alloc();
    ZSTD_inBuffer input{buffers.in, static_cast<std::size_t>(buffers.in_end - buffers.in), 0};
    ZSTD_outBuffer output{buffers.out, static_cast<std::size_t>(buffers.out_end - buffers.out), 0};
    const bool has_ended = checked(ZSTD_decompressStream(stream.get(), &output, &input)) == 0;
    buffers.in += input.pos;
    buffers.out += output.pos;
    return has_ended;
  }
};

/// Unpacks any number of members, with any zeros after each. A member's `step` returns whether it has ended.
template <class Member>
struct Unpacker {
  using char_type = char;
  Member member;
  bool has_ended = true;

  /// This must use up its input or fill its output, since Boost drops what is left otherwise.
  bool filter(const char*& in, const char* in_end, char*& out, const char* out_end, bool is_last) {
    const char* const start = out;
    do {
      if (has_ended) in = std::find_if(in, in_end, [](char c) { return c != '\0'; });
      if (has_ended && in == in_end) return !is_last;
      has_ended = member.step({in, in_end, out, out_end});
    } while (in != in_end && out != out_end);
    if (is_last && !has_ended && out == start) throw std::runtime_error("it is cut short");
    return true;
  }
  static void close() {}
};

template <class Filter>
void push(auto& chain) {
  chain.push(streams::symmetric_filter<Filter>(stream_block), stream_block);
}

constexpr std::array<Compression, 4> compressions{{
    {"gzip", ".gz", [](std::string_view head) { return head.starts_with("\x1F\x8B"); },
     push<Unpacker<GzipMember>>, gzip_packer},
    // pzstd begins with a skippable frame.
    {"zstd", ".zst",
     [](std::string_view head) {
       return head.starts_with("\x28\xB5\x2F\xFD") || head.starts_with("\x50\x2A\x4D\x18");
     },
     push<Unpacker<ZstdFrame>>, zstd_packer},
    {"xz", ".xz", [](std::string_view head) { return head.starts_with("\xFD\x37zXZ"); },
     [](auto& chain) { chain.push(streams::lzma_decompressor()); }, xz_packer},
    // The mark of a block follows the header, or that of the end if the text is empty.
    {"bzip2", ".bz2",
     [](std::string_view head) {
       const std::string_view start = head.substr(0, 10);
       return start.starts_with("BZh") && (start.ends_with("1AY&SY") || start.ends_with("\x17rE8P\x90"));
     },
     [](auto& chain) { chain.push(streams::bzip2_decompressor()); }, bzip2_packer},
}};

}  // namespace

const Compression* compression_by_signature(std::string_view head) {
  const auto* const found =
      std::ranges::find_if(compressions, [&](const Compression& kind) { return kind.has_signature(head); });
  return found != compressions.end() ? found : nullptr;
}

const Compression* compression_by_name(const std::filesystem::path& name) {
  const auto* const found =
      std::ranges::find(compressions, to_lower(name.extension().string()), &Compression::extension);
  return found != compressions.end() ? found : nullptr;
}

std::string format_extension(const std::filesystem::path& name) {
  return to_lower((compression_by_name(name) != nullptr ? name.stem() : name).extension().string());
}

}  // namespace polyad

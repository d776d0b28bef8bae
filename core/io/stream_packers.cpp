// libzstd and liblzma have worker threads of their own. Even a single thread is asked for as a worker, since
// both libraries write other bytes with none. The levels are fast ones, since results come faster than a
// higher one could take them.
#include <bit>
#include <stdexcept>
#include <string>
#include <utility>

#include <lzma.h>
#include <zstd.h>
#include <zstd_errors.h>

#include "io/compression.hpp"
#include "io/packer.hpp"

namespace polyad {
namespace {

/// python-zstandard's `decompress` refuses a frame whose header lacks the size of its text, which is known
/// only at the end. In a draft the header therefore gets that field of RFC 8878, and `finish` fills it in.
class ZstdPacker final : public Packer {
 public:
  explicit ZstdPacker(const Setting& setting) : file_(setting.file), wants_size_field_(setting.is_draft) {
    if (!stream_) throw std::bad_alloc();
    ZSTD_CCtx_setParameter(stream_.get(), ZSTD_c_checksumFlag, 1);
    // A libzstd that was built without threads refuses these two, and packs on the caller's thread.
    ZSTD_CCtx_setParameter(stream_.get(), ZSTD_c_nbWorkers, static_cast<int>(setting.threads));
    ZSTD_CCtx_setParameter(stream_.get(), ZSTD_c_jobSize, job_bytes);
  }

  void write(std::string_view text) override {
    text_size_ += text.size();
    for (ZSTD_inBuffer input{text.data(), text.size(), 0}; input.pos < input.size;)
      step(input, ZSTD_e_continue);
  }

  void finish() override {
    // If the end is the first that libzstd hears of, it writes the size itself.
    if (text_size_ == 0) wants_size_field_ = false;
    for (ZSTD_inBuffer nothing{}; step(nothing, ZSTD_e_end) > 0;) continue;
    static_assert(std::endian::native == std::endian::little);
    if (has_size_field_)
      file_.overwrite(size_field_place, {reinterpret_cast<const char*>(&text_size_), sizeof text_size_});
  }

 private:
  static constexpr int job_bytes = 2 << 20;
  /// The header has four bytes of signature, one of flags and one for the window.
  static constexpr std::size_t flags_place = 4;
  static constexpr std::size_t size_field_place = 6;
  static constexpr unsigned size_field_flags = 0xC0;

  /// Returns 0 once all that the directive asks for is written.
  std::size_t step(ZSTD_inBuffer& input, ZSTD_EndDirective directive) {
    ZSTD_outBuffer output{buffer_.data(), buffer_.size(), 0};
    const std::size_t left = ZSTD_compressStream2(stream_.get(), &output, &input, directive);
    if (ZSTD_getErrorCode(left) == ZSTD_error_memory_allocation) throw std::bad_alloc();
    if (ZSTD_isError(left) != 0) throw std::runtime_error(ZSTD_getErrorName(left));
    std::string_view bytes(buffer_.data(), output.pos);
    if (!bytes.empty() && std::exchange(wants_size_field_, false) && bytes.size() >= size_field_place) {
      buffer_[flags_place] =
          static_cast<char>(static_cast<std::uint8_t>(bytes[flags_place]) | size_field_flags);
      file_.append(std::string(bytes.substr(0, size_field_place)).append(sizeof text_size_, '\0'));
      bytes.remove_prefix(size_field_place);
      has_size_field_ = true;
    }
    file_.append(bytes);
    return left;
  }

  const File& file_;
  std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> stream_{ZSTD_createCCtx(), &ZSTD_freeCCtx};
  std::string buffer_ = std::string(stream_block, '\0');
  std::uint64_t text_size_ = 0;
  bool wants_size_field_;
  bool has_size_field_ = false;
};

class XzPacker final : public Packer {
 public:
  explicit XzPacker(const Setting& setting) : file_(setting.file) {
    lzma_mt options{};
    options.threads = static_cast<std::uint32_t>(setting.threads);
    options.block_size = block_bytes;
    options.preset = 1;
    options.check = LZMA_CHECK_CRC32;
    check(lzma_stream_encoder_mt(&stream_, &options));
  }

  void write(std::string_view text) override {
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(text.data());
    stream_.avail_in = text.size();
    while (stream_.avail_in > 0) step(LZMA_RUN);
  }

  void finish() override {
    while (step(LZMA_FINISH) != LZMA_STREAM_END) continue;
  }

 private:
  static constexpr std::uint64_t block_bytes = std::uint64_t{2} << 20U;

  static void check(lzma_ret status) {
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (status != LZMA_OK && status != LZMA_STREAM_END)
      throw std::runtime_error("liblzma cannot compress the output, and gives error " +
                               std::to_string(status));
  }

  lzma_ret step(lzma_action action) {
    stream_.next_out = reinterpret_cast<std::uint8_t*>(buffer_.data());
    stream_.avail_out = buffer_.size();
    const lzma_ret status = lzma_code(&stream_, action);
    check(status);
    file_.append({buffer_.data(), buffer_.size() - stream_.avail_out});
    return status;
  }

  const File& file_;
  lzma_stream stream_{};
  std::unique_ptr<lzma_stream, decltype(&lzma_end)> owner_{&stream_, &lzma_end};
  std::string buffer_ = std::string(stream_block, '\0');
};

}  // namespace

std::unique_ptr<Packer> zstd_packer(const Packer::Setting& setting) {
  return std::make_unique<ZstdPacker>(setting);
}

std::unique_ptr<Packer> xz_packer(const Packer::Setting& setting) {
  return std::make_unique<XzPacker>(setting);
}

}  // namespace polyad

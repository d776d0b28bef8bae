// zlib and libbz2 have no threads. Their formats are chains of blocks, though, so threads can pack pieces of
// the text apart, and the pieces are then joined into one stream, as in pigz and lbzip2.
#include <bit>
#include <deque>
#include <exception>
#include <string>
#include <utility>

#include <boost/iostreams/device/back_inserter.hpp>
#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filtering_streambuf.hpp>
#include <tbb/task_group.h>
#include <zlib.h>

#include "io/packer.hpp"

namespace polyad {
namespace {

/// Builds one gzip member, as in RFC 1952. RFC 1952. A piece is raw deflate that ends on a whole byte and has
/// no last block.
class GzipChain {
 public:
  static constexpr std::size_t piece_bytes = std::size_t{1700} << 10U;
  /// The header has no name and no date, and says Unix.
  static constexpr std::string_view header{"\x1F\x8B\x08\0\0\0\0\0\0\x03", 10};

  struct Piece {
    std::string bytes;
    uLong crc;
    std::size_t text_size;
  };

  static Piece pack(std::string text) {
    // The level is a fast one, since results come faster than a higher one could take them.
    constexpr int level = 3;
    constexpr int usual_memory_level = 8;
    z_stream stream{};
    if (deflateInit2(&stream, level, Z_DEFLATED, -MAX_WBITS, usual_memory_level, Z_DEFAULT_STRATEGY) != Z_OK)
      throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&deflateEnd)> owner(&stream, &deflateEnd);
    // The bound does not count the empty block with which a flush ends.
    std::string bytes(deflateBound(&stream, text.size()) + 16, '\0');
    stream.next_in = reinterpret_cast<Bytef*>(text.data());
    stream.avail_in = static_cast<uInt>(text.size());
    stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
    stream.avail_out = static_cast<uInt>(bytes.size());
    const uLong crc = crc32(0, stream.next_in, stream.avail_in);
    if (deflate(&stream, Z_SYNC_FLUSH) != Z_OK || stream.avail_out == 0)
      throw std::runtime_error("zlib cannot compress the output");
    bytes.resize(stream.total_out);
    bytes.shrink_to_fit();
    return {std::move(bytes), crc, text.size()};
  }

  std::string join(Piece piece) {
    crc_ = crc32_combine(crc_, piece.crc, static_cast<z_off_t>(piece.text_size));
    text_size_ += piece.text_size;
    return std::move(piece.bytes);
  }

  [[nodiscard]] std::string trailer() const {
    // These two bytes are a last block with nothing in it.
    std::string bytes("\x03\0", 2);
    for (const std::uint64_t number : {std::uint64_t{crc_}, text_size_}) {
      for (unsigned shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(number >> shift);
    }
    return bytes;
  }

 private:
  uLong crc_ = 0;
  std::uint64_t text_size_ = 0;
};

/// Builds one bzip2 stream: a header, blocks, an end mark and a CRC, with no padding between them. Each piece
/// is packed as a stream of one block, and that block is cut out.
class Bzip2Chain {
 public:
  /// A block holds 899,981 bytes after a first coding of runs, which makes a text a quarter longer at worst.
  static constexpr std::size_t piece_bytes = 719'000;
  static constexpr std::string_view header = "BZh9";

  using Piece = std::string;

  static Piece pack(const std::string& text) {
    std::string stream;
    boost::iostreams::filtering_ostreambuf chain;
    chain.push(boost::iostreams::bzip2_compressor(9));
    chain.push(boost::iostreams::back_inserter(stream));
    chain.sputn(text.data(), std::ssize(text));
    chain.reset();
    return stream;
  }

  std::string join(const Piece& stream) {
    // Up to seven bits pad the stream. The mark equals no such shift of itself, so only one place has it.
    std::size_t end = (8 * stream.size()) - mark_bits - crc_bits;
    while (bits_at(stream, end, mark_bits) != end_mark) --end;
    // The CRC of a stream of one block is that of the block.
    crc_ = std::rotl(crc_, 1) ^ static_cast<std::uint32_t>(bits_at(stream, end + mark_bits, crc_bits));
    for (std::size_t k = header.size(); k < end / 8; ++k) put(static_cast<std::uint8_t>(stream[k]), 8);
    put(bits_at(stream, end - (end % 8), end % 8), end % 8);
    return std::exchange(bytes_, {});
  }

  std::string trailer() {
    put(end_mark, mark_bits);
    put(crc_, crc_bits);
    put(0, 7);
    return std::move(bytes_);
  }

 private:
  static constexpr std::uint64_t end_mark = 0x1772'4538'5090;
  static constexpr std::size_t mark_bits = 48;
  static constexpr std::size_t crc_bits = 32;

  /// bzip2 fills each byte from its highest bit.
  static std::uint64_t bits_at(const std::string& bytes, std::size_t first, std::size_t count) {
    std::uint64_t bits = 0;
    for (std::size_t k = first; k < first + count; ++k)
      bits = (bits << 1U) | ((static_cast<std::uint8_t>(bytes.at(k / 8)) >> (7 - (k % 8))) & 1U);
    return bits;
  }

  void put(std::uint64_t value, std::size_t width) {
    pending_ = (pending_ << width) | value;
    for (pending_bits_ += width; pending_bits_ >= 8; pending_bits_ -= 8)
      bytes_ += static_cast<char>(pending_ >> (pending_bits_ - 8));
  }

  std::string bytes_;
  /// The lowest `pending_bits_` bits of this word wait for their byte to fill.
  std::uint64_t pending_ = 0;
  std::size_t pending_bits_ = 0;
  std::uint32_t crc_ = 0;
};

/// Packs each piece as a task in an arena of its own. A writer that waits for a piece runs tasks of that
/// arena alone. It therefore needs no other thread, and takes up no work of a pipeline from which it was
/// called.
template <class Chain>
class BlockPacker final : public Packer {
 public:
  explicit BlockPacker(const Setting& setting) : file_(setting.file), call_({.threads = setting.threads}) {
    file_.append(Chain::header);
  }

  ~BlockPacker() override {
    for (Task& task : tasks_) task.group.cancel();
    for (Task& task : tasks_) wait_for(task);
  }

  void write(std::string_view text) override {
    while (text_.size() + text.size() > Chain::piece_bytes) {
      const std::size_t room = Chain::piece_bytes - text_.size();
      text_ += text.substr(0, room);
      text.remove_prefix(room);
      start_piece();
    }
    text_ += text;
  }

  void finish() override {
    if (!text_.empty()) start_piece();
    while (!tasks_.empty()) write_piece();
    file_.append(chain_.trailer());
  }

 private:
  struct Task {
    std::string text{};
    Chain::Piece piece{};
    std::exception_ptr error{};
    tbb::task_group group{};

    void run() noexcept {
      try {
        piece = Chain::pack(std::exchange(text, {}));
      } catch (...) {
        error = std::current_exception();
      }
    }
  };

  // Each worker has a second piece in store, for the time in which the writer packs one itself.
  void start_piece() {
    if (tasks_.size() >= (2 * call_.threads()) - 1) write_piece();
    Task& task = tasks_.emplace_back();
    task.text.swap(text_);
    call_.execute([&] { task.group.run([&task] { task.run(); }); });
  }

  void wait_for(Task& task) const {
    call_.execute([&] { task.group.wait(); });
  }

  void write_piece() {
    Task& oldest = tasks_.front();
    wait_for(oldest);
    if (oldest.error) std::rethrow_exception(oldest.error);
    const std::string bytes = chain_.join(std::move(oldest.piece));
    tasks_.pop_front();
    file_.append(bytes);
  }

  const File& file_;
  Call call_;
  Chain chain_;
  std::string text_;
  std::deque<Task> tasks_;
};

}  // namespace

std::unique_ptr<Packer> gzip_packer(const Packer::Setting& setting) {
  return std::make_unique<BlockPacker<GzipChain>>(setting);
}

std::unique_ptr<Packer> bzip2_packer(const Packer::Setting& setting) {
  return std::make_unique<BlockPacker<Bzip2Chain>>(setting);
}

}  // namespace polyad

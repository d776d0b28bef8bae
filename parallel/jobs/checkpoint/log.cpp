#include "jobs/checkpoint/log.hpp"

#include <array>
#include <optional>

#include <boost/endian/arithmetic.hpp>
#include <fcntl.h>

#include "io/file.hpp"
#include "jobs/checkpoint/wire.hpp"
#include "results/record.hpp"
#include "support/hash.hpp"
#include "support/memory.hpp"

namespace polyad {
namespace {

constexpr std::string_view magic = "polyadB1";

/// A header has a checksum of its own, so that a damaged size is never believed.
struct Header {
  using Number = boost::endian::little_uint64_t;

  std::array<char, magic.size()> mark;
  Number account_bytes;
  Number record_bytes;
  Number body_checksum;
  Number checksum;

  [[nodiscard]] std::string_view bytes() const { return {reinterpret_cast<const char*>(this), sizeof *this}; }
  [[nodiscard]] std::uint64_t right_checksum(Shard shard) const {
    return hash_bytes(bytes().substr(0, sizeof *this - sizeof checksum),
                      (std::uint64_t{shard.index + 1} << 32U) | shard.count);
  }
};
static_assert(sizeof(Header) == 40);

std::uint64_t checksum_of(std::string_view account, std::string_view records) {
  return hash_bytes(records, hash_bytes(account));
}

std::string account_of(const Block& block) {
  std::string account;
  for (const std::uint64_t number :
       {block.job, std::uint64_t{block.plan}, block.expected_ticks, std::uint64_t{block.sections.size()}})
    wire::put(account, number);
  for (const Block::Section& section : block.sections) {
    wire::put_slice(account, section.slice);
    wire::put(account, section.stats);
    wire::put(account, section.record_bytes);
  }
  wire::put(account, block.done);
  wire::put(account, block.given);
  return account;
}

Block block_from(std::string_view account, std::string_view records) {
  wire::Reader reader(account);
  Block block{reader.number(), reader.small_number(), reader.number()};
  for (std::uint64_t count = reader.number(); count > 0; --count)
    block.sections.push_back({reader.slice(), reader.stats(), reader.number()});
  block.done = reader.units();
  block.given = reader.units();
  block.records = records;
  return block;
}

struct Extent {
  std::uint64_t first;
  Header header;

  [[nodiscard]] std::uint64_t end() const {
    return first + sizeof header + header.account_bytes + header.record_bytes;
  }
};

class LogReader {
 public:
  LogReader(const std::filesystem::path& path, Shard shard)
      : file_(path, O_RDONLY), size_(file_.size()), shard_(shard) {}

  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// The extent of the block at this offset, if its header is sound and the file has all its bytes.
  [[nodiscard]] std::optional<Extent> extent_at(std::uint64_t offset) const {
    Extent extent{offset, {}};
    Header& header = extent.header;
    if (file_.read(offset, {reinterpret_cast<char*>(&header), sizeof header}) < sizeof header)
      return std::nullopt;
    if (header.checksum != header.right_checksum(shard_) || extent.end() > size_) return std::nullopt;
    return extent;
  }

  /// Reads a block, whose records then lie in the buffer. Gives nothing if the block is damaged.
  std::optional<Block> block_in(const Extent& extent, RawVector<char>& buffer) const {
    const std::uint64_t first = extent.first + sizeof(Header);
    const std::string_view body = read(first, extent.end() - first, buffer);
    if (body.size() < extent.end() - first) return std::nullopt;
    const std::string_view account = body.substr(0, extent.header.account_bytes);
    const std::string_view records = body.substr(extent.header.account_bytes);
    if (extent.header.body_checksum != checksum_of(account, records)) return std::nullopt;
    return block_from(account, records);
  }

  /// The first place after the offset where a block may start, or the end.
  [[nodiscard]] std::uint64_t next_mark(std::uint64_t offset) const {
    RawVector<char> buffer;
    constexpr std::size_t step = std::size_t{64} << 10U;
    for (++offset; offset < size_; offset += step) {
      const std::size_t found = read(offset, step + magic.size(), buffer).find(magic);
      if (found != std::string_view::npos) return std::min(offset + found, size_);
    }
    return size_;
  }

 private:
  std::string_view read(std::uint64_t offset, std::size_t bytes, RawVector<char>& buffer) const {
    if (buffer.size() < bytes + Record::slack) buffer = RawVector<char>(bytes + Record::slack);
    return {buffer.data(), file_.read(offset, {buffer.data(), bytes})};
  }

  File file_;
  std::uint64_t size_;
  Shard shard_;
};

}  // namespace

std::string head_of(const Block& block, Shard shard) {
  const std::string account = account_of(block);
  Header header{{}, account.size(), block.records.size(), checksum_of(account, block.records), 0};
  magic.copy(header.mark.data(), magic.size());
  header.checksum = header.right_checksum(shard);
  return std::string(header.bytes()) + account;
}

std::uint64_t read_log(const std::filesystem::path& path, Shard shard, const ForEach& for_each,
                       FunctionRef<void(std::span<const Block>)> visit) {
  const LogReader reader(path, shard);
  std::vector<RawVector<char>> buffers(4 * for_each.threads());
  std::uint64_t unsound_bytes = reader.size();
  for (std::uint64_t offset = 0; offset < reader.size();) {
    std::vector<Extent> extents;
    for (auto extent = reader.extent_at(offset); extent && extents.size() < buffers.size();
         extent = reader.extent_at(extent->end()))
      extents.push_back(*extent);
    std::vector<std::optional<Block>> blocks(extents.size());
    for_each(extents.size(), [&](std::size_t k) { blocks[k] = reader.block_in(extents[k], buffers[k]); });

    // A torn block may claim the bytes of those after it, so those are looked for anew.
    std::vector<Block> sound;
    for (std::size_t k = 0; k < blocks.size(); ++k) {
      std::optional<Block>& block = blocks[k];
      if (!block) break;
      sound.push_back(std::move(*block));
      unsound_bytes -= extents[k].end() - offset;
      offset = extents[k].end();
    }
    visit(sound);
    if (sound.empty()) offset = reader.next_mark(offset);
  }
  return unsound_bytes;
}

}  // namespace polyad

// What the reader and the writer of polyad's binary format share. docs/formats.md lays the format out: a
// signature, a header, the dimensions, the tuples as a context holds them, and two checksums.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "support/for_each.hpp"
#include "support/hash.hpp"

namespace polyad {

inline constexpr std::string_view binary_signature{"\x89PCTX\r\n\0", 8};
inline constexpr std::uint32_t binary_version = 1;
inline constexpr std::size_t checksum_block = std::size_t{1} << 20U;

struct BinaryHeader {
  std::uint32_t version;
  std::uint32_t arity;
  std::uint64_t tuples;
  std::uint64_t dimension_bytes;
  std::uint64_t checksum;
};

// NOLINTNEXTLINE(performance-enum-size): the file has four bytes for it.
enum class LabelKind : std::uint32_t { listed, numbered };

template <class Value>
std::string_view raw_bytes(const Value* values, std::size_t count = 1) {
  return {reinterpret_cast<const char*>(values), count * sizeof(Value)};
}

inline std::uint64_t header_checksum(const BinaryHeader& header) {
  return hash_bytes(raw_bytes(&header).substr(0, offsetof(BinaryHeader, checksum)));
}

/// The hash of the hashes of a section's blocks, which threads can compute at once.
inline std::uint64_t section_checksum(std::string_view section, const ForEach& for_each) {
  std::vector<std::uint64_t> hashes((section.size() + checksum_block - 1) / checksum_block);
  for_each(hashes.size(), [&](std::size_t k) {
    hashes[k] = hash_bytes(section.substr(k * checksum_block, checksum_block));
  });
  return hash_bytes(raw_bytes(hashes.data(), hashes.size()));
}

}  // namespace polyad

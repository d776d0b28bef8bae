// What the kernels do with the vectors of any CPU.
#pragma once

#include "kernels/prelude.hpp"

namespace polyad::kernels::POLYAD_CPU {

inline constexpr unsigned lane_count = vector_bytes / sizeof(std::uint32_t);
using WordLanes = Vector<Word, vector_bytes>;
inline constexpr std::size_t words_in_vector = vector_bytes / sizeof(Word);

template <class Any>
Any load_vector(const void* from) {
  Any vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}
template <class Any>
void store_vector(void* to, Any vector) {
  std::memcpy(to, &vector, sizeof vector);
}

/// A vector whose lane k is `value_of(k)`.
template <class Any>
Any tabulate(const auto& value_of) {
  using Lane = std::remove_cvref_t<decltype(Any{}[0])>;
  return [&]<unsigned... K>(std::integer_sequence<unsigned, K...>) {
    return Any{static_cast<Lane>(value_of(K))...};
  }(std::make_integer_sequence<unsigned, sizeof(Any) / sizeof(Lane)>());
}

inline Lanes lane_numbers() {
  return tabulate<Lanes>([](unsigned k) { return k; });
}

/// The set of the lanes that are not zero.
template <class Any>
Word occupied_lanes(Any vector) {
  return disjoint_lanes(vector, vector) ^ low_bits(sizeof vector / sizeof vector[0]);
}

/// Clears so many of the lowest set bits of each lane. A lane stays non-zero only if it had more.
template <class Any>
Any without_lowest_bits(Any vector, std::size_t bits) {
  for (; bits > 0; --bits) vector &= vector - 1;
  return vector;
}

/// These two give the low and the high half of each byte.
inline Bytes low_nibbles(auto vector) { return reinterpret_cast<Bytes>(vector) & 15U; }
inline Bytes high_nibbles(auto vector) { return low_nibbles(reinterpret_cast<Lanes>(vector) >> 4U); }

/// The number of set bits in each byte.
inline Bytes count_in_bytes(Bytes bytes) {
  const auto counts = tabulate<Bytes>([](unsigned k) { return count(k % 16); });
  return look_up(counts, low_nibbles(bytes)) + look_up(counts, high_nibbles(bytes));
}

/// Four vectors by their bytes: in plane b, byte q of a lane is byte b of that lane in vector q. Done again,
/// it gives the vectors back.
inline std::array<Lanes, 4> byte_planes(const void* vectors) {
  const auto exchange = [](Lanes& low, Lanes& high, unsigned shift, std::uint32_t low_parts) {
    const Lanes moved = ((low >> shift) ^ high) & low_parts;
    low ^= moved << shift;
    high ^= moved;
  };
  const auto vector = [&](std::size_t q) {
    return load_vector<Lanes>(static_cast<const Lanes*>(vectors) + q);
  };
  std::array planes{vector(0), vector(1), vector(2), vector(3)};
  exchange(planes[0], planes[2], 16, 0x0000FFFF);
  exchange(planes[1], planes[3], 16, 0x0000FFFF);
  exchange(planes[0], planes[1], 8, 0x00FF00FF);
  exchange(planes[2], planes[3], 8, 0x00FF00FF);
  return planes;
}

/// Where byte k of a number lies in memory, if the number has so many bytes.
constexpr unsigned byte_in_memory(unsigned k, unsigned bytes) {
  return std::endian::native == std::endian::big ? k ^ (bytes - 1) : k;
}

/// Transposes up to 32 rows of 64 columns, one row at a time, into a lane for each column. Until the end they
/// are byte planes, so that a row costs one vector where the lanes take four.
class Transposer {
 public:
  // GCC would clear an initialised member with a string instruction, which takes longer than a few rows.
  Transposer() {
#pragma GCC unroll 16
    for (unsigned k = 0; k < 4 * parts; ++k) planes_[k / 4][k % 4] = Bytes{};
  }

  void add(unsigned row, Word columns) {
    const auto everywhere = reinterpret_cast<Bytes>(Vector<Word, vector_bytes>{} + columns);
    const auto row_bit = static_cast<std::uint8_t>(1U << (row % 8));
#pragma GCC unroll 4
    for (unsigned part = 0; part < parts; ++part) {
      const auto column_at = [&](unsigned k) {
        const unsigned in_part = (byte_in_memory(k % 4, 4) * lane_count) + (k / 4);
        return (part * vector_bytes) + in_part;
      };
      const auto own_byte = tabulate<Bytes>(
          [&](unsigned k) { return byte_in_memory(static_cast<unsigned>(column_at(k) / 8), 8); });
      const auto own_bit = tabulate<Bytes>([&](unsigned k) { return 1U << (column_at(k) % 8); });
      Bytes& plane = planes_[part][row / 8];
      plane = (look_up(everywhere, own_byte) & own_bit) == own_bit ? plane + row_bit : plane;
    }
  }

  /// Calls `visit` with the number of each vector's first column, and the vector.
  void for_each_vector(const auto& visit) const {
#pragma GCC unroll 4
    for (unsigned part = 0; part < parts; ++part) {
      const std::array<Lanes, 4> vectors = byte_planes(planes_[part].data());
#pragma GCC unroll 4
      for (unsigned q = 0; q < 4; ++q) visit(((4 * part) + q) * lane_count, vectors[q]);
    }
  }

 private:
  static constexpr unsigned parts = word_bits / vector_bytes;

  std::array<std::array<Bytes, 4>, parts> planes_;
};

/// Calls `work` with a number from 1 to 4 as a constant, so that its loops unroll and stay in registers.
void with_constant(std::size_t number, const auto& work) {
  if (number <= 1) work(std::integral_constant<std::size_t, 1>());
  if (number == 2) work(std::integral_constant<std::size_t, 2>());
  if (number == 3) work(std::integral_constant<std::size_t, 3>());
  if (number >= 4) work(std::integral_constant<std::size_t, 4>());
}

}  // namespace polyad::kernels::POLYAD_CPU

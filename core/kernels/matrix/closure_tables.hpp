// Takes the closures of many sets of rows at once, by the method of the Four Russians. For each 4 rows and
// 8 columns, a table of 16 bytes says which of the columns hold each subset of the rows. A byte of a closure
// is the intersection of one look-up for each 4 rows, and a vector looks up a byte for each of its own.
#pragma once

#include "kernels/matrix/nodes.hpp"

namespace polyad::kernels::POLYAD_CPU {

class ClosureTables {
 public:
  void build(const Window& window) {
    const std::span<const RowMask> columns = window.columns();
    row_bytes_ = (window.rows().size() + 7) / 8;
    forbidden_bytes_ = (columns.size() - window.candidates().size()) / 8;
    tables_.resize((columns.size() + Window::block - 1) / Window::block * block_size);
    for (std::size_t first = 0; first < columns.size(); first += Window::block) {
      for (unsigned nibble = 0; nibble < 2 * row_bytes_; ++nibble)
        build_tables(columns.data() + first, nibble, &tables_[table_at(first / 8, nibble)]);
    }
  }

  /// Moves the canonical nodes from `tried` to `kept`. A node is canonical if its closure has no forbidden
  /// column and, up to its last candidate, only as many columns as its trail has counted. The nodes must
  /// ascend by that candidate.
  void keep_canonical(Nodes& tried, Nodes& kept) const {
    with_constant(row_bytes_, [&](auto row_bytes) { keep_canonical<row_bytes>(tried, kept); });
    tried.size = 0;
  }

 private:
  static constexpr std::size_t table_size = 16;
  static constexpr std::size_t bytes_in_block = Window::block / 8;
  static constexpr std::size_t block_size = Window::most_rows / 4 * bytes_in_block * table_size;

  static constexpr std::size_t table_at(std::size_t byte, std::size_t nibble) {
    return (byte / bytes_in_block * block_size) +
           (((nibble * bytes_in_block) + (byte % bytes_in_block)) * table_size);
  }

  /// Builds the four tables for a block of columns and four rows.
  static void build_tables(const RowMask* columns, unsigned nibble, std::uint8_t* tables) {
    std::array<std::uint32_t, 4> lacking{};  // For each row, the columns that it lacks.
    for (unsigned c = 0; c < Window::block; c += lane_count) {
      const Lanes four_rows = load_vector<Lanes>(columns + c) >> (4 * nibble);
#pragma GCC unroll 4
      for (unsigned r = 0; r < 4; ++r)
        lacking[r] |= static_cast<std::uint32_t>(disjoint_lanes(four_rows, Lanes{} + (1U << r)) << c);
    }
#pragma GCC unroll 4
    for (unsigned first = 0; first < bytes_in_block * table_size; first += vector_bytes) {
      const auto own_byte = tabulate<Bytes>([&](unsigned k) { return byte_in_memory((first + k) / 16, 4); });
      Bytes lacked{};
#pragma GCC unroll 4
      for (unsigned r = 0; r < 4; ++r) {
        const auto has_row = tabulate<Bytes>([&](unsigned subset) { return ((subset >> r) & 1U) * 0xFF; });
        lacked |= look_up(reinterpret_cast<Bytes>(Lanes{} + lacking[r]), own_byte) & has_row;
      }
      store_vector(tables + first, ~lacked);
    }
  }

  template <std::size_t RowBytes>
  void keep_canonical(const Nodes& tried, Nodes& kept) const {
    Nodes::Appender out = kept.appender(tried.size);
    for (std::size_t first = 0; first < tried.size; first += vector_bytes) {
      const RowMask* const rows = &tried.rows[first];
      const std::uint32_t* const trails = &tried.trails[first];
      const std::size_t batch = std::min(vector_bytes, tried.size - first);
      const auto faults = reinterpret_cast<Lanes>(faults_of<RowBytes>(rows, trails, batch));
#pragma GCC unroll 4
      for (std::size_t q = 0; q < 4; ++q) {
        const Word sound = disjoint_lanes(faults, Lanes{} + (0xFFU << (8 * q)));
        out.append(sound & (low_bits(batch) >> (q * lane_count)), load_vector<Lanes>(rows + (q * lane_count)),
                   load_vector<Lanes>(trails + (q * lane_count)));
      }
    }
    kept.size = out.size;
  }

  /// A byte for each node of a batch, laid out as a plane, that is zero if the node is canonical.
  template <std::size_t RowBytes>
  Bytes faults_of(const RowMask* rows, const std::uint32_t* trails, std::size_t batch) const {
    const std::array<Lanes, 4> planes = byte_planes(rows);
    std::array<Bytes, 2 * RowBytes> nibbles;
#pragma GCC unroll 4
    for (std::size_t b = 0; b < RowBytes; ++b) {
      nibbles[2 * b] = low_nibbles(planes[b]);
      nibbles[(2 * b) + 1] = high_nibbles(planes[b]);
    }
    const auto closure = [&](std::size_t byte) {
      const std::uint8_t* const tables = &tables_[table_at(byte, 0)];
      Bytes columns = ~Bytes{};
#pragma GCC unroll 8
      for (std::size_t k = 0; k < 2 * RowBytes; ++k)
        columns &= look_up(repeat(tables + table_at(0, k)), nibbles[k]);
      return columns;
    };
    Bytes forbidden{};
    for (std::size_t byte = 0; byte < forbidden_bytes_; ++byte) forbidden |= closure(byte);

    const std::array<Lanes, 4> trail = byte_planes(trails);
    const auto last = reinterpret_cast<Bytes>(trail[1]);
    const Bytes last_byte = last & 0xF8U;
    const Bytes up_to_last =
        look_up(tabulate<Bytes>([](unsigned k) { return (2U << (k % 8)) - 1; }), last & 7U);
    auto uncounted = reinterpret_cast<Bytes>(trail[0]);
    std::uint32_t column = 0;
    for (; column + 8 <= Nodes::added(trails[0], 0); column += 8)
      uncounted -= count_in_bytes(closure(forbidden_bytes_ + (column / 8)));
    for (; column <= Nodes::added(trails[batch - 1], 0); column += 8) {
      const Bytes here = Bytes{} + static_cast<std::uint8_t>(column);
      const Bytes wanted = last_byte == here ? up_to_last : reinterpret_cast<Bytes>(last_byte > here);
      uncounted -= count_in_bytes(closure(forbidden_bytes_ + (column / 8)) & wanted);
    }
    return forbidden | uncounted;
  }

  std::size_t row_bytes_ = 0;
  std::size_t forbidden_bytes_ = 0;
  RawVector<std::uint8_t> tables_;
};

}  // namespace polyad::kernels::POLYAD_CPU

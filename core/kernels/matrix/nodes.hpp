#pragma once

#include "kernels/matrix/window.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// Concepts of a window, held so that a vector reads several. A concept's columns are never stored.
///
/// A trail is four bytes. The lowest counts the candidates that the concept has, up to the last that was
/// added. The others name the last three that were added, the latest first.
class Nodes {
 public:
  static constexpr std::uint32_t empty_trail = 0xFFFFFF00;
  /// The name in a trail for no candidate.
  static constexpr std::size_t none = Window::most_candidates;

  static constexpr std::uint32_t count_in(std::uint32_t trail) { return trail & 0xFFU; }
  static constexpr std::uint32_t added(std::uint32_t trail, unsigned age) {
    return (trail >> (8 * (age + 1))) & 0xFFU;
  }

  RawVector<RowMask> rows;
  RawVector<std::uint32_t> trails;
  std::size_t size = 0;

  /// Makes room for so many more nodes, and for the vectors that reach past them.
  void make_room(std::size_t more) {
    if (rows.size() >= size + more + vector_bytes) return;
    rows.resize(2 * (size + more + vector_bytes));
    trails.resize(rows.size());
  }

  /// Appends nodes. It is small enough for a loop to keep in registers.
  struct Appender {
    RowMask* rows;
    std::uint32_t* trails;
    std::size_t size;

    void append(Word lanes, Lanes more_rows, Lanes more_trails) {
      store_vector(rows + size, compress(more_rows, lanes));
      store_vector(trails + size, compress(more_trails, lanes));
      size += count(lanes);
    }
  };
  Appender appender(std::size_t more) {
    make_room(more);
    return {rows.data(), trails.data(), size};
  }
};

}  // namespace polyad::kernels::POLYAD_CPU

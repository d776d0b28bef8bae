// Tells which concepts of a window may extend into another slice. There is a lane for each bit of the
// signatures, which stands for one other slice or a few. For each candidate, the lane holds the rows that
// those slices have in that column and in all the window's own. A concept can extend only where a lane holds
// all its rows in all its columns, and the three columns of its trail nearly always show that none does.
#pragma once

#include "kernels/matrix/nodes.hpp"

namespace polyad::kernels::POLYAD_CPU {

class ExtensionFilter {
 public:
  ExtensionFilter() { held_[Nodes::none].fill(~RowMask{0}); }

  /// Makes the filter say that no concept extends, which is right if all signatures are 0. It must be called
  /// before each load.
  void clear() { groups_ = root_signature_ = useful_ = 0; }

  /// `signatures_of` takes a column of the window's table, and gives a function of its rows. Returns how many
  /// signatures were read.
  std::size_t load(const Window& window, const auto& signatures_of) {
    const std::size_t least_rows = window.least_rows();
    const std::span<const std::uint32_t> rows = window.rows();
    std::fill_n(at_root_.begin(), rows.size(), all_ones);
    for (const std::uint32_t place : window.own()) {
      const auto signature_at = signatures_of(place);
      for (std::size_t k = 0; k < rows.size(); ++k) at_root_[k] &= signature_at(rows[k]);
    }
    ColumnCounts at_root;
    for (std::size_t k = 0; k < rows.size(); ++k) at_root.add(at_root_[k]);
    root_signature_ = at_root.always;
    std::size_t reads = rows.size() * window.own().size();
    if (at_root.at_least(least_rows) == 0) return reads;

    // The lanes begin at the first slice that matters.
    const unsigned shift = lowest(at_root.at_least(least_rows));
    for (std::size_t c = 0; c < window.candidates().size(); ++c) {
      const RowMask some = window.candidates()[c];
      const auto signature_at = signatures_of(window.place_of(c));
      useful_ |= load_column(c, some, least_rows,
                             [&](unsigned k) { return (at_root_[k] & signature_at(rows[k])) >> shift; });
      reads += count(some);
    }
    groups_ = (std::bit_width(useful_) + group - 1) / group;
    return reads;
  }

  /// Whether any concept below the root may extend.
  [[nodiscard]] bool is_needed() const { return groups_ > 0; }

  /// No concept of the window has more bits in its signature.
  [[nodiscard]] std::size_t most_signature_bits() const {
    return std::max(count(root_signature_), count(useful_));
  }

  /// Lists the suspects, which are the nodes that may extend or whose trail counts too few columns, by their
  /// rows. Returns the end of the list.
  RowMask* list_suspects(const Nodes& nodes, std::size_t first, std::size_t end, std::uint32_t least_count,
                         RowMask* suspects) const {
    const RowMask* const rows = nodes.rows.data();
    const std::uint32_t* const trails = nodes.trails.data();
    RowMask* listed = suspects;
    with_constant(groups_, [&listed, rows, trails, first, end, least_count, held = held_.data(),
                            lanes = is_needed() ? ~0U : 0U](auto groups) {
      RowMask* next = listed;
      for (std::size_t k = first; k < end; ++k) {
        const std::uint32_t trail = trails[k];
        const auto missing_at = [&](std::size_t y) {
          const auto at = [&](unsigned age) {
            return load_vector<Lanes>(&held[Nodes::added(trail, age)][y]);
          };
          return ~(at(0) & at(1) & at(2)) & rows[k];
        };
        Lanes least = missing_at(0);
        constexpr std::size_t used = decltype(groups)::value * group;
#pragma GCC unroll 16
        for (std::size_t y = lane_count; y < used; y += lane_count) {
          const Lanes missing = missing_at(y);
          least = missing < least ? missing : least;
        }
        if (((disjoint_lanes(least, least) & lanes) != 0) | (Nodes::count_in(trail) < least_count))
          *next++ = rows[k];
      }
      listed = next;
    });
    return listed;
  }

  /// The bits that the signatures of a concept's tuples have in common, though perhaps shifted.
  [[nodiscard]] Signature signature_of(RowMask rows, std::span<const std::uint8_t> candidates) const {
    if (candidates.empty()) return root_signature_;
    Word holding = 0;
    for (std::size_t y = 0; y < groups_ * group; y += lane_count) {
      Lanes held = ~Lanes{};
      for (const std::uint8_t c : candidates) held &= load_vector<Lanes>(&held_[c][y]);
      holding |= disjoint_lanes(~held, Lanes{} + rows) << y;
    }
    return holding;
  }

 private:
  /// The lanes are used so many at a time.
  static constexpr std::size_t group = 16;

  /// Returns the bits that enough rows may have for a concept. In sparse data a column has two rows, as a
  /// rule, and no such bit.
  Signature load_column(std::size_t candidate, RowMask rows, std::size_t least_rows,
                        const auto& signature_of) {
    RowMask* const held = held_[candidate].data();
    const auto rest = static_cast<RowMask>(without_lowest(rows));
    if (least_rows > 1 && without_lowest(rest) == 0 &&
        (signature_of(lowest(rows)) & signature_of(lowest(rest))) == 0) {
#pragma GCC unroll 16
      for (std::size_t y = 0; y < word_bits; y += lane_count) store_vector(held + y, Lanes{});
      return 0;
    }
    ColumnCounts counts;
    Transposer transposer;
    for (const unsigned k : Ones(rows)) {
      const Signature signature = signature_of(k);
      counts.add(signature);
      transposer.add(k, signature);
    }
    transposer.for_each_vector([&](unsigned y, Lanes lanes) { store_vector(held + y, lanes); });
    return counts.at_least(least_rows);
  }

  alignas(vector_bytes) std::array<std::array<RowMask, word_bits>, Nodes::none + 1> held_{};
  std::size_t groups_ = 0;
  std::array<Signature, Window::most_rows> at_root_{};
  Signature root_signature_ = 0;
  Signature useful_ = 0;  // The lanes that a concept below the root may have.
};

}  // namespace polyad::kernels::POLYAD_CPU

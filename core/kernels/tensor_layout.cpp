#include "kernels/tensor_layout.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <functional>

namespace polyad {
namespace {

// The table of tuples has a place for each cell. These bounds keep it within a megabyte, and in step with the
// tuples.
constexpr std::size_t max_cells = std::size_t{1} << 18U;
constexpr std::size_t max_cells_per_tuple = 256;
constexpr std::size_t max_words = 4;

}  // namespace

bool TensorLayout::load(const Subcontext& node) {
  if (!assign_lanes(node)) return false;
  for (const Offset cell : offsets_) tuples_[cell] = 0;
  offsets_.assign(node.tuple_count(), 0);
  for (std::size_t a = 0; a < arity_; ++a) {
    const auto advance = [stride = lanes_[a].stride](Offset offset, Local coordinate) {
      return offset + (stride * static_cast<Offset>(coordinate));
    };
    std::ranges::transform(offsets_, node.axes()[a].coordinates, offsets_.begin(), advance);
  }
  for (std::uint32_t t = 0; t < node.tuple_count(); ++t) tuples_[offsets_[t]] = t + 1;
  has_signatures_ = std::ranges::any_of(node.signatures(), std::identity());
  for (std::uint32_t t = 0; t < node.tuple_count() && has_signatures_; ++t)
    signatures_[offsets_[t]] = node.signatures()[t];
  return true;
}

bool TensorLayout::assign_lanes(const Subcontext& node) {
  arity_ = node.axes().size();
  words_ = 1;
  std::array<unsigned, max_words> used{};
  std::size_t cells = 1;
  for (std::size_t a = arity_; a-- > 0;) {
    const Local size = node.axes()[a].size();
    auto* const room = std::ranges::find_if(used, [&](unsigned bits) { return bits + size <= word_bits; });
    if (room == used.end() || cells * size > max_cells) return false;
    lanes_[a] = {.word = static_cast<unsigned>(room - used.begin()),
                 .shift = *room,
                 .mask = low_bits(size) << *room,
                 .stride = static_cast<Offset>(cells)};
    words_ = std::max<std::size_t>(words_, std::bit_ceil(lanes_[a].word + 1));
    *room += size;
    cells *= size;
  }
  if (cells > max_cells_per_tuple * node.tuple_count()) return false;
  cell_count_ = cells;
  if (tuples_.size() < cells) {
    tuples_.resize(cells);
    signatures_.resize(cells);
    fibre_at_.resize(cells);
  }
  return true;
}

std::span<const std::uint32_t> TensorLayout::number_fibres(const Subcontext& node, std::size_t axis) {
  fibre_numbers_.assign(node.tuple_count(), 0);
  for (const Axis& other : node.axes()) {
    if (&other == &node.axes()[axis]) continue;
    std::ranges::transform(fibre_numbers_, other.coordinates, fibre_numbers_.begin(),
                           [size = other.size()](std::uint32_t number, Local coordinate) {
                             return (number * size) + coordinate;
                           });
  }
  return fibre_numbers_;
}

std::span<const Word> TensorLayout::fibres(const Subcontext& node, std::size_t axis) {
  const Lane lane = lanes_[axis];
  const std::span<const Local> along = node.axes()[axis].coordinates;
  number_fibres(node, axis);
  fibres_.resize(along.size());
  for (const std::uint32_t number : fibre_numbers_) fibre_at_[number] = 0;
  for (std::size_t t = 0; t < along.size(); ++t) fibre_at_[fibre_numbers_[t]] |= bit(lane.shift + along[t]);
  for (std::size_t t = 0; t < along.size(); ++t) fibres_[t] = fibre_at_[fibre_numbers_[t]];
  return fibres_;
}

}  // namespace polyad

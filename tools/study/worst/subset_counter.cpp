#include "study/worst/subset_counter.hpp"

#include <algorithm>

namespace polyad::study {
namespace {

using Block = SubsetCounter::Block;
constexpr unsigned block_bits = 2 * word_bits;

std::size_t blocks_apart(unsigned member) { return bit(member) / block_bits; }
unsigned sets_in(Block sets) { return count(sets[0]) + count(sets[1]); }

/// Gives each set without the member the bit of that set with it. A member whose sets lie in other blocks
/// moves nothing here.
Block pulled_down(Block sets, unsigned member) {
  return bit(member) == word_bits ? Block{sets[1], 0} : sets >> (bit(member) % word_bits);
}
/// Gives each set with the member the bit of that set without it.
Block pushed_up(Block sets, unsigned member) {
  return bit(member) == word_bits ? Block{0, sets[0]} : sets << (bit(member) % word_bits);
}

/// For each set of the first block, its supersets there.
const std::array<Block, block_bits>& supersets() {
  static const auto table = [] {
    std::array<Block, block_bits> all{};
    for (unsigned set = 0; set < block_bits; ++set) {
      for (unsigned other = set; other < block_bits; other = (other + 1) | set)
        all[set][other / word_bits] |= bit(other);
    }
    return all;
  }();
  return table;
}

}  // namespace

SubsetCounter::SubsetCounter(const Shape& shape, Objective objective)
    : objective_(objective), layers_(std::ranges::max(shape)) {
  const auto largest = static_cast<std::size_t>(std::ranges::max_element(shape) - shape.begin());
  for (std::size_t i = 0; i < shape.size(); ++i) {
    if (i == largest) continue;
    axes_.push_back({low_bits(shape[i]) << members_});
    members_ += static_cast<unsigned>(shape[i]);
  }
  generate::for_each_cell(shape, [&](Cell cell) {
    Word members = 0;
    for (std::size_t a = 0; a < axes_.size(); ++a)
      members |= bit(lowest(axes_[a].members) + cell[a < largest ? a : a + 1]);
    places_.push_back({cell[largest], static_cast<std::uint32_t>(members)});
  });

  blocks_ = std::max<std::size_t>(blocks_apart(members_), 1);
  all_sets_ = Block{low_bits(bit(members_)), bit(members_) > word_bits ? all_ones : 0};
  for (unsigned y = 0; y < members_; ++y)
    lacking_.push_back(blocks_apart(y) > 0 ? all_sets_ : all_sets_ & ~supersets()[bit(y)]);
  for (Axis& axis : axes_) {
    axis.lone.resize(blocks_);
    for (Word set = 0; set < bit(members_); ++set) {
      if (std::has_single_bit(set & axis.members))
        axis.lone[set / block_bits][set / word_bits % 2] |= bit(set);
    }
  }
  blocked_.resize(blocks_ * layers_);
  of_layers_.resize(blocks_ * layers_);
  joins_.assign(members_, Table(blocks_));
  extended_.resize(blocks_);
  introducers_.resize(blocks_);
}

std::size_t SubsetCounter::bytes() const {
  const std::size_t tables = (2 * layers_) + members_ + axes_.size() + 2;
  return (tables * blocks_ * sizeof(Block)) + (places_.size() * sizeof(Place));
}

void SubsetCounter::find_blocked(const TinyContext& context) {
  std::ranges::fill(blocked_, Block{});
  const auto& within_block = supersets();
  for (unsigned first = 0; const Word holes : context.holes()) {
    for (const unsigned cell : Ones(holes, first)) {
      const auto [layer, members] = places_[cell];
      blocked_[(members / block_bits * layers_) + layer] |= within_block[members % block_bits];
    }
    first += word_bits;
  }
  // A hole blocks its supersets in later blocks too.
  const std::span<Block> blocked = blocked_;
  for (std::size_t half = layers_; half < blocked.size(); half *= 2) {
    for (std::size_t first = 0; first < blocked.size(); first += 2 * half) {
      for (std::size_t k = first; k < first + half; ++k) blocked[k + half] |= blocked[k];
    }
  }
}

void SubsetCounter::for_each_addition(const auto& visit) const {
  for (unsigned y = 0; y < members_; ++y) {
    const std::size_t apart = blocks_apart(y);
    for (std::size_t b = 0; b < blocks_; b = (b + 1 + apart) & ~apart) {
      const Block* const with = &blocked_[(b + apart) * layers_];
      visit(y, b, [=](std::size_t layer) { return pulled_down(with[layer], y); });
    }
  }
}

void SubsetCounter::find_joins() {
  for_each_addition([&](unsigned y, std::size_t b, const auto& blocked_with_it) {
    const std::span blocked(&blocked_[b * layers_], layers_);
    Block lose_a_layer{};
    for (std::size_t z = 0; z < blocked.size(); ++z) lose_a_layer |= blocked_with_it(z) & ~blocked[z];
    joins_[y][b] = lacking_[y] & ~lose_a_layer;
  });
}

// A concept of a layer's slice is a set with no hole there, to which any member would add one.
void SubsetCounter::find_concepts_of_layers() {
  std::ranges::transform(blocked_, of_layers_.begin(), [all = all_sets_](Block sets) { return all & ~sets; });
  for_each_addition([&](unsigned y, std::size_t b, const auto& blocked_with_it) {
    const std::span concepts(&of_layers_[b * layers_], layers_);
    const Block have_it = ~lacking_[y];
    for (std::size_t z = 0; z < concepts.size(); ++z) concepts[z] &= have_it | blocked_with_it(z);
  });
}

Block SubsetCounter::joined_by_any(Word members, std::size_t block) const {
  Block sets{};
  for (const unsigned y : Ones(members & low_bits(members_))) sets |= joins_[y][block];
  return sets;
}

/// The concepts of the slices of the axis's members. They are the sets that have just one of those members,
/// and that no member of another axis joins.
Block SubsetCounter::slice_concepts(const Axis& axis, std::size_t block) const {
  return axis.lone[block] & ~joined_by_any(~axis.members, block);
}

std::uint64_t SubsetCounter::count_concepts() const {
  std::uint64_t concepts = 0;
  for (std::size_t b = 0; b < blocks_; ++b) concepts += sets_in(all_sets_ & ~joined_by_any(all_ones, b));
  return concepts;
}

std::uint64_t SubsetCounter::count_slice_concepts() {
  find_concepts_of_layers();
  std::uint64_t concepts = 0;
  for (const Block sets : of_layers_) concepts += sets_in(sets);
  for (const Axis& axis : axes_) {
    for (std::size_t b = 0; b < blocks_; ++b) concepts += sets_in(slice_concepts(axis, b));
  }
  return concepts;
}

// Each slice concept is extended by the members of its axis that join it, and the concepts so reached count.
std::uint64_t SubsetCounter::count_introducers() {
  find_concepts_of_layers();
  for (std::size_t b = 0; b < blocks_; ++b) {
    introducers_[b] = Block{};
    for (std::size_t z = 0; z < layers_; ++z) introducers_[b] |= of_layers_[(b * layers_) + z];
  }
  for (const Axis& axis : axes_) {
    for (std::size_t b = 0; b < blocks_; ++b) extended_[b] = slice_concepts(axis, b);
    for (const unsigned y : Ones(axis.members)) {
      for (std::size_t b = 0; b < blocks_; ++b)
        extended_[b | blocks_apart(y)] |= pushed_up(extended_[b] & joins_[y][b], y);
    }
    for (std::size_t b = 0; b < blocks_; ++b)
      introducers_[b] |= extended_[b] & ~joined_by_any(axis.members, b);
  }
  std::uint64_t introducers = 0;
  for (const Block sets : introducers_) introducers += sets_in(sets);
  return introducers;
}

std::uint64_t SubsetCounter::count(const TinyContext& context) {
  find_blocked(context);
  find_joins();
  if (objective_ == Objective::introducers) return count_introducers();
  return objective_ == Objective::concepts ? count_concepts() : count_slice_concepts();
}

}  // namespace polyad::study

// Only fibres of two or more elements are stored. A box inside the relation has its own elements in each
// of its fibres, so a fibre that is not found holds those and nothing else.
//
// A record in the pool is a fibre's cell, with the fibre's size in place of this dimension, then its
// elements, and then a bitset of them if that is no larger. A slot of the hash table holds the offset of a
// record, under as many bits of its hash as there is room for.
#include <algorithm>
#include <atomic>
#include <limits>
#include <numeric>

#include "index/fibres.hpp"
#include "support/hash.hpp"

namespace polyad::inline index {
namespace {

using Cell = PerDimension<Id>;

/// `Stored` holds any id and any size of a fibre, and `Slot` any offset.
template <class Stored, class Slot>
class SparseFibres final : public Fibres {
 public:
  SparseFibres(const Lines& lines, const ForEach& for_each)
      : arity_(lines.context().arity()),
        dimension_(lines.dimension()),
        bitset_words_((lines.context().dimension(dimension_).size() + id_bits - 1) / id_bits) {
    // No record starts at 0, which marks an empty slot.
    block_offsets_.assign(lines.blocks() + 1, 1);
    std::atomic<std::size_t> records = 0;
    for_each(lines.blocks(), [&](std::size_t index) {
      const LineBlock block = lines.block(index);
      std::size_t size = 0;
      for (std::size_t line = 0; line < block.size(); ++line) size += size_of_record(block.length(line));
      block_offsets_[index + 1] = size;
      records += block.size();
    });
    std::partial_sum(block_offsets_.begin(), block_offsets_.end(), block_offsets_.begin());
    pool_.resize(block_offsets_.back());
    offset_mask_ = static_cast<Slot>(low_bits(std::bit_width(pool_.size())));
    slots_ = zeros<Slot>((records * 5 / 3) + std::min<std::size_t>(2 * records, 1U << 18U) + 1, for_each);
  }

  /// The slots are fetched while the records are written.
  void add(const Lines& lines, const LineBlock& block, std::span<const Id> elements) override {
    struct Entry {
      Stored* record;
      std::size_t slot;
      Slot value;
    };
    RawVector<Entry> entries(block.size());
    for (std::size_t line = 0, offset = block_offsets_[block.index]; line < block.size(); ++line) {
      const auto cell = lines.context().tuple(block.tuples[block.starts[line]]);
      const std::uint64_t hash = hash_of(cell);
      entries[line] = {&pool_[offset], home_of(hash),
                       static_cast<Slot>((hash & ~std::uint64_t{offset_mask_}) | offset)};
      prefetch(&slots_[home_of(hash)]);
      for (std::size_t j = 0; j < arity_; ++j) pool_[offset + j] = static_cast<Stored>(cell[j]);
      pool_[offset + dimension_] = static_cast<Stored>(block.length(line));
      offset += size_of_record(block.length(line));
    }
    for (std::size_t k = 0; k < elements.size(); ++k) {
      const std::size_t line = block.line_of[k];
      entries[line].record[arity_ + k - block.starts[line]] = static_cast<Stored>(elements[k]);
    }
    for (auto [record, slot, value] : entries) {
      if (has_bitset(record[dimension_])) write_bitset(record);
      while (!claim(slot, value)) slot = after(slot);
    }
  }

  void prefetch_fibre(std::span<const Id> tuple) const override {
    prefetch(&slots_[home_of(hash_of(tuple))]);
  }

  bool can_grow(Box box, Scratch& scratch) const override {
    if (!gather(box, scratch)) return false;
    const auto others = std::span(scratch.offsets).subspan(1);
    if (others.empty()) return true;
    std::span<const Id> held = box[dimension_];
    for (const Id element : fibre_at(scratch.offsets.front())) {
      if (!held.empty() && held.front() == element) {
        held = held.subspan(1);
      } else if (all_hold(others, element, scratch)) {
        return true;
      }
    }
    return false;
  }

  bool visit_extension(Box box, Scratch& scratch, FunctionRef<bool(Id)> visit) const override {
    if (!gather(box, scratch)) return true;
    const Fibre shortest = fibre_at(scratch.offsets.front());
    const auto others = std::span(scratch.offsets).subspan(1);
    const auto offer = [&](Id element) { return !all_hold(others, element, scratch) || visit(element); };
    const auto x = std::ranges::lower_bound(shortest, box[dimension_].front());
    return std::all_of(std::reverse_iterator(x), shortest.rend(), offer) &&
           std::all_of(x + 1, shortest.end(), offer);
  }

  [[nodiscard]] std::size_t bytes() const override {
    return std::span(pool_).size_bytes() + std::span(slots_).size_bytes();
  }

 private:
  using Fibre = std::span<const Stored>;
  static constexpr unsigned id_bits = std::numeric_limits<Stored>::digits;

  [[nodiscard]] bool has_bitset(std::size_t length) const { return length >= bitset_words_; }
  [[nodiscard]] std::size_t size_of_record(std::size_t length) const {
    return arity_ + length + (has_bitset(length) ? bitset_words_ : 0);
  }
  [[nodiscard]] Fibre fibre_at(std::size_t offset) const {
    return {&pool_[offset + arity_], pool_[offset + dimension_]};
  }

  [[nodiscard]] std::uint64_t hash_of(std::span<const Id> cell) const {
    std::uint64_t hash = 0;
    for (std::size_t j = 0; j < arity_; ++j) {
      if (j != dimension_) hash = mix(hash, cell[j]);
    }
    return hash;
  }
  [[nodiscard]] std::size_t home_of(std::uint64_t hash) const {
    return static_cast<std::size_t>((static_cast<__uint128_t>(hash) * slots_.size()) >> 64U);
  }
  [[nodiscard]] std::size_t after(std::size_t slot) const { return slot + 1 < slots_.size() ? slot + 1 : 0; }

  void write_bitset(Stored* record) const {
    const Fibre fibre(record + arity_, record[dimension_]);
    Stored* const words = record + arity_ + fibre.size();
    std::fill_n(words, bitset_words_, 0);
    for (const Id y : fibre) words[y / id_bits] |= static_cast<Stored>(1U << (y % id_bits));
  }

  bool claim(std::size_t slot, Slot entry) {
    const std::atomic_ref<Slot> shared(slots_[slot]);
    Slot found = shared.load(std::memory_order_relaxed);
    return found == 0 && shared.compare_exchange_strong(found, entry, std::memory_order_relaxed);
  }

  [[nodiscard]] bool holds(Fibre fibre, Id element) const {
    if (has_bitset(fibre.size()))
      return ((Id{std::to_address(fibre.end())[element / id_bits]} >> (element % id_bits)) & 1U) != 0;
    // A binary search with no branch to mispredict.
    const Stored* first = fibre.data();
    for (std::size_t size = fibre.size(); size > 1; size -= size / 2)
      first += first[size / 2] <= element ? size / 2 : 0;
    return *first == element;
  }

  /// A fibre that refuses the element moves to the front, as it is likely to refuse the next one too.
  [[nodiscard]] bool all_hold(std::span<std::size_t> offsets, Id element, Scratch& scratch) const {
    ++scratch.reads;
    for (std::size_t& offset : offsets) {
      ++scratch.reads;
      if (holds(fibre_at(offset), element)) continue;
      std::swap(offset, offsets.front());
      return false;
    }
    return true;
  }

  /// The offset of the cell's record, or 0.
  [[nodiscard]] std::size_t find(const Cell& cell) const {
    const std::uint64_t hash = hash_of(cell);
    for (std::size_t slot = home_of(hash); slots_[slot] != 0; slot = after(slot)) {
      if ((slots_[slot] ^ static_cast<Slot>(hash)) > offset_mask_) continue;
      const std::size_t offset = slots_[slot] & offset_mask_;
      std::size_t j = 0;
      while (j < arity_ && (j == dimension_ || pool_[offset + j] == cell[j])) ++j;
      if (j == arity_) return offset;
    }
    return 0;
  }

  /// Lists the fibres through the box, the shortest first. False if one holds no more than the box does.
  bool gather(Box box, Scratch& scratch) const {
    std::vector<std::size_t>& offsets = scratch.offsets;
    offsets.clear();
    Cell cell;
    Cell place{};
    for (std::size_t j = 0; j < arity_; ++j) cell[j] = box[j].front();
    const auto advance = [&] {
      for (std::size_t j = 0; j < arity_; ++j) {
        if (j == dimension_) continue;
        if (++place[j] == box[j].size()) place[j] = 0;
        cell[j] = box[j][place[j]];
        if (place[j] != 0) return true;
      }
      return false;
    };
    for (bool more = true; more; more = advance()) {
      const std::size_t offset = find(cell);
      ++scratch.reads;
      if (offset == 0 || fibre_at(offset).size() <= box[dimension_].size()) return false;
      offsets.push_back(offset);
      if (fibre_at(offset).size() < fibre_at(offsets.front()).size())
        std::swap(offsets.front(), offsets.back());
    }
    return true;
  }

  std::size_t arity_;
  std::size_t dimension_;
  std::size_t bitset_words_;
  std::vector<std::size_t> block_offsets_;
  Slot offset_mask_ = 0;
  RawVector<Slot> slots_;
  RawVector<Stored> pool_;
};

}  // namespace

std::unique_ptr<Fibres> make_sparse_fibres(const Lines& lines, bool narrows_ids, const ForEach& for_each) {
  const Context& context = lines.context();
  // At worst each tuple takes an id, its share of a bitset, and half a cell.
  const bool has_short_offsets =
      narrows_ids && context.tuple_count() * (context.arity() + 4) / 2 < UINT32_MAX;
  if (!has_short_offsets) return std::make_unique<SparseFibres<Id, std::uint64_t>>(lines, for_each);
  if (std::ranges::max(context.shape()) > UINT16_MAX)
    return std::make_unique<SparseFibres<Id, std::uint32_t>>(lines, for_each);
  return std::make_unique<SparseFibres<std::uint16_t, std::uint32_t>>(lines, for_each);
}

}  // namespace polyad::inline index

// Only fibres of two or more elements are stored. A box inside the relation has its own elements in each
// of its fibres, so a fibre that is not found holds those and nothing else.
//
// A record in the pool is a fibre's cell, with the fibre's size in place of this dimension, then its
// elements, and then a bitset of them if that is no larger. A slot of the hash table holds the offset of a
// record, under as many bits of its hash as there is room for.
//
// The lines come in the order of their coordinate in one other dimension, the outer one. Each range of that
// has a region of the table, which stays in the cache while it is filled.
#include <algorithm>
#include <atomic>
#include <limits>
#include <numeric>

#include "index/fibres.hpp"
#include "support/hash.hpp"

namespace polyad {
namespace {

using Cell = PerDimension<Id>;

/// `Stored` holds any id and any size of a fibre, and `Slot` any offset.
template <class Stored, class Slot>
class SparseFibres final : public Fibres {
 public:
  SparseFibres(const Lines& lines, const ForEach& for_each)
      : arity_(lines.context().arity()),
        dimension_(lines.dimension()),
        outer_((dimension_ + 1) % arity_),
        region_shift_(std::bit_width(lines.context().dimension(outer_).size() / regions)),
        bitset_words_((lines.context().dimension(dimension_).size() + id_bits - 1) / id_bits) {
    // No record starts at 0, which marks an empty slot.
    block_offsets_.assign(lines.blocks() + 1, 1);
    std::array<std::atomic<std::size_t>, regions> records{};
    for_each(lines.blocks(), [&](std::size_t index) {
      const LineBlock block = lines.block(index);
      std::size_t size = 0;
      for (std::size_t line = 0; line < block.size(); ++line) size += size_of_record(block.length(line));
      block_offsets_[index + 1] = size;
      const auto region_at = [&](std::uint32_t start) {
        return region_of(lines.context().tuple(block.tuples[start]));
      };
      for (auto rest = std::span(block.starts).first(block.size()); !rest.empty();) {
        const std::size_t region = region_at(rest.front());
        const auto end = region_at(rest.back()) == region
                             ? rest.end()
                             : std::ranges::upper_bound(rest, region, {}, region_at);
        records[region] += static_cast<std::size_t>(end - rest.begin());
        rest = {end, rest.end()};
      }
    });
    std::partial_sum(block_offsets_.begin(), block_offsets_.end(), block_offsets_.begin());
    pool_.resize(block_offsets_.back());
    offset_mask_ = static_cast<Slot>(low_bits(std::bit_width(pool_.size())));
    // A small table can afford to be emptier.
    for (std::size_t r = 0; r < regions; ++r)
      region_starts_[r + 1] =
          region_starts_[r] + (records[r] * 5 / 3) + std::min<std::size_t>(2 * records[r], 1024) + 1;
    slots_ = zeros<Slot>(region_starts_.back(), for_each);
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
      entries[line] = {&pool_[offset], home_of(cell, hash),
                       static_cast<Slot>((hash & ~std::uint64_t{offset_mask_}) | offset)};
      prefetch(&slots_[entries[line].slot]);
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

  void prefetch_fibres(std::span<const std::span<const Id>> tuples) const override {
    RawVector<std::pair<std::uint64_t, std::size_t>> homes(tuples.size());
    for (std::size_t k = 0; k < tuples.size(); ++k) {
      const std::uint64_t hash = hash_of(tuples[k]);
      homes[k] = {hash, home_of(tuples[k], hash)};
      prefetch(&slots_[homes[k].second]);
    }
    for (const auto& [hash, home] : homes) {
      const Stored* const record = pool_.data() + (slots_[next_match(hash, home)] & offset_mask_);
      prefetch(record);
      prefetch(record + arity_);
    }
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

  [[nodiscard]] Ids common_elements(const Context& context, TupleId first, std::span<const TupleId> others,
                                    std::size_t known) const override {
    const auto record_of = [&](TupleId t) {
      Cell cell;
      std::ranges::copy(context.tuple(t), cell.begin());
      return find(cell);
    };
    const Id own = context.tuple(first)[dimension_];
    const std::size_t start = record_of(first);
    if (start == 0) return {own};
    Ids common(fibre_at(start).begin(), fibre_at(start).end());
    for (std::size_t k = 0; k < others.size() && common.size() > known; ++k) {
      if (others[k] == first) continue;
      const std::size_t offset = record_of(others[k]);
      if (offset == 0) return {own};
      std::erase_if(common, [&, fibre = fibre_at(offset)](Id element) { return !holds(fibre, element); });
    }
    return common;
  }

  [[nodiscard]] std::size_t bytes() const override {
    return std::span(pool_).size_bytes() + std::span(slots_).size_bytes();
  }

 private:
  using Fibre = std::span<const Stored>;
  static constexpr Id regions = 256;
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
  [[nodiscard]] std::size_t region_of(std::span<const Id> cell) const {
    return cell[outer_] >> region_shift_;
  }
  [[nodiscard]] std::size_t home_of(std::span<const Id> cell, std::uint64_t hash) const {
    const std::size_t* const region = &region_starts_[region_of(cell)];
    return region[0] +
           static_cast<std::size_t>((static_cast<__uint128_t>(hash) * (region[1] - region[0])) >> 64U);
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
    // This binary search has no branch to mispredict.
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

  /// The first slot from this one on that is empty, or has the same bits of the hash.
  [[nodiscard]] std::size_t next_match(std::uint64_t hash, std::size_t slot) const {
    while (slots_[slot] != 0 && (slots_[slot] ^ static_cast<Slot>(hash)) > offset_mask_) slot = after(slot);
    return slot;
  }

  /// The offset of the cell's record, or 0 if it has none.
  [[nodiscard]] std::size_t find(const Cell& cell) const {
    const std::uint64_t hash = hash_of(cell);
    for (std::size_t slot = home_of(cell, hash);; slot = after(slot)) {
      slot = next_match(hash, slot);
      const std::size_t offset = slots_[slot] & offset_mask_;
      std::size_t j = 0;
      while (offset != 0 && j < arity_ && (j == dimension_ || pool_[offset + j] == cell[j])) ++j;
      if (offset == 0 || j == arity_) return offset;
    }
  }

  /// Lists the fibres through the box, the shortest first. Returns false if one holds no more than the box
  /// does.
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
  std::size_t outer_;
  std::size_t region_shift_;
  std::size_t bitset_words_;
  std::vector<std::size_t> block_offsets_;
  Slot offset_mask_ = 0;
  std::array<std::size_t, regions + 1> region_starts_{};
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

}  // namespace polyad

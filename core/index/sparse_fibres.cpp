// Only fibres of two or more elements are stored. A box inside the relation has its own elements in each
// of its fibres, so a fibre that is not found holds those and nothing else.
#include <algorithm>

#include "index/fibres.hpp"
#include "support/hash.hpp"
#include "support/memory.hpp"

namespace polyad::inline index {
namespace {

using List = std::span<const Id>;
using Cell = PerDimension<Id>;

class SparseFibres final : public Fibres {
 public:
  SparseFibres(const Context& context, std::size_t dimension, const Lines& lines,
               const Terminator& terminator)
      : arity_(context.arity()),
        dimension_(dimension),
        bitset_words_((context.dimension(dimension).size() + id_bits - 1) / id_bits),
        slots_(slots_for(lines.size())) {
    pool_.reserve(1 + (lines.size() * arity_) + (2 * lines.tuples_from(0).size()));
    pool_.push_back(0);  // No record starts at 0, which marks an empty slot.
    constexpr std::size_t lookahead = 16;
    const std::size_t last = slots_.size() - 1;
    for (std::size_t line = 0; line < lines.size(); ++line) {
      terminator.poll(line);
      if (line + lookahead < lines.size()) prefetch(&slots_[hash_of(lines.start(line + lookahead)) & last]);
      const std::uint64_t hash = hash_of(lines.start(line));
      std::size_t slot = hash & last;
      while (slots_[slot] != 0) slot = (slot + 1) & last;
      slots_[slot] = (hash & ~record_mask) | pool_.size();
      append_record(lines.start(line), lines.elements(line));
    }
  }

  bool can_grow(Box box, Scratch& scratch) const override {
    if (!gather(box, scratch)) return false;
    const auto others = std::span(scratch.lists).subspan(1);
    if (others.empty()) return true;
    List held = box[dimension_];
    for (const Id element : scratch.lists.front()) {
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
    const List shortest = scratch.lists.front();
    const auto others = std::span(scratch.lists).subspan(1);
    const auto offer = [&](Id element) { return !all_hold(others, element, scratch) || visit(element); };
    const auto x = std::ranges::lower_bound(shortest, box[dimension_].front());
    return std::all_of(std::reverse_iterator(x), shortest.rend(), offer) &&
           std::all_of(x + 1, shortest.end(), offer);
  }

 private:
  // A slot holds the offset of a record under the high bits of its hash. A record is the fibre's cell, with
  // the fibre's size in place of this dimension, then its elements, and then a bitset of them if that is no
  // larger.
  static constexpr std::uint64_t record_mask = (std::uint64_t{1} << 44U) - 1;
  static constexpr unsigned id_bits = 32;

  [[nodiscard]] bool has_bitset(List fibre) const { return fibre.size() >= bitset_words_; }

  void append_record(List cell, List fibre) {
    for (std::size_t j = 0; j < arity_; ++j)
      pool_.push_back(j == dimension_ ? static_cast<Id>(fibre.size()) : cell[j]);
    for (const Id y : fibre) pool_.push_back(y);
    if (!has_bitset(fibre)) return;
    const std::size_t bitset = pool_.size();
    pool_.resize(bitset + bitset_words_);
    for (const Id y : fibre) pool_[bitset + (y / id_bits)] |= Id{1} << (y % id_bits);
  }

  [[nodiscard]] bool holds(List fibre, Id element) const {
    if (has_bitset(fibre))
      return ((std::to_address(fibre.end())[element / id_bits] >> (element % id_bits)) & 1U) != 0;
    // A binary search with no branch to mispredict.
    const Id* first = fibre.data();
    for (std::size_t size = fibre.size(); size > 1; size -= size / 2)
      first += first[size / 2] <= element ? size / 2 : 0;
    return *first == element;
  }

  /// A fibre that refuses the element moves to the front, as it is likely to refuse the next one too.
  [[nodiscard]] bool all_hold(std::span<List> fibres, Id element, Scratch& scratch) const {
    ++scratch.reads;
    for (List& fibre : fibres) {
      ++scratch.reads;
      if (holds(fibre, element)) continue;
      std::swap(fibre, fibres.front());
      return false;
    }
    return true;
  }

  [[nodiscard]] std::uint64_t hash_of(List cell) const {
    std::uint64_t hash = 0;
    for (std::size_t j = 0; j < arity_; ++j) {
      if (j != dimension_) hash = mix(hash, cell[j]);
    }
    return hash;
  }

  [[nodiscard]] List find(const Cell& cell) const {
    const std::uint64_t hash = hash_of(cell);
    const std::size_t last = slots_.size() - 1;
    for (std::size_t slot = hash & last; slots_[slot] != 0; slot = (slot + 1) & last) {
      if ((slots_[slot] ^ hash) > record_mask) continue;
      const Id* record = &pool_[slots_[slot] & record_mask];
      std::size_t j = 0;
      while (j < arity_ && (j == dimension_ || record[j] == cell[j])) ++j;
      if (j == arity_) return {record + arity_, record[dimension_]};
    }
    return {};
  }

  /// Lists the fibres through the box, the shortest first. False if one holds no more than the box does.
  bool gather(Box box, Scratch& scratch) const {
    std::vector<List>& fibres = scratch.lists;
    fibres.clear();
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
      const List fibre = find(cell);
      ++scratch.reads;
      if (fibre.size() <= box[dimension_].size()) return false;
      fibres.push_back(fibre);
      if (fibre.size() < fibres.front().size()) std::swap(fibres.front(), fibres.back());
    }
    return true;
  }

  std::size_t arity_;
  std::size_t dimension_;
  std::size_t bitset_words_;
  std::vector<std::uint64_t> slots_;
  Ids pool_;
};

}  // namespace

std::unique_ptr<Fibres> make_sparse_fibres(const Context& context, std::size_t dimension, const Lines& lines,
                                           const Terminator& terminator) {
  return std::make_unique<SparseFibres>(context, dimension, lines, terminator);
}

}  // namespace polyad::inline index

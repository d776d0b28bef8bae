// The tuples of a reducible element follow from those of others, cell by cell. Dropping them therefore
// changes no equation between the slices of any dimension, and one pass over each dimension is enough.
#include <algorithm>
#include <numeric>
#include <optional>

#include <polyad/reduce.hpp>

#include "context/tuple_store.hpp"
#include "reduce/distinct_slices.hpp"
#include "support/for_each.hpp"
#include "support/superset_index.hpp"
#include "support/tall_table.hpp"

namespace polyad {
namespace {

std::optional<Id> first_without(const SupersetIndex& family, Chunks sets, Id cell) {
  const Chunks holders = family.holders(cell);
  for (const auto [index, bits] : sets) {
    if (const Word lacking = bits & ~word_at(holders, index)) return Chunk{index, lacking}.first();
  }
  return std::nullopt;
}

/// A few of a set's supersets that intersect to it, if all of them do: the smallest, and for each cell that
/// this has to spare, one that lacks it.
std::optional<Ids> as_intersection(const SupersetIndex& family, Id set, Chunks supersets) {
  if (supersets.empty()) return std::nullopt;
  Ids parts{supersets.front().first()};
  auto own = family[set].begin();
  for (const Id cell : family[parts.front()]) {
    if (own != family[set].end() && *own == cell) {
      ++own;
      continue;
    }
    const auto lacks_cell = [&](Id part) { return !std::ranges::binary_search(family[part], cell); };
    if (std::any_of(parts.begin() + 1, parts.end(), lacks_cell)) continue;
    const auto part = first_without(family, supersets, cell);
    if (!part) return std::nullopt;
    parts.push_back(*part);
  }
  return parts;
}

/// Finds the strict supersets of each set of a family, whose cells are numbered without gaps.
class SupersetFinder {
 public:
  SupersetFinder(const SupersetIndex& family, const Call& call) : family_(family) {
    std::size_t cells = 0;
    std::size_t tuples = 0;
    for (Id set = 0; set < family.size(); ++set) {
      if (!family[set].empty()) cells = std::max<std::size_t>(cells, family[set].back() + 1);
      tuples += family[set].size();
    }
    if (!TallTable::pays(family.size(), cells, tuples)) return;
    const auto holders = [&](std::size_t cell, auto visit) {
      for_each_member(family.holders(static_cast<Id>(cell)), visit);
    };
    tall_.emplace(family.size(), cells, holders, call);
  }

  void find(Id set, SparseBits& supersets) const {
    if (!tall_ || family_[set].empty()) {
      family_.find_supersets(set, supersets);
      return;
    }
    Ids found;
    std::uint64_t reads = 0;
    tall_->find(std::vector<std::size_t>(family_[set].begin(), family_[set].end()), found, reads);
    supersets.clear();
    for (const Id superset : std::span(found).subspan(1)) append_bit(supersets, superset);
  }

 private:
  const SupersetIndex& family_;
  std::optional<TallTable> tall_;
};

/// For each slice that is reducible, irreducible ones that intersect to it.
std::vector<std::optional<Ids>> find_reducible(std::span<const DistinctSlices::Slice> slices,
                                               std::uint64_t cells, const ForEach& for_each) {
  std::vector<std::span<const Id>> sets;
  sets.reserve(slices.size());
  for (const auto& slice : slices) sets.emplace_back(slice.cells);
  const SupersetIndex family(std::move(sets), for_each.call());
  const SupersetFinder finder(family, for_each.call());

  std::vector<std::optional<Ids>> parts(slices.size());
  const auto for_each_set = [&](const auto& work) {
    for_each.in_blocks(parts.size(), [&](std::size_t first, std::size_t end) {
      SparseBits supersets;
      for (std::size_t set = first; set < end; ++set) work(static_cast<Id>(set), supersets);
    });
  };
  for_each_set([&](Id set, SparseBits& supersets) {
    finder.find(set, supersets);
    parts[set] = family[set].size() == cells ? Ids{} : as_intersection(family, set, supersets);
  });

  // The parts that were found first may be dropped themselves.
  std::vector<Word> kept(words_for(parts.size()));
  for (std::size_t set = 0; set < parts.size(); ++set) kept[set / word_bits] |= parts[set] ? 0 : bit(set);
  const auto is_kept = [&](Id set) { return (kept[set / word_bits] & bit(set)) != 0; };
  for_each_set([&](Id set, SparseBits& supersets) {
    if (!parts[set] || std::ranges::all_of(*parts[set], is_kept)) return;
    finder.find(set, supersets);
    for (Chunk& chunk : supersets) chunk.bits &= kept[chunk.index];
    std::erase_if(supersets, [](Chunk chunk) { return chunk.bits == 0; });
    parts[set] = as_intersection(family, set, supersets);
  });
  return parts;
}

class Reducer {
 public:
  explicit Reducer(const Context& context)
      : context_(context), tuples_(context.tuple_count()), sizes_(context.shape()), kept_(context.arity()) {
    std::iota(tuples_.begin(), tuples_.end(), 0);
  }

  void reduce(std::size_t dimension, const ForEach& for_each) {
    const DistinctSlices distinct(context_, dimension, tuples_, for_each);
    const auto slices = distinct.slices();
    auto parts = find_reducible(slices, cells_across(dimension), for_each);
    tuples_.clear();
    for (const auto [first, count, slice] : distinct.runs()) {
      const bool keeps_first = !parts[slice] && first == slices[slice].element;
      if (keeps_first) {
        kept_[dimension].push_back(first);
        tuples_.insert(tuples_.end(), slices[slice].tuples.begin(), slices[slice].tuples.end());
        if (count == 1) continue;
      }
      Ids elements = parts[slice].value_or(Ids{slice});
      for (Id& part : elements) part = slices[part].element;
      std::ranges::sort(elements);
      dropped_.push_back({{dimension, first + keeps_first}, count - keeps_first, std::move(elements)});
    }
    sizes_[dimension] = kept_[dimension].size();
    if (dimension > 0) restore_order();
  }

  Reduction finish(const ForEach& for_each) && {
    std::vector<Dimension> dimensions;
    dimensions.reserve(context_.arity());
    for (std::size_t j = 0; j < context_.arity(); ++j) dimensions.push_back(kept_part(j));
    Ids tuples;
    tuples.reserve(tuples_.size() * context_.arity());
    for (const TupleId t : tuples_) {
      for (std::size_t j = 0; j < context_.arity(); ++j) {
        const auto place = std::ranges::lower_bound(kept_[j], context_.tuple(t)[j]);
        tuples.push_back(static_cast<Id>(place - kept_[j].begin()));
      }
    }
    std::ranges::stable_sort(dropped_, {}, [](const Reducible& run) { return run.first.dimension; });
    return {TupleStore(std::move(tuples)).into_context(std::move(dimensions), for_each), std::move(dropped_)};
  }

 private:
  /// The size of a full slice, or some number beyond that of any slice.
  [[nodiscard]] std::uint64_t cells_across(std::size_t dimension) const {
    std::uint64_t cells = 1;
    for (std::size_t j = 0; j < sizes_.size(); ++j) {
      if (j != dimension) cells = std::min<std::uint64_t>(cells * sizes_[j], std::uint64_t{max_tuples} + 1);
    }
    return cells;
  }

  void restore_order() {
    std::vector<Word> present(words_for(context_.tuple_count()));
    for (const TupleId t : tuples_) present[t / word_bits] |= bit(t);
    tuples_.clear();
    for (unsigned w = 0; w < present.size(); ++w) {
      for (const TupleId t : Ones(present[w], w * word_bits)) tuples_.push_back(t);
    }
  }

  [[nodiscard]] Dimension kept_part(std::size_t dimension) const {
    const Dimension& whole = context_.dimension(dimension);
    if (kept_[dimension].size() == whole.size()) return whole;
    std::vector<std::string> labels;
    for (const Id id : kept_[dimension]) labels.push_back(whole.label(id));
    return {whole.name(), std::move(labels)};
  }

  const Context& context_;
  /// What is left so far.
  TupleOrder tuples_;
  std::vector<std::size_t> sizes_;
  std::vector<Ids> kept_;
  std::vector<Reducible> dropped_;
};

}  // namespace

Reduction reduce(const Context& context, const Control& control) {
  const ForEach for_each{Call(control)};
  // The largest dimension has most to drop, which spares the others work.
  std::vector<std::size_t> dimensions(context.arity());
  std::iota(dimensions.begin(), dimensions.end(), 0);
  std::ranges::stable_sort(dimensions, std::greater{},
                           [&](std::size_t j) { return context.dimension(j).size(); });
  Reducer reducer(context);
  for (const std::size_t dimension : dimensions) reducer.reduce(dimension, for_each);
  return std::move(reducer).finish(for_each);
}

}  // namespace polyad

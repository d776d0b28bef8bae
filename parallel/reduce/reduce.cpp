// The tuples of a reducible element follow from those of others, cell by cell. Dropping them therefore
// changes no equation between the slices of any dimension, and one pass over each dimension is enough.
#include <algorithm>
#include <numeric>
#include <optional>

#include <polyad/reduce.hpp>

#include "context/tuple_store.hpp"
#include "reduce/distinct_slices.hpp"
#include "reduce/reducible.hpp"
#include "support/bits.hpp"
#include "support/for_each.hpp"

namespace polyad {
namespace {

class Reducer {
 public:
  explicit Reducer(const Context& context)
      : context_(context), tuples_(context.tuple_count()), sizes_(context.shape()), kept_(context.arity()) {
    std::iota(tuples_.begin(), tuples_.end(), 0);
  }

  void reduce(std::size_t dimension, const ForEach& for_each) {
    const DistinctSlices distinct(context_, dimension, tuples_, for_each);
    const auto slices = distinct.slices();
    std::vector<std::span<const Id>> sets;
    sets.reserve(slices.size());
    for (const auto& slice : slices) sets.emplace_back(slice.cells);
    const auto parts = find_reducible(std::move(sets), cells_across(dimension), for_each);
    tuples_.clear();
    for (std::size_t step = 0; const auto [first, count, slice] : distinct.runs()) {
      for_each.call().poll(++step);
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
    for_each.call().check_room_for(tuples_.size() * context_.arity() * sizeof(Id));
    Ids tuples;
    tuples.reserve(tuples_.size() * context_.arity());
    for (std::size_t step = 0; const TupleId t : tuples_) {
      for_each.call().poll(++step);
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
  /// The tuples that are not yet dropped.
  TupleOrder tuples_;
  std::vector<std::size_t> sizes_;
  std::vector<Ids> kept_;
  std::vector<Reducible> dropped_;
};

}  // namespace

Reduction reduce(const Context& context, const Control& control) {
  const ForEach for_each(Call(control).in_stage(Stage::reduce));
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

#include "search/slice_loader.hpp"

#include <algorithm>
#include <functional>
#include <limits>

#include "context/box.hpp"
#include "support/hash.hpp"

namespace polyad::inline search {

bool SliceLoader::load(std::optional<Element> slice, Subcontext& root) {
  constexpr std::size_t smallest_thick_box = 4;
  const Context& context = problem_.context;
  const std::span<const TupleId> all_tuples = problem_.tuples_of(slice);
  tuples_.resize(all_tuples.size());
  std::vector<Signature>& signatures = root.signatures_to_fill();
  signatures.resize(all_tuples.size());
  const TupleAnnotations& annotations = problem_.index.annotations();
  const bool is_bounded = slice && !problem_.selection.admits(slice->dimension, 1);
  std::size_t kept = 0;
  for (std::size_t k = 0; k < all_tuples.size(); ++k) {
    annotations.prefetch_ahead(all_tuples, k);
    const TupleId t = tuples_[kept] = all_tuples[k];
    signatures[kept] = slice ? annotations.signatures(t)[slice->dimension] : 0;
    bool is_useful = annotations.flags(t).may_be_thick(dimension_of(slice));
    if (is_bounded && is_useful) is_useful = may_be_tall_enough(t, slice->dimension);
    kept += is_useful ? 1 : 0;
  }
  signatures.resize(kept);
  if (kept < smallest_thick_box) return false;
  const std::span<const TupleId> tuples(tuples_.data(), kept);

  // Each tuple is fetched once, for all axes. The coordinate that the slice fixes goes to waste.
  root.reset(nullptr);
  PerDimension<Axis*> axes{};
  PerDimension<Local*> columns{};
  for (std::size_t j = 0; j < context.arity(); ++j) {
    if (!has(dimension_of(slice), j)) axes[j] = &root.add_axis(j);
    std::vector<Local>& column = axes[j] != nullptr ? axes[j]->coordinates : waste_;
    column.resize(tuples.size());
    columns[j] = column.data();
  }
  with_arity(context.arity(), [&](auto arity) {
    for (std::size_t k = 0; k < tuples.size(); ++k) {
      prefetch_ahead(context, tuples, k);
      const std::span<const Id> tuple = context.tuple(tuples[k]);
      for (std::size_t j = 0; j < arity; ++j) columns[j][k] = tuple[j];
    }
  });
  for (Axis* const axis : axes) {
    if (axis != nullptr) renumber(*axis);
  }
  root.finish();
  return true;
}

bool SliceLoader::may_be_tall_enough(TupleId t, std::size_t dimension) {
  const Selection& selection = problem_.selection;
  const Signature signature = problem_.index.annotations().signatures(t)[dimension];
  if (selection.admits(dimension, 1 + count(signature))) return true;
  if (signature == 0 || problem_.context.dimension(dimension).size() <= word_bits) return false;

  std::size_t length = 1;
  return !problem_.index.fibres(dimension).visit_fibre(
      problem_.context.tuple(t), scratch_, [&](Id /*y*/) { return !selection.admits(dimension, ++length); });
}

void SliceLoader::renumber(Axis& axis) {
  constexpr Id vacant = std::numeric_limits<Id>::max();
  const std::size_t dimension_size = problem_.context.dimension(axis.dimension).size();
  slots_.assign(slots_for(std::min(axis.coordinates.size(), dimension_size)), {vacant, 0});
  const std::size_t last = slots_.size() - 1;

  const auto number_all = [&](const auto& slot_of) {
    for (Local& coordinate : axis.coordinates) {
      Slot& slot = slots_[slot_of(coordinate)];
      if (slot.id == vacant) slot = {coordinate, axis.add({.id = coordinate})};
      coordinate = slot.local;
      ++axis.members[coordinate].support;
    }
  };
  if (dimension_size <= slots_.size()) {
    number_all(std::identity());
  } else {
    number_all([&](Id id) {
      std::size_t slot = mix(0, id) & last;
      while (slots_[slot].id != id && slots_[slot].id != vacant) slot = (slot + 1) & last;
      return slot;
    });
  }
}

}  // namespace polyad::inline search

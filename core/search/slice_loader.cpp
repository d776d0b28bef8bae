#include "search/slice_loader.hpp"

#include <algorithm>
#include <functional>
#include <limits>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include "context/box.hpp"
#include "support/hash.hpp"

namespace polyad {
namespace {

constexpr std::size_t longest_counted = 16;

}  // namespace

std::span<const TupleId> SliceLoader::keep_useful(std::optional<Element> slice,
                                                  std::vector<Signature>& signatures) {
  const Context& context = problem_.context;
  const TupleSpan all_tuples = problem_.tuples_of(slice);
  tuples_.resize(all_tuples.size());
  signatures.resize(all_tuples.size());
  flags_.resize(all_tuples.size());
  problem_.index.annotations().gather(all_tuples, flags_, slice ? slice->dimension : 0, signatures);
  const bool is_bounded = slice && !problem_.selection.is_large_enough(slice->dimension, 1);
  if (is_bounded) list_tall_elements(*slice);
  const DimensionSet fixed = dimension_of(slice);
  std::size_t kept = 0;
  for (std::size_t k = 0, arity = context.arity(); k < all_tuples.size(); ++k) {
    const TupleId t = tuples_[kept] = all_tuples[k];
    signatures[kept] = fixed != 0 ? signatures[k] : 0;
    bool is_useful = TupleFlags(flags_[k], arity).may_be_thick(fixed) && problem_.is_usable(t);
    if (is_bounded && is_useful) is_useful = has_only_tall_elements(t, slice->dimension);
    kept += is_useful ? 1 : 0;
  }
  signatures.resize(kept);
  return {tuples_.data(), kept};
}

bool SliceLoader::load(std::optional<Element> slice, Subcontext& root) {
  constexpr std::size_t smallest_thick_box = 4;
  const Context& context = problem_.context;
  const std::span<const TupleId> tuples = keep_useful(slice, root.signatures_to_fill());
  if (tuples.size() < smallest_thick_box) return false;

  if (slice && problem_.has_least_area())
    list_tall_areas(tuples, slice->dimension, root.tall_areas_to_fill());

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

// To drop just the tuples with short fibres could tear a slice of one concept into one of millions. A slice
// without some of its elements never has more.
void SliceLoader::list_tall_elements(Element slice) {
  const Context& context = problem_.context;
  for (Ids& ids : tall_elements_) ids.clear();
  const TupleSpan tuples = problem_.tuples_of(slice);
  const std::size_t least = problem_.selection.least_size(slice.dimension);
  for (std::size_t k = 0; k < tuples.size(); ++k) {
    const TupleId t = tuples[k];
    if (most_height(t, slice.dimension, least) < std::min(least, longest_counted)) continue;
    for (std::size_t j = 0; j < context.arity(); ++j) tall_elements_[j].push_back(context.tuple(t)[j]);
  }
  for (Ids& ids : tall_elements_) {
    boost::sort::pdqsort_branchless(ids.begin(), ids.end());
    // Each element of a thick box is in two of its tuples at least.
    std::size_t kept = 0;
    for (std::size_t k = 1; k < ids.size(); ++k) {
      if (ids[k] == ids[k - 1] && (kept == 0 || ids[kept - 1] != ids[k])) ids[kept++] = ids[k];
    }
    ids.resize(kept);
  }
}

bool SliceLoader::has_only_tall_elements(TupleId t, std::size_t dimension) const {
  const std::span<const Id> tuple = problem_.context.tuple(t);
  for (std::size_t j = 0; j < tuple.size(); ++j) {
    if (j != dimension && !std::ranges::binary_search(tall_elements_[j], tuple[j])) return false;
  }
  return true;
}

std::size_t SliceLoader::most_height(TupleId t, std::size_t dimension, std::size_t enough) {
  enough = std::min(enough, longest_counted);
  const TupleAnnotations& annotations = problem_.index.annotations();
  const Signature signature = annotations.signature(t, dimension);
  if (signature == 0 || annotations.has_exact_signatures(dimension)) return 1 + count(signature);

  std::size_t length = 1;
  const auto is_short = [&](Id /*y*/) { return ++length < enough; };
  const bool is_counted = 1 + count(signature) < enough && problem_.index.fibres(dimension).visit_fibre(
                                                               problem_.context.tuple(t), scratch_, is_short);
  return is_counted ? length : problem_.context.dimension(dimension).size();
}

// A box of k cells is no taller than the k-th longest fibre across the slice.
void SliceLoader::list_tall_areas(std::span<const TupleId> tuples, std::size_t dimension,
                                  std::vector<std::uint64_t>& areas) {
  areas.assign(1, 0);
  for (const TupleId t : tuples) {
    const std::uint64_t height = most_height(t, dimension, longest_counted);
    if (height > 1) areas.push_back(std::min(height, problem_.selection.most_size(dimension)));
  }
  boost::sort::pdqsort_branchless(areas.begin() + 1, areas.end(), std::greater());
  for (std::size_t k = 1; k < areas.size(); ++k) areas[k] = std::max(areas[k - 1], k * areas[k]);
}

void SliceLoader::renumber(Axis& axis) {
  constexpr Id vacant = std::numeric_limits<Id>::max();
  const std::size_t dimension_size = problem_.context.dimension(axis.dimension).size();
  slots_.assign(slots_for(std::min(axis.coordinates.size(), dimension_size)), {vacant, 0});

  const auto number_all = [&](const auto& slot_of) {
    for (Local& coordinate : axis.coordinates) {
      Slot& slot = slot_of(coordinate);
      if (slot.id == vacant) slot = {coordinate, axis.add({.id = coordinate})};
      coordinate = slot.local;
      ++axis.members[coordinate].support;
    }
  };
  if (dimension_size <= slots_.size()) {
    number_all([&](Id id) -> Slot& { return slots_[id]; });
  } else {
    number_all([&](Id id) -> Slot& {
      return find_slot(slots_, mix(0, id), [&](Slot slot) { return slot.id == id || slot.id == vacant; });
    });
  }
}

}  // namespace polyad

#include "enumerate/plan.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <compare>
#include <numeric>

#include "support/hash.hpp"

namespace polyad {
namespace {

/// Finds the equal slices of one dimension.
class CopyFinder {
 public:
  CopyFinder(const Problem& problem, std::size_t dimension) : problem_(problem), dimension_(dimension) {}

  /// Moves the copies among some slices, which ascend, to their originals.
  void remove_copies(Ids& slices, Copies& copies, const ForEach& for_each) const {
    // A small slice is searched as fast as it is compared. In a table, the extender relies on all being
    // found.
    const std::size_t least_tuples = problem_.context.arity() == 2 ? 1 : hashed_cells;
    auto hashed = for_each.collect<std::pair<std::uint64_t, Id>>(
        slices.size(), 64, [&](std::size_t first, std::size_t end, auto& some) {
          for (const Id x : std::span(slices).subspan(first, end - first)) {
            if (tuples_of(x).size() >= least_tuples) some.emplace_back(hash_of(x), x);
          }
        });
    const auto compare = [&](auto a, auto b) {
      return a.first != b.first ? a.first <=> b.first : compare_cells(a.second, b.second);
    };
    std::ranges::stable_sort(hashed, [&](auto a, auto b) { return std::is_lt(compare(a, b)); });

    Ids removed;
    for (std::size_t k = 1, first = 0; k < hashed.size(); ++k) {
      if (std::is_neq(compare(hashed[first], hashed[k]))) {
        first = k;
        continue;
      }
      copies[key_of(Element{dimension_, hashed[first].second})].push_back({dimension_, hashed[k].second});
      removed.push_back(hashed[k].second);
    }
    std::ranges::sort(removed);
    std::erase_if(slices, [&](Id x) { return std::ranges::binary_search(removed, x); });
  }

 private:
  static constexpr std::size_t hashed_cells = 32;

  [[nodiscard]] TupleSpan tuples_of(Id x) const { return problem_.index.slices(dimension_).of(x); }

  [[nodiscard]] std::uint64_t hash_of(Id x) const {
    const TupleSpan tuples = tuples_of(x);
    std::uint64_t hash = tuples.size();
    for (std::size_t k = 0; k < std::min(hashed_cells, tuples.size()); ++k) {
      for (std::size_t j = 0; j < problem_.context.arity(); ++j)
        hash = j != dimension_ ? mix(hash, problem_.context.tuple(tuples[k])[j]) : hash;
    }
    return hash;
  }

  [[nodiscard]] std::strong_ordering compare_cells(Id x, Id y) const {
    const Context& context = problem_.context;
    const TupleSpan left = tuples_of(x);
    const TupleSpan right = tuples_of(y);
    for (std::size_t k = 0; k < std::min(left.size(), right.size()); ++k) {
      for (std::size_t j = 0; j < context.arity(); ++j) {
        const auto order = context.tuple(left[k])[j] <=> context.tuple(right[k])[j];
        if (j != dimension_ && std::is_neq(order)) return order;
      }
    }
    return left.size() <=> right.size();
  }

  const Problem& problem_;
  std::size_t dimension_;
};

bool has_usable_tuple(const Problem& problem, TupleSpan tuples) {
  for (std::size_t k = 0; k < tuples.size(); ++k) {
    if (problem.is_usable(tuples[k])) return true;
  }
  return false;
}

/// A counting sort by order of magnitude is exact enough, as long slices split anyway.
std::vector<PlannedSlice> heaviest_first(std::span<const PlannedSlice> slices) {
  const auto weight = [](const PlannedSlice& planned) { return std::bit_width(planned.tuples); };
  std::array<std::size_t, 34> next{};
  for (const PlannedSlice& planned : slices) ++next[weight(planned)];
  std::exclusive_scan(next.rbegin(), next.rend(), next.rbegin(), std::size_t{0});
  std::vector<PlannedSlice> sorted(slices.size());
  for (const PlannedSlice& planned : slices) sorted[next[weight(planned)]++] = planned;
  return sorted;
}

}  // namespace

Plan plan_slices(const Problem& problem, const ForEach& for_each) {
  const Context& context = problem.context;
  const Selection& selection = problem.selection;
  if (context.tuple_count() < std::max<std::uint64_t>(selection.least_area(), 1)) return {};
  for (std::size_t i = 0; i < context.arity(); ++i) {
    if (!selection.is_large_enough(i, problem.index.slices(i).elements().size())) return {};
  }
  if (selection.target() == Target::concepts)
    return {{{std::nullopt, static_cast<std::uint32_t>(context.tuple_count())}}};

  Plan plan;
  for (std::size_t i = 0; i < context.arity(); ++i) {
    double least_tuples = 1;
    for (std::size_t j = 0; j < context.arity(); ++j) {
      if (j != i) least_tuples *= std::max(1.0, static_cast<double>(selection.least_size(j)));
    }
    const Slices& slices = problem.index.slices(i);
    const auto tuples_of = [&](Id x) { return static_cast<std::uint32_t>(slices.of(x).size()); };
    Ids wanted;
    for (const Id x : slices.elements()) {
      if (selection.chooses({i, x}) && tuples_of(x) >= least_tuples &&
          has_usable_tuple(problem, slices.of(x)))
        wanted.push_back(x);
    }
    if (!problem.tuning.has_owners_of_version_1)
      CopyFinder(problem, i).remove_copies(wanted, plan.copies, for_each);
    for (const Id x : wanted) plan.slices.push_back({Element{i, x}, tuples_of(x)});
  }
  plan.slices = heaviest_first(plan.slices);
  return plan;
}

PlanRange take_task(PlanRange& plan) {
  constexpr std::size_t least_tuples = 512;
  constexpr std::size_t tuples_for_a_start = 4;
  std::size_t size = 0;
  for (std::size_t tuples = 0; size < plan.size() && tuples < least_tuples; ++size)
    tuples += tuples_for_a_start + plan[size].tuples;
  const PlanRange task = plan.first(size);
  plan = plan.subspan(size);
  return task;
}

}  // namespace polyad

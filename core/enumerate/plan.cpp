#include "enumerate/plan.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "context/equal_slices.hpp"

namespace polyad {
namespace {

/// Moves the copies out of some slices of one dimension, which ascend, and lists each with its original.
void remove_copies(const Problem& problem, std::size_t dimension, Ids& slices, Copies& copies,
                   const ForEach& for_each) {
  // A small slice is searched as fast as it is compared. In a table, the extender relies on all copies being
  // found.
  const std::size_t least_tuples = problem.context.arity() == 2 ? 1 : 32;
  const Slices& all = problem.index.slices(dimension);
  Ids compared;
  std::ranges::copy_if(slices, std::back_inserter(compared),
                       [&](Id x) { return all.of(x).size() >= least_tuples; });
  const Ids firsts = first_equal_slices(
      problem.context, dimension, compared.size(), [&](Id k) { return all.of(compared[k]); }, for_each);

  Ids removed;
  for (Id k = 0; k < compared.size(); ++k) {
    if (firsts[k] == k) continue;
    copies[key_of(Element{dimension, compared[firsts[k]]})].push_back({dimension, compared[k]});
    removed.push_back(compared[k]);
  }
  std::erase_if(slices, [&](Id x) { return std::ranges::binary_search(removed, x); });
}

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
    remove_copies(problem, i, wanted, plan.copies, for_each);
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

#include "enumerate/plan.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace polyad::inline enumerate {

std::vector<PlannedSlice> plan_slices(const Problem& problem) {
  const Context& context = problem.context;
  const Selection& selection = problem.selection;
  if (context.tuple_count() == 0) return {};
  if (selection.target() == Target::concepts) {
    return {{std::nullopt, static_cast<std::uint32_t>(context.tuple_count())}};
  }

  std::vector<PlannedSlice> plan;
  for (std::size_t i = 0; i < context.arity(); ++i) {
    double least_tuples = 1;
    for (std::size_t j = 0; j < context.arity(); ++j) {
      if (j != i) least_tuples *= std::max(1.0, static_cast<double>(selection.least_size(j)));
    }
    const Slices& slices = problem.index.slices(i);
    for (const Id x : slices.elements()) {
      if (!selection.chooses({i, x})) continue;
      const auto tuples = static_cast<std::uint32_t>(slices.of(x).size());
      if (tuples >= least_tuples) plan.push_back({Element{i, x}, tuples});
    }
  }
  // A counting sort by order of magnitude is exact enough, as long slices split anyway.
  const auto weight = [](const PlannedSlice& planned) { return std::bit_width(planned.tuples); };
  std::array<std::size_t, 34> next{};
  for (const PlannedSlice& planned : plan) ++next[weight(planned)];
  std::exclusive_scan(next.rbegin(), next.rend(), next.rbegin(), std::size_t{0});
  std::vector<PlannedSlice> sorted(plan.size());
  for (const PlannedSlice& planned : plan) sorted[next[weight(planned)]++] = planned;
  return sorted;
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

}  // namespace polyad::inline enumerate

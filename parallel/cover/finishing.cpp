#include "cover/finishing.hpp"

#include <numeric>
#include <queue>

#include <tbb/parallel_sort.h>

#include "cover/limits.hpp"

namespace polyad {
namespace {

void add_concepts_of_fibres(const FibreWalker& walker, const Call& call, BoxList& boxes) {
  UncoveredTuples uncovered(walker);
  Sides box;
  for (std::size_t k = 0; k < boxes.size(); ++k) {
    call.check();
    boxes.unpack(k, box);
    uncovered.cover(box);
  }

  const std::size_t along = uncovered.along();
  Ids fibres(walker.fibre_count(along));
  std::iota(fibres.begin(), fibres.end(), 0);
  // The shortest fibres go first, since their concepts cover parts of the longer fibres that hold them.
  std::ranges::stable_sort(fibres, {}, [&](Id fibre) { return walker.numbered_fibre(fibre, along).size(); });
  for (const Id fibre : fibres) {
    if (!uncovered.has_any_on(fibre)) continue;
    call.check();
    const TupleId anchor = walker.numbered_fibre(fibre, along).tuple(0);
    box = walker.span_of({&anchor, 1});
    walker.extend(box, anchor, along);
    walker.close(box, anchor);
    uncovered.cover(box);
    boxes.add(box);
  }
}

}  // namespace

std::uint64_t complete_with_fibres(const FibreWalker& walker, Goal goal, const Call& call, BoxList& boxes) {
  add_concepts_of_fibres(walker, call.without_time_limit(), boxes);
  if (goal.is_whole()) return 0;
  UncoveredTuples uncovered(walker);
  const Ids kept =
      order_by_new_tuples(boxes, goal, call, usual_late_steps(uncovered.size()), uncovered).boxes;
  boxes = BoxList::made_by(kept.size(), {}, [&](std::size_t k, Sides& box) { boxes.unpack(kept[k], box); });
  return uncovered.size();
}

BoxOrder order_by_new_tuples(const BoxList& boxes, Goal goal, const Call& call, std::uint64_t late_steps,
                             UncoveredTuples& uncovered) {
  // Of boxes that add equally many, the one that a listing has first gets the highest rank, and wins.
  Ids by_rank(boxes.size());
  std::iota(by_rank.begin(), by_rank.end(), 0);
  tbb::parallel_sort(by_rank, [&](Id a, Id b) { return boxes.is_before(b, a); });
  // What a box adds can only fall, so it is counted again only when it comes to the top of the queue.
  std::vector<std::pair<std::uint32_t, Id>> counts(boxes.size());
  for (Id rank = 0; rank < counts.size(); ++rank)
    counts[rank] = {static_cast<std::uint32_t>(boxes.area(by_rank[rank])), rank};
  std::priority_queue waiting(std::less<>{}, std::move(counts));

  BoxOrder order;
  Sides box;
  std::uint64_t steps_in_time = 0;
  while (!waiting.empty() && uncovered.size() > goal.spare_weight && order.boxes.size() < goal.most_sets) {
    if (!is_late(call)) steps_in_time = uncovered.steps();
    const auto [last_count, rank] = waiting.top();
    waiting.pop();
    boxes.unpack(by_rank[rank], box);
    if (uncovered.steps() - steps_in_time <= late_steps) {
      const auto added = static_cast<std::uint32_t>(uncovered.count_in(box));
      if (added > 0 && added < last_count) waiting.emplace(added, rank);
      if (added < last_count) continue;
    }
    const std::uint64_t before = uncovered.size();
    uncovered.cover(box);
    if (uncovered.size() == before) continue;
    order.boxes.push_back(by_rank[rank]);
    order.new_tuples.push_back(before - uncovered.size());
  }
  return order;
}

}  // namespace polyad

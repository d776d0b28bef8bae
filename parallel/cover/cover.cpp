#include <polyad/miner.hpp>

#include "cover/cover_search.hpp"
#include "cover/finishing.hpp"
#include "results/record_batch.hpp"
#include "results/record_packer.hpp"
#include "search/local_test.hpp"

namespace polyad {
namespace {

/// The concepts of the chosen boxes, each with the elements that it introduces.
ConceptList concepts_of(const FibreWalker& walker, const BoxList& boxes, const Ids& chosen,
                        const ForEach& for_each) {
  constexpr std::size_t block = 64;
  const RecordCodec codec(walker.context());
  std::vector<std::vector<char>> parts((chosen.size() + block - 1) / block);
  for_each.in_blocks(chosen.size(), block, [&](std::size_t first, std::size_t end) {
    LocalTest test(walker.index());
    RecordPacker packer(codec);
    Concept found{{}, Sides(walker.context().arity())};
    std::vector<char>& bytes = parts[first / block];
    for (; first < end; ++first) {
      boxes.unpack(chosen[first], found.components);
      const std::vector<std::span<const Id>> box(found.components.begin(), found.components.end());
      for (std::size_t j = 0; j < box.size(); ++j) {
        found.introduces[j].clear();
        std::ranges::copy_if(box[j], std::back_inserter(found.introduces[j]),
                             [&](Id x) { return test.is_slice_concept(box, {j, x}); });
      }
      const Record record = packer.pack(found);
      bytes.insert(bytes.end(), record.bytes(), record.bytes() + codec.size_of(record));
    }
  });
  RecordBatch batch(codec);
  for (std::vector<char>& bytes : parts) {
    codec.for_each_record({bytes.data(), bytes.size()}, [&](Record record) { batch.add(record); });
    free_memory_of(bytes);
  }
  return batch.take();
}

Context rest_of(const Context& context, const UncoveredTuples& uncovered, const Call& call) {
  const std::size_t size = uncovered.size() * context.arity();
  Ids tuples;
  tuples.reserve(size);
  for (TupleId t = 0; tuples.size() < size; ++t) {
    if (uncovered.has(t)) tuples.insert(tuples.end(), context.tuple(t).begin(), context.tuple(t).end());
  }
  return {{context.dimensions().begin(), context.dimensions().end()},
          std::move(tuples),
          {.threads = call.threads()}};
}

}  // namespace

ConceptCover Miner::cover(const CoverQuery& query, const Control& control) const {
  const Context& context = *context_;
  const Call call = Call(control).without_memory_check().for_at_most(cover_time(control));
  return call.execute([&] {
    CoverSearch search(context, query, control, call);
    const IndexedContext indexed(context, index_, call);
    const FoundCover found = search.run(indexed);

    UncoveredTuples uncovered(indexed.walker);
    BoxOrder order =
        order_by_new_tuples(found.boxes, {}, call, usual_late_steps(uncovered.size()), uncovered);
    return ConceptCover{concepts_of(indexed.walker, found.boxes, order.boxes, untimed_loops(call)),
                        std::move(order.new_tuples), rest_of(context, uncovered, call), found.lower_bound,
                        found.is_optimal};
  });
}

}  // namespace polyad

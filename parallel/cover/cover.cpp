#include <queue>

#include <fmt/format.h>
#include <tbb/parallel_sort.h>

#include <polyad/miner.hpp>

#include "cover/cover_search.hpp"
#include "miner/run.hpp"
#include "results/record_batch.hpp"
#include "results/record_packer.hpp"
#include "search/local_test.hpp"
#include "sinks/sorter.hpp"
#include "support/for_each.hpp"

namespace polyad {
namespace {

/// Puts first the box that adds most, and drops those that add nothing. Returns what each adds.
std::vector<std::uint64_t> order_by_new_tuples(const FibreWalker& walker, const Call& call,
                                               std::vector<Sides>& boxes, std::vector<bool>& is_covered) {
  tbb::parallel_sort(boxes, std::greater());
  // What a box adds only falls, so it is counted again only when it comes to the top.
  std::priority_queue<std::pair<std::uint64_t, std::size_t>> waiting;
  for (std::size_t k = 0; k < boxes.size(); ++k) waiting.emplace(area_of(boxes[k]), k);
  std::vector<Sides> ordered;
  std::vector<std::uint64_t> new_tuples;
  TupleIds tuples;
  while (!waiting.empty()) {
    call.check();
    const auto [most, k] = waiting.top();
    waiting.pop();
    walker.list_tuples(boxes[k], walker.anchor_of(boxes[k]), tuples);
    std::erase_if(tuples, [&](TupleId t) { return is_covered[t]; });
    if (tuples.size() < most) {
      if (!tuples.empty()) waiting.emplace(tuples.size(), k);
      continue;
    }
    for (const TupleId t : tuples) is_covered[t] = true;
    ordered.push_back(std::move(boxes[k]));
    new_tuples.push_back(tuples.size());
  }
  boxes = std::move(ordered);
  return new_tuples;
}

ConceptList with_introduced(const Context& context, const Index& index, std::vector<Sides> boxes,
                            const ForEach& for_each) {
  const RecordCodec codec(context);
  const std::vector<char> records =
      for_each.collect<char>(boxes.size(), 16, [&](std::size_t first, std::size_t end, auto& bytes) {
        LocalTest test(index);
        RecordPacker packer(codec);
        for (; first < end; ++first) {
          Concept found{std::move(boxes[first]), Sides(context.arity())};
          const std::vector<std::span<const Id>> box(found.components.begin(), found.components.end());
          for (std::size_t j = 0; j < box.size(); ++j)
            std::ranges::copy_if(box[j], std::back_inserter(found.introduces[j]),
                                 [&](Id x) { return test.is_slice_concept(box, {j, x}); });
          const Record record = packer.pack(found);
          bytes.insert(bytes.end(), record.bytes(), record.bytes() + codec.size_of(record));
        }
      });
  RecordBatch batch(codec);
  codec.for_each_record({records.data(), records.size()}, [&](Record record) { batch.add(record); });
  return batch.take();
}

Context rest_of(const Context& context, const std::vector<bool>& is_covered, const Control& control) {
  Ids tuples;
  for (TupleId t = 0; t < is_covered.size(); ++t) {
    if (!is_covered[t]) tuples.insert(tuples.end(), context.tuple(t).begin(), context.tuple(t).end());
  }
  return {{context.dimensions().begin(), context.dimensions().end()},
          std::move(tuples),
          {.threads = control.threads}};
}

}  // namespace

ConceptCover Miner::cover(const CoverQuery& query, const Control& control) const {
  const Context& context = *context_;
  const Seconds time = control.time_limit.value_or(usual_cover_time);
  const Call call = Call(control).without_memory_check().for_at_most(time);
  const Call by_flag = call.without_time_limit();
  return call.execute([&] {
    const Budget budget(call, time);
    const ForEach& for_each = budget.for_each();
    CoverSearch search(context, query, control, budget);
    const Index& index = index_->get(context, {}, by_flag);
    const FibreWalker walker(context, for_each);
    FoundCover found = search.run(walker);

    std::vector<bool> is_covered(context.tuple_count());
    std::vector<std::uint64_t> new_tuples = order_by_new_tuples(walker, by_flag, found.boxes, is_covered);
    return ConceptCover{with_introduced(context, index, std::move(found.boxes), for_each),
                        std::move(new_tuples), rest_of(context, is_covered, control), found.lower_bound,
                        found.is_optimal};
  });
}

void write_cover(const Context& context, const ConceptCover& cover, const Listing& listing,
                 const Write& write, const Control& control) {
  const Formatter formatter(context, listing.format, listing.raw_labels, listing.max_labels);
  // The field goes at the end of a line.
  const auto insert_field = [&](std::string& text, const auto& value) {
    if (listing.format == ResultFormat::jsonl)
      text.insert(text.size() - 2, fmt::format(R"(,"new_tuples":{})", value));
    if (listing.format == ResultFormat::summary) text.insert(text.size() - 1, fmt::format(",{}", value));
  };
  std::string text(formatter.header());
  if (!text.empty()) insert_field(text, "new_tuples");
  for (std::size_t k = 0; k < cover.concepts.size(); ++k) {
    formatter.append(cover.concepts, k, k + 1, text);
    insert_field(text, cover.new_tuples[k]);
    if (text.size() < RecordBatch::usual_bytes) continue;
    write(text);
    text.clear();
  }
  if (!text.empty()) write(text);
  say_guards(context, listing, Call(control));
}

}  // namespace polyad

// Each sort of polyad's own against those of Boost and oneTBB, on the work that polyad gives it. The measure
// is CPU time. All run on one thread but block_indirect_sort, which on one thread is just pdqsort. The
// libraries get their keys packed into single words, which is their fastest case.
#include <algorithm>
#include <vector>

#include <benchmark/benchmark.h>
#include <boost/sort/block_indirect_sort/block_indirect_sort.hpp>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <boost/sort/spreadsort/integer_sort.hpp>
#include <tbb/parallel_sort.h>

#include <polyad/miner.hpp>

#include "context/tuple_order.hpp"
#include "context/tuple_store.hpp"
#include "generate/models.hpp"
#include "set/record_store.hpp"
#include "support/groups.hpp"
#include "workloads.hpp"

namespace polyad::bench {
namespace {

enum class Sort : std::uint8_t { own, pdqsort, spreadsort, block_indirect, onetbb };
using enum Sort;
using Words = RawVector<std::uint64_t>;

/// `word_of` gives a number that never falls as the values rise.
void sort_with(Sort sort, auto& values, const auto& word_of, const auto& less) {
  if (sort == pdqsort) {
    boost::sort::pdqsort_branchless(values.begin(), values.end(), less);
  } else if (sort == spreadsort) {
    const auto shifted = [&](const auto& value, unsigned bits) { return word_of(value) >> bits; };
    boost::sort::spreadsort::integer_sort(values.begin(), values.end(), shifted, less);
  } else if (sort == block_indirect) {
    boost::sort::block_indirect_sort(values.begin(), values.end(), less, 2);
  } else {
    Call().execute([&] { tbb::parallel_sort(values, less); });
  }
}

void sort_with(Sort sort, Words& words) { sort_with(sort, words, std::identity(), std::less()); }

/// The numbers below `count` in the stable order of their keys, each in the low half of a word.
void order_with(Sort sort, std::size_t count, const auto& key_of, Words& words) {
  words.resize(count);
  for (std::size_t k = 0; k < count; ++k) words[k] = (std::uint64_t{key_of(k)} << 32U) | k;
  sort_with(sort, words);
}

constexpr std::size_t tuple_count = 500'000;

Ids random_ids(std::size_t count, std::size_t end) {
  generate::Random random(1);
  Ids ids(count);
  for (Id& id : ids) id = static_cast<Id>(random.below(end));
  return ids;
}

/// Reading: the tuples of a cube, from the order of a file into a context.
template <Sort sort>
void tuples(benchmark::State& state) {
  const generate::Shape shape(3, state.range(0));
  const unsigned bits = std::bit_width(static_cast<Id>(shape[0] - 1));
  const Ids given = random_ids(3 * tuple_count, shape[0]);
  const Context expected = generate::numbered(shape, given);
  for ([[maybe_unused]] auto lap : state) {
    Ids ids = given;
    if (sort != own) {
      Words words(tuple_count, 0);
      for (std::size_t k = 0; k < ids.size(); ++k) words[k / 3] = (words[k / 3] << bits) | ids[k];
      sort_with(sort, words);
      ids.clear();
      for (const std::uint64_t word : std::span(words.begin(), std::ranges::unique(words).begin())) {
        for (const unsigned shift : {2 * bits, bits, 0U})
          ids.push_back(static_cast<Id>((word >> shift) & low_bits(bits)));
      }
    }
    const Context context = generate::numbered(shape, std::move(ids));
    verify(bytes_of_tuples(context) == bytes_of_tuples(expected), true);
  }
}

/// Indexing: the tuples of a context, in the stable order of one coordinate.
template <Sort sort>
void slices(benchmark::State& state) {
  const Context context =
      generate::numbered(generate::Shape(3, state.range(0)), random_ids(3 * tuple_count, state.range(0)));
  const TupleOrder expected = sorted_by(context, 2, TupleSpan(context), {});
  for ([[maybe_unused]] auto lap : state) {
    Words words;
    if (sort != own)
      order_with(sort, expected.size(), [&](std::size_t t) { return context.tuple(t)[2]; }, words);
    const TupleOrder order =
        sort == own ? sorted_by(context, 2, TupleSpan(context), {}) : TupleOrder(words.begin(), words.end());
    verify(order == expected, true);
  }
}

/// Branching: the tuples of many small nodes, each grouped by fibre.
template <Sort sort>
void groups(benchmark::State& state) {
  constexpr std::size_t size = 200;
  const Ids keys = random_ids(tuple_count, size / 4);
  Groups<Id> grouped;
  Words words;
  for ([[maybe_unused]] auto lap : state) {
    for (std::size_t first = 0; first + size <= keys.size(); first += size) {
      const auto node = std::span(keys).subspan(first, size);
      if (sort == own) {
        grouped.assign(size / 4, node, std::identity());
        verify(grouped[node[0]].front(), 0);
      } else {
        order_with(sort, size, [&](std::size_t t) { return node[t]; }, words);
        verify(std::ranges::binary_search(words, std::uint64_t{node[0]} << 32U), true);
      }
    }
  }
}

/// The records of a search, in the order in which it finds them.
struct Found {
  explicit Found(const Context& context) : owner{RecordCodec(context)} {
    RecordStore store;
    Batches batches = Miner(context).batches({.constraints = {{1}}}, {.threads = 1});
    for (ConceptList batch = batches.next(); !batch.empty(); batch = batches.next()) {
      for (std::size_t k = 0; k < batch.size(); ++k) {
        const Record record = PackedConcepts::of(batch).in_turn(k);
        store.add(record, owner.codec.size_of(record));
      }
    }
    std::move(store).hand_over(records, owner);
  }

  PackedConcepts owner;
  UnsortedRecords records;
};

/// Listing: records into the order of the output.
template <Sort sort>
void records(benchmark::State& state) {
  using Entry = PackedConcepts::Entry;
  static const Found found(workload("dense-3").make());
  const std::size_t count = workload("dense-3").introducers;
  const RecordCodec& codec = found.owner.codec;
  const auto key_of = [](const Entry& entry) { return Record(entry.record).key(); };
  RawVector<Entry> entries;
  for ([[maybe_unused]] auto lap : state) {
    entries = {};
    if (sort == own) {
      Call().execute([&] { entries = sort_records(codec, found.records, {}); });
      continue;
    }
    entries.reserve(count);
    for (const std::string_view part : found.records.parts)
      codec.for_each_record(part,
                            [&](Record record) { entries.push_back({record.prefix(), record.bytes()}); });
    sort_with(sort, entries, std::mem_fn(&Entry::prefix), [&](const Entry& a, const Entry& b) {
      return a.prefix != b.prefix ? a.prefix < b.prefix : key_of(a) < key_of(b);
    });
  }
  verify(entries.size(), count);
  verify(std::ranges::is_sorted(entries, {}, key_of), true);
}

void in_cpu_time(benchmark::internal::Benchmark* race) {
  race->MeasureProcessCPUTime()->Unit(benchmark::kMillisecond);
}
void on_cubes_of_two_sides(benchmark::internal::Benchmark* race) {
  in_cpu_time(race->ArgName("side")->Arg(1000)->Arg(1'000'000));
}

BENCHMARK(tuples<own>)->Apply(on_cubes_of_two_sides);
BENCHMARK(tuples<pdqsort>)->Apply(on_cubes_of_two_sides);
BENCHMARK(tuples<spreadsort>)->Apply(on_cubes_of_two_sides);
BENCHMARK(tuples<block_indirect>)->Apply(on_cubes_of_two_sides);
BENCHMARK(tuples<onetbb>)->Apply(on_cubes_of_two_sides);
BENCHMARK(slices<own>)->Apply(on_cubes_of_two_sides);
BENCHMARK(slices<pdqsort>)->Apply(on_cubes_of_two_sides);
BENCHMARK(slices<spreadsort>)->Apply(on_cubes_of_two_sides);
BENCHMARK(slices<block_indirect>)->Apply(on_cubes_of_two_sides);
BENCHMARK(slices<onetbb>)->Apply(on_cubes_of_two_sides);
BENCHMARK(groups<own>)->Apply(in_cpu_time);
BENCHMARK(groups<pdqsort>)->Apply(in_cpu_time);
BENCHMARK(groups<spreadsort>)->Apply(in_cpu_time);
BENCHMARK(records<own>)->Apply(in_cpu_time);
BENCHMARK(records<pdqsort>)->Apply(in_cpu_time);
BENCHMARK(records<spreadsort>)->Apply(in_cpu_time);
BENCHMARK(records<block_indirect>)->Apply(in_cpu_time);
BENCHMARK(records<onetbb>)->Apply(in_cpu_time);

}  // namespace
}  // namespace polyad::bench

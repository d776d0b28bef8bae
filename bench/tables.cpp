// Each hash table of polyad's own against the flat tables of Abseil and of tsl, on the work that polyad gives it.
// The libraries use polyad's hash functions.
#include <array>
#include <mutex>
#include <string>
#include <vector>

#include <absl/container/flat_hash_map.h>
#include <benchmark/benchmark.h>
#include <tbb/concurrent_hash_map.h>
#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>
#include <tsl/robin_map.h>
#include <tsl/robin_set.h>
#include <absl/container/flat_hash_set.h>

#include <polyad/miner.hpp>

#include "context/label_table.hpp"
#include "generate/tuple_hashes.hpp"
#include "index/fibres.hpp"
#include "set/concept_set.hpp"
#include "tests/support/models.hpp"
#include "workloads.hpp"

namespace polyad::bench {
namespace {

struct Hash {
  std::size_t operator()(std::string_view key) const { return hash_bytes(key); }
  std::size_t operator()(std::uint64_t key) const { return mix(0, key); }
  static std::size_t hash(std::string_view key) { return hash_bytes(key); }
  static bool equal(std::string_view a, std::string_view b) { return a == b; }
};

struct Own {};
struct Abseil {
  template <class Key, class Value>
  using Map = absl::flat_hash_map<Key, Value, Hash, std::equal_to<>>;
  using Hashes = absl::flat_hash_set<std::uint64_t, std::identity>;
};
struct Robin {
  template <class Key, class Value>
  using Map = tsl::robin_map<Key, Value, Hash>;
  using Hashes = tsl::robin_set<std::uint64_t, std::identity>;
};
template <class Table>
constexpr bool is_own = std::is_same_v<Table, Own>;

using Labels = std::vector<std::string>;
constexpr std::size_t cell_count = 500'000;

/// A column in which each of so many labels comes once, and then again at random.
Labels column_of(std::size_t distinct) {
  generate::Random random(1);
  Labels cells(cell_count);
  for (std::size_t k = 0; k < cells.size(); ++k)
    cells[k] = "user" + std::to_string(k < distinct ? k : random.below(distinct));
  return cells;
}

/// Reading: LabelTable numbers the labels of a column.
template <class Table>
void labels(benchmark::State& state) {
  const Labels cells = column_of(state.range(0));
  for ([[maybe_unused]] auto lap : state) {
    Ids ids;
    if constexpr (is_own<Table>) {
      ids = LabelTable().intern_all(cells);
    } else {
      typename Table::template Map<std::string_view, Id> table;
      ids.reserve(cells.size());
      for (const std::string_view cell : cells) ids.push_back(table.try_emplace(cell, table.size()).first->second);
    }
    verify(std::ranges::max(ids) + 1, state.range(0));
  }
}

/// Reading and verifying: a Dimension takes its labels, and then finds the cells of a column.
template <class Table>
void dimension(benchmark::State& state) {
  const Labels cells = column_of(state.range(0));
  for ([[maybe_unused]] auto lap : state) {
    Labels distinct(cells.begin(), cells.begin() + state.range(0));
    Id largest = 0;
    if constexpr (is_own<Table>) {
      const Dimension table("user", std::move(distinct));
      for (const std::string& cell : cells) largest = std::max(largest, table.find(cell).value_or(0));
    } else {
      typename Table::template Map<std::string_view, Id> table;
      table.reserve(distinct.size());
      for (const std::string_view label : distinct) table.try_emplace(label, table.size());
      for (const std::string_view cell : cells) largest = std::max(largest, table.at(cell));
    }
    verify(largest + 1, state.range(0));
  }
}
void dimension_lt(benchmark::State& state) {
  const Labels cells = column_of(state.range(0));
  for ([[maybe_unused]] auto lap : state) {
    Id largest = 0;
    LabelTable table(state.range(0));
    table.intern_all(std::span(cells).first(state.range(0)));
    for (const std::string& cell : cells) largest = std::max(largest, table.find(cell).value_or(0));
    verify(largest + 1, state.range(0));
  }
}

/// Shuffling: TupleHashes replaces the hash of each tuple by another, in batches that it fetches ahead.
template <class Set>
void shuffle(benchmark::State& state) {
  constexpr Id batch = 32;
  const auto count = static_cast<Id>(state.range(0));
  const auto hash_of = [](Id t) { return generate::TupleHashes::of(std::array{t, t}); };
  for ([[maybe_unused]] auto lap : state) {
    Set present(count);
    if constexpr (requires { present.reserve(count); }) present.reserve(count);
    for (Id t = 0; t < count; ++t) present.insert(hash_of(t));
    for (Id first = 0; first < cell_count; first += batch) {
      for (Id t = first; t < first + batch; ++t) {
        for (const Id some : {t, t + count}) {
          if constexpr (requires { present.prefetch(0); }) present.prefetch(hash_of(some));
          if constexpr (requires { present.expect(0); }) present.expect(hash_of(some));
        }
      }
      for (Id t = first; t < first + batch; ++t) {
        verify(present.contains(hash_of(t + count)), false);
        present.erase(hash_of(t));
        present.insert(hash_of(t + count));
      }
    }
    verify(present.contains(hash_of(cell_count + count - 1)), true);
  }
}

/// Indexing and searching: the sparse fibres along one dimension are stored, and then that of each tuple is sought.
template <class Table>
void fibres(benchmark::State& state) {
  static const Context context = generate::scattered({1000, 1000, 1000}, 1'200'000, 1, 1);
  static const TupleOrder queries = sorted_by(context, 2, TupleSpan(context), {});
  const Lines lines(context, 2, TupleSpan(context), {});
  std::size_t on_lines = 0;
  for (std::size_t b = 0; b < lines.blocks(); ++b) on_lines += lines.block(b).tuples.size();
  for ([[maybe_unused]] auto lap : state) {
    std::size_t found = 0;
    if constexpr (is_own<Table>) {
      const auto table = make_sparse_fibres(lines, true, {});
      for (std::size_t b = 0; b < lines.blocks(); ++b) {
        const LineBlock block = lines.block(b);
        table->add(lines, block, lines.elements_of(block));
      }
      Fibres::Scratch scratch;
      for (std::size_t k = 0; k < queries.size(); ++k) {
        prefetch_ahead(context, queries, k);
        const auto tuple = context.tuple(queries[k]);
        found += table->can_grow(std::array{tuple.first(1), tuple.subspan(1, 1), tuple.last(1)}, scratch);
      }
      state.counters["bytes"] = static_cast<double>(table->bytes());
    } else {
      const auto cell_of = [](TupleId t) { return (std::uint64_t{context.tuple(t)[0]} << 32U) | context.tuple(t)[1]; };
      typename Table::template Map<std::uint64_t, std::uint32_t> table;
      table.reserve(on_lines / 2);
      std::vector<std::uint16_t> pool;
      for (std::size_t b = 0; b < lines.blocks(); ++b) {
        const LineBlock block = lines.block(b);
        const RawVector<Id> elements = lines.elements_of(block);
        for (std::size_t line = 0; line < block.size(); ++line) {
          table.try_emplace(cell_of(block.tuples[block.starts[line]]), pool.size());
          pool.push_back(static_cast<std::uint16_t>(block.length(line)));
          for (const Id id : block.part(elements, line)) pool.push_back(static_cast<std::uint16_t>(id));
        }
      }
      for (std::size_t k = 0; k < queries.size(); ++k) {
        prefetch_ahead(context, queries, k);
        const auto place = table.find(cell_of(queries[k]));
        found += place != table.end() && pool[place->second] > 1;
      }
      state.counters["bytes"] = static_cast<double>((table.bucket_count() * sizeof *table.begin()) + (2 * pool.size()));
    }
    verify(found, on_lines);
  }
}

/// ConceptSet as a library would make it, with the same stores for the records.
template <class Table>
class LibrarySet {
 public:
  explicit LibrarySet(const Context& context) : codec_(context) {}

  struct Inserter {
    LibrarySet& set;
    RecordStore store{};

    void insert(Record record) {
      Stripe& stripe = set.stripes_[(hash_bytes(record.key()) >> 32U) % set.stripes_.size()];
      const std::scoped_lock lock(stripe.mutex);
      if (const auto place = stripe.records.find(record.key()); place != stripe.records.end()) {
        set.codec_.merge_marks(place->second, record);
      } else {
        char* const copy = store.add(record, set.codec_.size_of(record));
        stripe.records.try_emplace(Record(copy).key(), copy);
      }
    }
  };

  Inserter& new_inserter() {
    const std::scoped_lock lock(mutex_);
    return inserters_.emplace_back(Inserter{*this});
  }
  [[nodiscard]] std::size_t size() const {
    std::size_t total = 0;
    for (const Inserter& inserter : inserters_) total += inserter.store.size();
    return total;
  }

 private:
  struct alignas(64) Stripe {
    tbb::spin_mutex mutex;
    typename Table::template Map<std::string_view, char*> records;
  };

  RecordCodec codec_;
  std::vector<Stripe> stripes_ = std::vector<Stripe>(1024);
  std::mutex mutex_;
  std::deque<Inserter> inserters_;
};

/// It keeps whole records as keys and merges no marks, which is less than ConceptSet has to do.
struct TbbSet {
  using Inserter = TbbSet;

  explicit TbbSet(const Context& context) : codec(context) {}
  Inserter& new_inserter() { return *this; }
  void insert(Record record) { records.emplace(std::string(record.bytes(), codec.size_of(record)), true); }
  [[nodiscard]] std::size_t size() const { return records.size(); }

  RecordCodec codec;
  tbb::concurrent_hash_map<std::string, bool, Hash> records;
};

/// Listing: all cores bring concepts to the set, and each concept comes twice.
template <class Set>
void concepts(benchmark::State& state) {
  static const Context context = workload("dense-3").make();
  static const ConceptList found = Miner(context).collect({}, {.limit = 300'000}).concepts;
  for ([[maybe_unused]] auto lap : state) {
    Set set(context);
    tbb::enumerable_thread_specific<typename Set::Inserter*> inserters([&] { return &set.new_inserter(); });
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, 2 * found.size()), [&](const auto& range) {
      auto* const inserter = inserters.local();
      for (std::size_t k = range.begin(); k < range.end(); ++k)
        inserter->insert(PackedConcepts::of(found).in_turn(k % found.size()));
    });
    verify(set.size(), found.size());
  }
}

#define RACE(work, own, abseil, robin, options)                                              \
  BENCHMARK(work<own>) options->MeasureProcessCPUTime()->Unit(benchmark::kMillisecond);      \
  BENCHMARK(work<abseil>) options->MeasureProcessCPUTime()->Unit(benchmark::kMillisecond);   \
  BENCHMARK(work<robin>) options->MeasureProcessCPUTime()->Unit(benchmark::kMillisecond)

RACE(labels, Own, Abseil, Robin, ->Arg(2000)->Arg(300'000));
RACE(dimension, Own, Abseil, Robin, ->Arg(2000)->Arg(300'000));
BENCHMARK(dimension_lt)->Arg(2000)->Arg(300'000)->Unit(benchmark::kMillisecond);
RACE(shuffle, generate::TupleHashes, Abseil::Hashes, Robin::Hashes, ->Arg(30'000)->Arg(300'000)->Arg(3'000'000));
RACE(fibres, Own, Abseil, Robin, );
RACE(concepts, ConceptSet, LibrarySet<Abseil>, LibrarySet<Robin>, );
BENCHMARK(concepts<TbbSet>)->MeasureProcessCPUTime()->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace polyad::bench
